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

void serialize(auto& archive, Configuration& configuration) {
    archive(configuration.size, configuration.dimers, configuration.impurities);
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

/// Heads every state that is saved. Those of formats 1 to 3 have no such line, and begin with the
/// byte 0 or 1.
inline constexpr std::string_view stateHeading = "state 4\n";

template <class State>
void saveState(Checkpoints* checkpoints, const State& state) {
    if (checkpoints != nullptr)
        checkpoints->save(Bytes(stateHeading) + toBytes(state));
}

/// Empty for a fresh start. A state whose layout has changed since formats 1 to 3 needs its
/// function from old_checkpoints.h as `readOld`.
template <class State>
std::optional<State> loadState(Checkpoints* checkpoints,
                               const std::function<State(Bytes)>& readOld = fromBytes<State>) {
    Bytes saved = checkpoints != nullptr ? checkpoints->load() : Bytes();
    if (saved.empty())
        return std::nullopt;
    if (!saved.starts_with(stateHeading))
        return readOld(std::move(saved));
    return fromBytes<State>(std::move(saved.erase(0, stateHeading.size())));
}

template <class Result, StepsToward<Result> Steps>
Result runStepsFrom(std::optional<typename Steps::State> saved, const Steps& method, const Job& job,
                    const OnProgress<Result>& onProgress) {
    using State = typename Steps::State;
    State state = saved ? std::move(*saved) : method.start();
    Result result = method.result(state);
    while (!result.status.finished) {
        try {
            throwIfStopped(job.stop);
            State next = state; // A step that is stopped must leave no trace.
            method.step(next);
            state = std::move(next);
        } catch (const Stopped&) {
            break;
        }
        result = method.result(state);
        ensure(result.status.progress >= 0, "a method's progress is a share");
        if (job.checkpoints != nullptr && job.checkpoints->isDue())
            saveState(job.checkpoints, state);
        if (onProgress)
            onProgress(result);
    }
    saveState(job.checkpoints, state);
    return result;
}

template <class Result, StepsToward<Result> Steps>
Result runSteps(const Steps& method, const Job& job, const OnProgress<Result>& onProgress) {
    return runStepsFrom(loadState<typename Steps::State>(job.checkpoints), method, job, onProgress);
}

/// The share of the work done, when the error falls as one over its square root.
inline double progressToward(double precision, double error) {
    return error <= precision ? 1 : precision * precision / (error * error);
}

} // namespace dimerlab
