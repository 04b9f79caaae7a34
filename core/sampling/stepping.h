#pragma once

// What the methods share: tasks with typed results, and the loop of steps and checkpoints.

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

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

template <class Archive>
void serialize(Archive& archive, Site& site) {
    archive(site.x, site.y);
}

template <class Archive>
void serialize(Archive& archive, LatticeSize& size) {
    archive(size.width, size.height);
}

template <class Archive>
void serialize(Archive& archive, Dimer& dimer) {
    archive(dimer.anchor, dimer.species, dimer.orientation);
}

/// Impurities follow only if the width is negated, so that checkpoints without them stay as short
/// and as readable as ever.
template <class Archive>
void save(Archive& archive, const Configuration& configuration) {
    const auto& [size, dimers, impurities] = configuration;
    archive(impurities.empty() ? size.width : -size.width, size.height, dimers);
    if (!impurities.empty())
        archive(impurities);
}

template <class Archive>
void load(Archive& archive, Configuration& configuration) {
    auto& [size, dimers, impurities] = configuration;
    archive(size, dimers);
    impurities.clear();
    if (size.width < 0)
        archive(impurities);
    size.width = std::abs(size.width);
}

template <class Archive>
void serialize(Archive& archive, EngineState& state) {
    archive(state.configuration, state.stream.bits, state.moves);
}

template <class Archive>
void serialize(Archive& archive, Estimate& estimate) {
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
    return results;
}

/// A method has a State, `step(State&)`, and `result(const State&)` with a StudyStatus. A step
/// depends on the state alone, so going on from a checkpoint equals an unbroken run.
template <class Method, class Result>
Result runSteps(const Method& method, const Job& job, const OnProgress<Result>& onProgress) {
    using State = typename Method::State;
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
        if (job.checkpoints != nullptr && job.checkpoints->isDue())
            job.checkpoints->save(toBytes(state));
        if (onProgress)
            onProgress(result);
    }
    if (job.checkpoints != nullptr)
        job.checkpoints->save(toBytes(state));
    return result;
}

/// "A: " and the sentence.
inline std::string noteOn(Species species, const std::string& sentence) {
    return std::string(name(species)) + ": " + sentence;
}

/// The share of the work done, when the error falls as one over its square root.
inline double progressToward(double precision, double error) {
    return error <= precision ? 1 : precision * precision / (error * error);
}

} // namespace dimerlab
