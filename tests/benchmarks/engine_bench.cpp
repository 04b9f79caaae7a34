// The tuned engine against the plain one. The two take turns in short stretches, so that a busy
// machine slows both alike.

#include "core/dynamics/tuned/tuned_engine.h"
#include "core/io/preset.h"
#include "tests/benchmarks/benchmarks.h"

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <malloc.h>

namespace dimerlab::bench {
namespace {

/// Makes about a million moves, and returns how many.
using Stretch = std::function<std::uint64_t(Engine&)>;

std::uint64_t movesAlone(Engine& engine) {
    engine.advance(1000000);
    return 1000000;
}

std::uint64_t withClustersRead(Engine& engine) {
    for (int time = 0; time < 2000; ++time) {
        engine.advance(LatticeSize{}.movesPerTimeUnit());
        for (const Species species : bothSpecies)
            benchmark::DoNotOptimize(engine.largestCluster(species));
    }
    return 2000 * LatticeSize{}.movesPerTimeUnit();
}

struct Timed {
    std::unique_ptr<Engine> engine;
    double moves = 0;
    double seconds = 0;

    void run(const Stretch& stretch) {
        seconds += cpuSecondsOf([&] { moves += static_cast<double>(stretch(*engine)); });
    }
    [[nodiscard]] double rate() const { return moves / seconds; }
};

Timed settled(const Parameters& parameters, EngineChoice choice) {
    Timed timed{makeEngine(parameters, choice)};
    timed.engine->advance(100 *
                          static_cast<std::uint64_t>(std::min(parameters.size.sites(), 1000000)));
    return timed;
}

void reportRatio(benchmark::State& state, const Timed& plain, const Timed& tuned) {
    state.counters["plain"] = plain.rate();
    state.counters["tuned"] = tuned.rate();
    state.counters["ratio"] = tuned.rate() / plain.rate();
    state.SetLabel(dynamic_cast<const TunedEngine&>(*tuned.engine).vectorTarget());
}

void compare(benchmark::State& state, const Parameters& parameters, const Stretch& stretch) {
    Timed plain = settled(parameters, EngineChoice::Plain);
    Timed tuned = settled(parameters, EngineChoice::Auto);
    while (state.KeepRunning()) {
        plain.run(stretch);
        tuned.run(stretch);
    }
    reportRatio(state, plain, tuned);
}

void figure2(benchmark::State& state) {
    Parameters parameters = loadPreset("green-first-red-wins").parameters;
    Timed plain;
    Timed tuned;
    for (parameters.seed = 1; state.KeepRunning(); ++parameters.seed) {
        plain.engine = makeEngine(parameters, EngineChoice::Plain);
        tuned.engine = makeEngine(parameters, EngineChoice::Auto);
        for (Timed* timed : {&plain, &tuned})
            while (parameters.size.density(timed->engine->count(Species::A) +
                                           timed->engine->count(Species::B)) < 0.97)
                timed->run(movesAlone);
    }
    reportRatio(state, plain, tuned);
}

void largeAgainstSmall(benchmark::State& state) {
    const auto heapBytes = [] {
        return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
    };
    const Parameters wide{{}, {1000, 1000}};
    const double heapBefore = heapBytes();
    Timed large = settled(wide, EngineChoice::Auto);
    large.engine->largestCluster(Species::B);
    state.counters["bytes_a_site"] = (heapBytes() - heapBefore) / wide.size.sites();
    Timed small = settled({}, EngineChoice::Auto);
    while (state.KeepRunning()) {
        small.run(movesAlone);
        for (int stretch = 0; stretch < 4; ++stretch)
            large.run(movesAlone);
    }
    state.counters["cost_ratio"] = small.rate() / large.rate();
}

std::vector<std::pair<std::string, Parameters>> awkwardInputs() {
    const auto with = [](double temperature, double mu, double epsilon, double alpha, int side) {
        return Parameters{{temperature, {{mu, mu}}, {{epsilon, epsilon}}, alpha}, {side, side}};
    };
    return {{"4x4", {{}, {4, 4}}},
            {"4x4 crowded", with(1, -0.7, 0, 0.5, 4)},
            {"4x4 full", with(0.6, 100, -1, 0.5, 4)},
            {"9x7", {{}, {9, 7}}},
            {"24x24", {{}, {24, 24}}},
            {"4x2048", {{}, {4, 2048}}},
            {"empty", with(0.6, -100, -1, 0.5, 100)},
            {"full", with(0.6, 100, -1, 0.5, 100)},
            {"hot", with(1000, 0, -1, 0.5, 100)},
            {"no bonds", with(1, -0.7, 0, 0.5, 100)},
            {"repulsive", with(0.6, 1, 1, 0.5, 100)},
            {"alpha 1", with(0.6, -2.9, -1, 1, 100)}};
}

/// Each against the plain engine on the basic model.
void registerExtensionBenchmarks() {
    using enum Parameter;
    const std::vector<std::pair<std::string, std::vector<Setting>>> cases{
        {"none", {}},
        {"flat wall", {{Walls, "flat"}, {WallEnergyB, "-0.3"}}},
        {"static impurities", {{ImpurityDensity, "0.02"}, {ImpurityEnergyA, "-0.3"}}},
        {"many static impurities", {{ImpurityDensity, "0.3"}, {ImpurityEnergyA, "-0.3"}}},
        {"mobile impurities",
         {{ImpurityDensity, "0.02"}, {ImpurityMotion, "mobile"}, {ImpurityEnergyA, "-0.3"}}},
        {"local transport", {{Transport, "local"}}},
        {"closed", {{System, "closed"}, {DimersA, "190"}, {DimersB, "270"}}},
        {"custom", {{FaceAab, "-0.1"}, {FaceBca, "0.2"}, {ContactAB, "-0.1"}}},
        {"all with jumps",
         {{Walls, "pore"},
          {WallEnergyB, "-0.2"},
          {ImpurityDensity, "0.02"},
          {ImpurityMotion, "mobile"},
          {ImpurityEnergyA, "-0.3"},
          {FaceAab, "-0.1"},
          {ContactAB, "-0.1"}}}};
    for (const auto& [name, settings] : cases)
        benchmark::RegisterBenchmark(
            ("extensions/" + name).c_str(),
            [parameters = withSettings({}, settings)](benchmark::State& state) {
                Timed plain = settled({}, EngineChoice::Plain);
                Timed extended = settled(parameters, EngineChoice::Auto);
                extended.engine->advance(
                    parameters.conditions.extensions.transport.isLocal() ? 200000000 : 0);
                while (state.KeepRunning()) {
                    plain.run(movesAlone);
                    extended.run(movesAlone);
                }
                state.counters["ratio"] = extended.rate() / plain.rate();
            })
            ->Iterations(20)
            ->Unit(benchmark::kMillisecond);
}

} // namespace

void registerEngineBenchmarks() {
    registerExtensionBenchmarks();
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        const auto add = [target](const std::string& name, int iterations,
                                  const std::function<void(benchmark::State&)>& body) {
            benchmark::RegisterBenchmark(
                (std::string("engine/") + hwy::TargetName(target) + "/" + name).c_str(),
                [target, body](benchmark::State& state) {
                    hwy::SetSupportedTargetsForTest(target);
                    body(state);
                    hwy::SetSupportedTargetsForTest(0);
                })
                ->Iterations(iterations)
                ->Unit(benchmark::kMillisecond);
        };
        add("solution", 40, [](benchmark::State& state) { compare(state, {}, movesAlone); });
        add("solution with clusters", 30,
            [](benchmark::State& state) { compare(state, {}, withClustersRead); });
        add("figure 2", 2, figure2);
        add("1000 against 100", 20, largeAgainstSmall);
        for (const auto& [name, parameters] : awkwardInputs())
            add("other/" + name, 4, [awkward = parameters](benchmark::State& state) {
                compare(state, awkward, movesAlone);
            });
    }
}

} // namespace dimerlab::bench
