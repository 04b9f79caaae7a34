// Prints what some seeds give, for comparing two systems. engine_test holds the recorded runs.
// Lines that start with # may differ.
#include "core/dimerlab.h"
#include "tests/support/extended_cases.h"
#include "tests/support/fingerprint.h"

#include <hwy/targets.h>

#include <iostream>
#include <set>

namespace {

using namespace dimerlab;

/// One number, unless this CPU's vector targets disagree.
void printRun(const std::string& flags, EngineChoice choice, std::uint64_t moves) {
    std::set<std::uint64_t> found;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        const auto engine = makeEngine(test::described(flags), choice);
        hwy::SetSupportedTargetsForTest(0);
        engine->advance(moves);
        found.insert(test::fingerprint(*engine));
    }
    std::cout << (choice == EngineChoice::Plain ? "plain run " : "run ") << flags << ':';
    for (const std::uint64_t one : found)
        std::cout << ' ' << one;
    std::cout << '\n';
}

void printEstimate(const std::string& name, double value) {
    std::cout << name << ": " << formatSignificant(value, 9)
              << "\n# in full: " << formatNumber(value) << '\n';
}

void printAll() {
    std::cout << "# vector targets:";
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
        std::cout << ' ' << hwy::TargetName(target);
    std::cout << '\n';

    for (const EngineChoice choice : {EngineChoice::Auto, EngineChoice::Plain})
        printRun("seed=1", choice, 2000000);
    for (const std::string flags :
         {"mu=-2.5 alpha=0.3", "transport=local contact_ab=-0.2",
          "system=closed dimers_a=80 dimers_b=60 face_a_ab=-0.4",
          "impurity_density=0.03 impurity_motion=mobile impurity_energy_b=-0.5",
          "walls=pore wall_energy_a=-0.3 impurity_density=0.02"})
        printRun("size=40 " + flags, EngineChoice::Auto, 500000);

    const auto threads = makeThreadExecutor();
    const RaceResult race = sampleRace(test::described("mu=-2.6 size=24"),
                                       {.runs = 6, .targetSize = 30, .maxTime = 1e6}, {*threads});
    for (const RaceFinish& finish : race.finishes)
        std::cout << "race: " << static_cast<int>(finish.winner) << " at "
                  << formatNumber(finish.time) << '\n';
    const BarrierResult barrier =
        sampleBarrier(test::described("epsilon_a=-1.05"),
                      {.species = {Species::A}, .precision = 0.4}, {*threads});
    printEstimate("barrier", barrier.curves[Species::A].value().barrier.value().value);
}

} // namespace

int main() {
    try {
        printAll();
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
