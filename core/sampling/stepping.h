#pragma once

// What the methods share: tasks with typed results, and the loop of steps and checkpoints.

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"
#include "core/text/ensure.h"

#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/array.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/vector.hpp>

#include <algorithm>
#include <sstream>

namespace dimerlab {

template <class Archive, class T>
void serialize(Archive& archive, PerSpecies<T>& both) {
    archive(both.values);
}

void serialize(auto& archive, Site& site) {
    archive(site.x, site.y);
}

void serialize(auto& archive, LatticeSize& size) {
    archive(size.width, size.height);
}

void serialize(auto& archive, Dimer& dimer) {
    archive(dimer.anchor, dimer.species, dimer.orientation);
}

/// Impurities follow only if the width is negated, so that checkpoints without them stay as short
/// and as readable as ever.
void save(auto& archive, const Configuration& configuration) {
    const auto& [size, dimers, impurities] = configuration;
    archive(impurities.empty() ? size.width : -size.width, size.height, dimers);
    if (!impurities.empty())
        archive(impurities);
}

void load(auto& archive, Configuration& configuration) {
    auto& [size, dimers, impurities] = configuration;
    archive(size, dimers);
    impurities.clear();
    if (size.width < 0)
        archive(impurities);
    size.width = std::abs(size.width);
}

void serialize(auto& archive, EngineState& state) {
    archive(state.configuration, state.stream.bits, state.moves);
}

void serialize(auto& archive, Estimate& estimate) {
    archive(estimate.value, estimate.error);
}

template <class T>
Bytes toBytes(const T& value) {
    std::ostringstream stream;
    cereal::PortableBinaryOutputArchive{stream}(value);
    return std::move(stream).str();
}

template <class T>
T fromBytes(Bytes bytes) {
    std::istringstream stream(std::move(bytes));
    T value{};
    cereal::PortableBinaryInputArchive{stream}(value);
    return value;
}

template <class Task>
auto runTasks(const Job& job, std::size_t count, const Task& task) {
    using Result = decltype(task(count));
    std::vector<Result> results;
    for (Bytes& bytes : job.executor.run(count, [&](std::size_t index) {
             throwIfStopped(job.stop);
             return toBytes(task(index));
         }))
        results.push_back(fromBytes<Result>(std::move(bytes)));
    ensure(results.size() == count, "every task gave a result");
    return results;
}

/// A step must depend on the state alone, so that going on from a checkpoint equals an unbroken
/// run. The state must be serialisable by cereal.
template <class Steps, class Result>
concept StepsToward = requires(const Steps steps, typename Steps::State state, Result result) {
    { steps.start() } -> std::same_as<typename Steps::State>;
    steps.step(state);
    { steps.result(state) } -> std::same_as<Result>;
    { result.status } -> std::same_as<StudyStatus&>;
};

template <class Result, StepsToward<Result> Steps>
Result runSteps(const Steps& method, const Job& job, const OnProgress<Result>& onProgress) {
    using State = typename Steps::State;
    Bytes saved = job.checkpoints != nullptr ? job.checkpoints->load() : Bytes();
    State state = saved.empty() ? method.start() : fromBytes<State>(std::move(saved));
    Result result = method.result(state);
    while (!result.status.finished) {
        try {
            State next = state; // A step that is stopped must leave no trace.
            method.step(next);
            state = std::move(next);
        } catch (const Stopped&) {
            break;
        }
        result = method.result(state);
        ensure(result.status.progress >= 0, "a method's progress is a share");
        if (job.checkpoints != nullptr && job.checkpoints->isDue())
            job.checkpoints->save(toBytes(state));
        if (onProgress)
            onProgress(result);
    }
    if (job.checkpoints != nullptr)
        job.checkpoints->save(toBytes(state));
    return result;
}

/// The share of the work done, when the error falls as one over its square root.
inline double progressToward(double precision, double error) {
    return error <= precision ? 1 : precision * precision / (error * error);
}

} // namespace dimerlab
