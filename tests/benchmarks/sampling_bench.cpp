// Each method beside the paper's recipe on the plain engine, as variance times CPU time.

#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/rate.h"
#include "tests/benchmarks/benchmarks.h"

#include <benchmark/benchmark.h>

namespace dimerlab::bench {
namespace {

/// Returns the variance of its estimate.
using Measurement = std::function<double(Recipe, const Job&)>;

void compareRecipes(benchmark::State& state, const Measurement& measure) {
    const auto executor = makeThreadExecutor();
    const auto cost = [&](Recipe recipe, EngineChoice engine, const std::string& name) {
        double variance = 0;
        const double seconds = cpuSecondsOf([&] {
            variance = measure(recipe, {*executor, {}, engine});
        });
        state.counters[name + "_cpu_s"] = seconds;
        state.counters[name + "_error"] = std::sqrt(variance);
        return variance * seconds;
    };
    while (state.KeepRunning())
        state.counters["gain"] = cost(Recipe::Paper, EngineChoice::Plain, "paper") /
                                 cost(Recipe::Fast, EngineChoice::Auto, "ours");
}

/// F at red's critical size. The lattice is small, which favours the paper's recipe.
double barrierVariance(Recipe recipe, const Job& job) {
    const BarrierOptions options{{Species::A}, 80, recipe == Recipe::Paper ? 0.3 : 0.05, recipe};
    return std::pow(sampleBarrier({{}, {50, 50}}, options, job)
                        .curves[Species::A]
                        ->freeEnergy.at(79)
                        .errorOrInfinity(),
                    2);
}

/// The relative variance of K for red.
double rateVariance(Recipe recipe, const Job& job) {
    RateOptions options;
    options.species = {Species::A};
    options.flux.recipe = recipe;
    options.flux.rounds = 32;
    if (recipe == Recipe::Paper)
        options.flux.configurations = 12;
    const Estimate rate = sampleRate({}, options, job).curves[Species::A]->nucleationRate.value();
    return std::pow(rate.errorOrInfinity() / rate.value, 2);
}

/// The paper runs each slab to its end, which takes too long to repeat here. Variance times time
/// does not depend on the margin, so both recipes use the default one.
double coexistenceVariance(Recipe recipe, const Job& job) {
    const CoexistenceOptions options{.species = {Species::A},
                                     .runs = recipe == Recipe::Paper ? 10 : 24,
                                     .withDensities = false,
                                     .recipe = recipe};
    return std::pow(
        sampleCoexistence({}, options, job).species[Species::A]->mu.value().errorOrInfinity(), 2);
}

} // namespace

void registerSamplingBenchmarks() {
    const std::vector<std::pair<const char*, Measurement>> methods{
        {"sampling/barrier", barrierVariance},
        {"sampling/rate", rateVariance},
        {"sampling/coexist", coexistenceVariance}};
    for (const auto& [name, measure] : methods)
        benchmark::RegisterBenchmark(name, compareRecipes, measure)
            ->Iterations(1)
            ->Unit(benchmark::kSecond);
}

} // namespace dimerlab::bench
