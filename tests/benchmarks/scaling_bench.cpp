// Measures the gain from two threads and two ranks, and estimates it for many cores.

#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/race.h"
#include "core/sampling/rate.h"
#include "core/sweep/measurement.h"
#include "tests/benchmarks/benchmarks.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <queue>

namespace dimerlab::bench {
namespace {

double wallSecondsOfCommand(benchmark::State& state, const std::string& command) {
    const auto start = std::chrono::steady_clock::now();
    if (std::system((command + " >/dev/null 2>&1").c_str()) != 0)
        state.SkipWithError(("failed: " + command).c_str());
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Whole commands, so the ranks' time includes starting and ending MPI.
void twoCores(benchmark::State& state, const std::string& arguments) {
    const std::string cli = "\"" DIMERLAB_CLI_PATH "\" ";
    const std::string launcher = DIMERLAB_MPIEXEC;
    const std::string onRanks = "\"" + launcher + "\" -n 2 " + cli;
    // Tried first and aloud, since a launcher may refuse to start, as Open MPI does for root.
    if (!launcher.empty() && std::system((onRanks + "--version >/dev/null").c_str()) != 0)
        state.SkipWithError("the MPI launcher failed, for the reason that it printed");
    while (state.KeepRunning()) {
        const double one = wallSecondsOfCommand(state, cli + arguments + " --threads 1");
        state.counters["one_s"] = one;
        state.counters["threads"] =
            one / wallSecondsOfCommand(state, cli + arguments + " --threads 2");
        if (!launcher.empty()) {
            state.counters["ranks"] = one / wallSecondsOfCommand(state, onRanks + arguments);
            state.counters["launch_s"] = wallSecondsOfCommand(state, onRanks + "--version");
        }
    }
}

struct RecordedBatch {
    std::vector<double> seconds;
    double bytes = 0;
};

/// Runs tasks one by one, and notes the CPU time and the size of the result of each.
class BatchRecorder final : public Executor {
public:
    std::vector<Bytes> run(std::size_t count, const Task& task) override {
        RecordedBatch& batch = batches.emplace_back();
        std::vector<Bytes> results(count);
        for (std::size_t index = 0; index < count; ++index) {
            batch.seconds.push_back(cpuSecondsOf([&] { results[index] = task(index); }));
            batch.bytes += static_cast<double>(results[index].size());
        }
        return results;
    }

    std::vector<RecordedBatch> batches;
};

/// Until the last task ends, when each goes to the core that is free first.
double secondsOfTasks(const RecordedBatch& batch, int cores, double handOut) {
    std::priority_queue<double, std::vector<double>, std::greater<>> freeAt(
        {}, std::vector(cores, 0.0));
    double end = 0;
    for (const double seconds : batch.seconds) {
        const double done = freeAt.top() + handOut + seconds;
        freeAt.pop();
        freeAt.push(done);
        end = std::max(end, done);
    }
    return end;
}

/// With one rank a core. The network is assumed; the delay is the lead's polling interval.
double secondsOnRanks(const RecordedBatch& batch, int ranks) {
    constexpr double delay = 1e-3;
    constexpr double bytesPerSecond = 1e9;
    constexpr double secondsPerMessage = 5e-6;
    constexpr double branches = 4;
    const double transfer = batch.bytes / bytesPerSecond;
    const double messages = ranks + 3 * static_cast<double>(batch.seconds.size());
    const double levels = std::ceil(std::log(ranks) / std::log(branches));
    return secondsOfTasks(batch, ranks, delay) + messages * secondsPerMessage + transfer +
           levels * (delay + branches * transfer);
}

void manyCores(benchmark::State& state, void (*method)(const Job&)) {
    BatchRecorder recorder;
    double total = 0;
    while (state.KeepRunning())
        total = cpuSecondsOf([&] { method({recorder}); });
    const auto sum = [&](const std::function<double(const RecordedBatch&)>& of) {
        return std::transform_reduce(recorder.batches.begin(), recorder.batches.end(), 0.0,
                                     std::plus(), of);
    };
    const double inTasks = sum([](const auto& batch) { return secondsOfTasks(batch, 1, 0); });
    const double tasks =
        sum([](const auto& batch) { return static_cast<double>(batch.seconds.size()); });
    const auto steps = static_cast<double>(recorder.batches.size());
    const double serial = total - inTasks; // Every rank repeats it.

    state.counters["steps"] = steps;
    state.counters["tasks_a_step"] = tasks / steps;
    state.counters["task_ms"] = 1e3 * inTasks / tasks;
    state.counters["result_bytes"] = sum([](const auto& batch) { return batch.bytes; }) / tasks;
    state.counters["largest_step_bytes"] =
        std::ranges::max_element(recorder.batches, {}, &RecordedBatch::bytes)->bytes;
    state.counters["serial_percent"] = 100 * serial / total;
    for (const int ranks : {10, 100, 1000})
        state.counters["x" + std::to_string(ranks)] =
            total / (serial + sum([&](const auto& batch) { return secondsOnRanks(batch, ranks); }));
    state.counters["x1000_free_network"] =
        total / (serial + sum([](const auto& batch) { return secondsOfTasks(batch, 1000, 0); }));
}

struct SweepToTime {
    const Method& (*method)();
    std::vector<Setting> fixed;
    std::vector<std::string> axes;
};

void sweepOnManyCores(benchmark::State& state, const SweepToTime& sweep) {
    constexpr std::size_t points = 1000;
    std::vector<SweepAxis> axes;
    for (const std::string& axis : sweep.axes)
        axes.push_back(parseAxis(axis));
    const SweepPlan plan = planSweep({}, axes, 1, sweep.fixed);
    const MethodCall call = sweep.method().prepare({}, Use::InSweep);
    std::vector<double> seconds;
    while (state.KeepRunning())
        for (std::size_t index = 0; index < plan.points(); ++index)
            seconds.push_back(cpuSecondsOf(
                [&] { measurePoint(call, plan.point(index), {*makeThreadExecutor(1)}); }));
    RecordedBatch copies;
    for (std::size_t index = 0; index < points; ++index)
        copies.seconds.push_back(seconds[index % seconds.size()]);
    const double total = secondsOfTasks(copies, 1, 0);
    constexpr double secondsToDeal = 2e-3;
    state.counters["point_s"] = total / points;
    for (const int ranks : {100, 1000})
        state.counters["x" + std::to_string(ranks)] =
            total / secondsOfTasks(copies, ranks, secondsToDeal);
}

void defaultBarrier(const Job& job) {
    sampleBarrier({}, {}, job);
}

void defaultCoexistence(const Job& job) {
    sampleCoexistence({}, {.species = {Species::A}}, job);
}

void shortRace(const Job& job) {
    Parameters parameters;
    parameters.conditions.mu = {{-2.8, -2.8}};
    sampleRace(parameters, {.runs = 100, .targetSize = 100, .maxTime = 1e8}, job);
}

void shortRate(const Job& job) {
    RateOptions options;
    options.species = {Species::A};
    options.flux.rounds = 8;
    sampleRate({}, options, job);
}

/// As in a run of the paper's size, nearly all steps are full.
void wideRate(const Job& job) {
    Parameters parameters;
    parameters.conditions.mu = {{-2.85, -2.85}};
    RateOptions options;
    options.species = {Species::A};
    options.flux.rounds = 1;
    options.flux.configurations = 4000;
    options.flux.maxSize = 21;
    sampleRate(parameters, options, job);
}

[[maybe_unused]] const bool scalingRegistered = [] {
    const auto add = [](const char* name, auto measure, auto subject) {
        benchmark::RegisterBenchmark(name, measure, subject)
            ->Iterations(1)
            ->Unit(benchmark::kSecond);
    };
    add("scaling/two_cores/barrier", twoCores, "barrier --precision 0.06");
    add("scaling/two_cores/rate", twoCores, "rate --species A --rounds 8");
    add("scaling/two_cores/wide_rate", twoCores,
        "rate --species A --mu -2.85 --max-size 21 --rounds 2 --configs 300");
    add("scaling/two_cores/coexist", twoCores, "coexist --species A");
    add("scaling/two_cores/race", twoCores, "race --mu -2.8 --runs 100 --target-size 100");
    add("scaling/two_cores/sweep", twoCores,
        "sweep barrier --species A --vary mu=-2.9:-2.87:0.01 --repeats 8 --out $(mktemp -d)");
    add("scaling/many_cores/sweep_barrier", sweepOnManyCores,
        SweepToTime{barrierMethod, {}, {"mu=-2.9:-2.86:0.01", "epsilon_a=-1.05:-1.015:0.005"}});
    add("scaling/many_cores/sweep_race", sweepOnManyCores,
        SweepToTime{
            raceMethod, {{Parameter::Size, "32"}}, {"alpha=0.3:0.7:0.1", "mu=-2.76:-2.7:0.02"}});
    add("scaling/many_cores/barrier", manyCores, defaultBarrier);
    add("scaling/many_cores/coexist", manyCores, defaultCoexistence);
    add("scaling/many_cores/race", manyCores, shortRace);
    add("scaling/many_cores/rate", manyCores, shortRate);
    add("scaling/many_cores/wide_rate", manyCores, wideRate);
    return true;
}();

} // namespace
} // namespace dimerlab::bench
