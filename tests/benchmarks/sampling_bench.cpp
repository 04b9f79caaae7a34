// Each method beside the paper's recipe on the plain engine, as variance times CPU time.

#include "core/methods/method.h"
#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/rate.h"
#include "tests/benchmarks/benchmarks.h"
#include "tests/support/extended_cases.h"

#include <benchmark/benchmark.h>
#include <chrono>
#include <thread>

namespace dimerlab::bench {
namespace {

/// Returns the variance of its estimate.
using VarianceOf = std::function<double(Recipe, const Job&)>;

void compareRecipes(benchmark::State& state, const VarianceOf& measure) {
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

double relativeVariance(const RateResult& result, Species species) {
    const Estimate rate = result.curves[species]->nucleationRate.value();
    return std::pow(std::log1p(rate.errorOrInfinity() / rate.value), 2);
}

/// Of K for red. The paper's recipe runs until it trusts an error.
double rateVariance(Recipe recipe, const Job& job) {
    RateOptions options{{Species::A}, false, {}};
    options.flux.recipe = recipe;
    options.flux.precision = recipe == Recipe::Paper ? 0.35 : 0.1;
    if (recipe == Recipe::Paper)
        options.flux.configurations = 12;
    return relativeVariance(sampleRate({}, options, job), Species::A);
}

/// From a cold start, with the barriers, and with another seed each time.
void timeToRates(benchmark::State& state) {
    const auto executor = makeThreadExecutor();
    std::uint64_t seed = 0;
    while (state.KeepRunning())
        sampleRate({{}, {}, ++seed}, {}, {*executor});
}

/// The plain engine runs between the seeds, on as many threads, and gives the machine's speed.
void timeToBarriers(benchmark::State& state) {
    constexpr std::uint64_t moves = 5000000;
    const auto executor = makeThreadExecutor();
    const auto secondsOf = [](const auto& work) {
        const auto start = std::chrono::steady_clock::now();
        work();
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    double barriers = 0;
    double plain = 0;
    for (std::uint64_t seed = 1; state.KeepRunning(); ++seed) {
        barriers += secondsOf([&] { sampleBarrier({{}, {}, seed}, {}, {*executor}); });
        state.PauseTiming();
        plain += secondsOf([] {
            std::vector<std::jthread> threads(std::thread::hardware_concurrency());
            for (std::jthread& thread : threads)
                thread = std::jthread([] { makeEngine({}, EngineChoice::Plain)->advance(moves); });
        });
        state.ResumeTiming();
    }
    state.counters["plain"] = moves * static_cast<double>(state.iterations()) / plain;
    state.counters["as_long_as_plain_moves"] = moves * barriers / plain;
}

/// Both barriers to ±0.1 kT with an extension, against the same conditions without it.
void costOfExtension(benchmark::State& state, const std::string& words) {
    const auto executor = makeThreadExecutor(1);
    Parameters parameters = test::described(words);
    double with = 0;
    double without = 0;
    for (; state.KeepRunning(); ++parameters.seed) {
        Parameters bare = parameters;
        bare.conditions.extensions = {};
        with += cpuSecondsOf([&] { sampleBarrier(parameters, {}, {*executor}); });
        without += cpuSecondsOf([&] { sampleBarrier(bare, {}, {*executor}); });
    }
    state.counters["ratio"] = with / without;
}

/// The plain engine runs between the steps, so that both see the same load on the machine.
void timeToOdds(benchmark::State& state) {
    constexpr std::uint64_t moves = 200000;
    const auto executor = makeThreadExecutor();
    const auto plain = makeEngine({}, EngineChoice::Plain);
    RateOptions endless;
    endless.flux.precision = 0;
    double all = 0;
    double ofPlain = 0;
    for (std::uint64_t seed = 1; state.KeepRunning(); ++seed) {
        std::stop_source stop;
        all += cpuSecondsOf([&] {
            sampleRate({{}, {}, seed}, endless, {*executor, stop.get_token()},
                       [&](const RateResult& result) {
                           state.PauseTiming();
                           ofPlain += cpuSecondsOf([&] { plain->advance(moves); });
                           state.ResumeTiming();
                           if (result.probabilityAFirst.value_or(Estimate{}).errorOrInfinity() <=
                               0.03)
                               stop.request_stop();
                       });
        });
    }
    const double speed = static_cast<double>(plain->moves()) / ofPlain;
    state.counters["plain"] = speed;
    state.counters["cpu_as_plain_moves"] =
        (all - ofPlain) * speed / static_cast<double>(state.iterations());
}

/// The most CPU time from a stop request to the return, on one thread, for requests at several
/// times.
void timeToStop(benchmark::State& state, const std::string& method, const std::string& words) {
    const auto executor = makeThreadExecutor(1);
    const auto methods = allMethods();
    const MethodCall call =
        (*std::ranges::find(methods, method, &Method::name))->prepare({}, Use::Alone);
    double longest = 0;
    for (int delay = 50; state.KeepRunning(); delay *= 2) {
        std::stop_source stop;
        std::thread worker([&] {
            call.run(test::described(words), {*executor, stop.get_token()}, {});
        });
        std::this_thread::sleep_for(std::chrono::milliseconds(delay));
        stop.request_stop();
        longest = std::max(longest, cpuSecondsOf([&] { worker.join(); }));
    }
    state.counters["longest_cpu_ms"] = 1000 * longest;
}

/// Both rates to ±20%, on the same engine.
void shotsBesideFlux(benchmark::State& state) {
    const auto executor = makeThreadExecutor();
    const auto cost = [&](RateMethod method) {
        RateResult result;
        const double seconds = cpuSecondsOf(
            [&] { result = sampleRate({}, {.flux = {}, .method = method}, {*executor}); });
        state.counters[std::string(name(method)) + "_cpu_s"] = seconds;
        return seconds *
               (relativeVariance(result, Species::A) + relativeVariance(result, Species::B));
    };
    while (state.KeepRunning())
        state.counters["gain"] = cost(RateMethod::Flux) / cost(RateMethod::Shooting);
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
    const std::vector<std::pair<const char*, VarianceOf>> methods{
        {"sampling/barrier", barrierVariance},
        {"sampling/rate", rateVariance},
        {"sampling/coexist", coexistenceVariance}};
    for (const auto& [name, measure] : methods)
        benchmark::RegisterBenchmark(name, compareRecipes, measure)
            ->Iterations(1)
            ->Unit(benchmark::kSecond);
    for (const auto& [method, words] :
         std::vector<std::pair<std::string, std::string>>{{"rate", "size=100"},
                                                          {"rate", "size=1000 walls=flat"},
                                                          {"rate", "size=1000 transport=local"},
                                                          {"barrier", "mu=-2.96"},
                                                          {"coexist", "size=100"},
                                                          {"density", "size=1000 walls=flat"},
                                                          {"race", "size=1000"},
                                                          {"transform", "size=100"}})
        benchmark::RegisterBenchmark(joined({"stopping", method, words}, "/").c_str(), timeToStop,
                                     method, words)
            ->Iterations(7)
            ->Unit(benchmark::kSecond);
    const std::string lesson = "size=80 epsilon_a=-1.04 ";
    for (const auto& [name, words] : std::vector<std::pair<std::string, std::string>>{
             {"wall lesson", lesson + "mu=-2.88 walls=flat wall_energy_b=-0.9"},
             {"weak wall", "walls=flat wall_energy_a=-0.3 wall_energy_b=-0.3"},
             {"impurity lesson", lesson + "mu=-2.86 impurity_density=0.02 impurity_energy_b=-1"},
             {"mobile impurities",
              "impurity_density=0.01 impurity_motion=mobile impurity_energy_b=-0.6"},
             {"table typed in", "face_a_aa=-1.02 face_a_bb=-1.02 face_a_cc=-1.02 face_b_aa=-1 "
                                "face_b_bc=-1 contact_ab=0.0001"},
             {"herringbone", "size=80x60 mu=-2.86 face_a_aa=0 face_a_bb=-0.6 face_a_cc=-0.6 "
                             "face_a_ab=-1.2 face_a_ca=-1.2"}})
        benchmark::RegisterBenchmark(("barriers/extended/" + name).c_str(), costOfExtension, words)
            ->Iterations(2)
            ->Unit(benchmark::kSecond);
    for (const auto& [name, measure, seeds] :
         {std::tuple("shooting/rates-to-20%", &timeToRates, 10),
          {"shooting/odds-to-0.03", &timeToOdds, 10},
          {"barriers/to-0.1-kT", &timeToBarriers, 10},
          {"shooting/beside-flux", &shotsBesideFlux, 1}})
        benchmark::RegisterBenchmark(name, measure)
            ->Iterations(seeds)
            ->MeasureProcessCPUTime()
            ->UseRealTime()
            ->Unit(benchmark::kSecond);
}

} // namespace dimerlab::bench
