#include "core/sampling/stability.h"

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/ladder.h"
#include "core/sampling/solution.h"

namespace dimerlab {
namespace {

constexpr const char* undersaturatedNote =
    "the solution is undersaturated: its crystal is not stable, so it never nucleates. Raise μ or "
    "strengthen the bonds.";

/// Whether F is too high to be worth following further, and the sign of the driving force is known.
bool isDecided(const BarrierCurve& curve) {
    constexpr double highestLook = 25; // kT
    return curve.classical && curve.freeEnergy.back().value > highestLook &&
           std::abs(curve.classical->drive.value) > 3 * curve.classical->drive.errorOrInfinity();
}

} // namespace

/// Each crystal is a lattice gas, whose critical temperature is 0.91 |ε| for red and less for
/// green.
std::optional<std::string> whyTooWarm(const Conditions& conditions, Species species) {
    const double bond = -conditions.epsilon[species];
    if (conditions.extensions.energies.any() || bond <= 0 || conditions.temperature <= bond)
        return std::nullopt;
    return "it is too warm for its crystal to separate from a solution. Cool it, or strengthen the "
           "bonds.";
}

std::optional<std::string> whyNeverStable(const Conditions& conditions, Species species) {
    const double epsilon = conditions.epsilon[species];
    if (conditions.extensions.energies.any() || epsilon == 0)
        return std::nullopt;
    if (epsilon > 0)
        return "its bonds repel, so it has no crystal.";
    // Below its own energy, 3ε a dimer, a crystal loses even to an empty lattice.
    if (!conditions.extensions.changeEquilibrium() && conditions.mu[species] <= 3 * epsilon)
        return undersaturatedNote;
    return whyTooWarm(conditions, species);
}

PerSpecies<Stability> checkStability(const Parameters& parameters,
                                     const std::vector<Species>& wanted, const Job& job) {
    constexpr int farthestLook = 400;
    const Parameters bulk{withEvenMoves(parameters.conditions), {100, 100}, parameters.seed};
    const Job inner{job.executor, job.stop, job.engine};
    PerSpecies<Stability> found;
    for (const Species species : wanted) {
        Stability& stability = found[species];
        stability.whyNoCrystal = whyNeverStable(parameters.conditions, species);
        if (stability.whyNoCrystal || parameters.conditions.extensions.changeEquilibrium())
            continue;
        const LadderSampler sampler(bulk, {}, inner);
        Ladder ladder = sampler.start(species);
        try {
            while (ladder.curve.end == CurveEnd::StillGrowing && ladder.lastSize() < farthestLook &&
                   !isDecided(ladder.curve))
                sampler.step(ladder);
        } catch (const Stopped&) {
            return {};
        }
        stability.roughBarrier = ladder.curve;
        if (isUndersaturated(ladder.curve))
            stability.whyNoCrystal = undersaturatedNote;
    }
    return found;
}

} // namespace dimerlab
