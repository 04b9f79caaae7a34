#pragma once

// What the conditions allow a species to do. Every method takes its reasons from here, most of
// them through a Survey. Nothing in this file samples.

#include "core/sampling/barrier.h"

namespace dimerlab {

/// Where several hold, the first is given.
enum class Verdict : std::uint8_t {
    Absent,       ///< Nothing supplies it.
    NeverArrives, ///< It gets so few moves that no run could wait for its solution to fill.
    NoBonds,
    Repels,
    NoPattern,      ///< The face energies favour no single crystal.
    TooWarm,        ///< Above the critical temperature.
    Undersaturated, ///< The bulk crystal dissolves.
    Wets,           ///< Even lone dimers stick to the walls or the impurities.
    NoSolution,     ///< The box holds a critical nucleus at any moment.
    Displaced,      ///< The other species leaves no solution.
    TooCold,        ///< Bonds break too seldom for a nucleus to change its shape.
    Nucleates,      ///< Nothing speaks against it, though its barrier may be high.
};

/// Whether no crystal of the species is to be expected, however long the wait.
constexpr bool neverNucleates(Verdict verdict) {
    return verdict <= Verdict::Undersaturated && verdict != Verdict::NoPattern;
}

constexpr bool lacksSolution(Verdict verdict) {
    return verdict == Verdict::Wets || verdict == Verdict::NoSolution ||
           verdict == Verdict::Displaced;
}

/// Whether the true dynamics have a nucleation rate that can be sampled.
constexpr bool allowsRate(Verdict verdict) {
    return verdict == Verdict::Nucleates || verdict == Verdict::NoPattern;
}

/// What holds at any μ and α.
Verdict verdictOnCrystal(const Conditions& conditions, Species species);

/// All that follows from the parameters alone.
Verdict verdictWithoutSampling(const Parameters& parameters, Species species);

/// Whether a lone dimer beside a wall or an impurity is likelier than an empty place.
bool wetsSurfaces(const Conditions& conditions, Species species);

/// The sites in which nuclei are counted. On a larger lattice they are too far apart to compete.
double sitesThatCompete(LatticeSize size);

/// The F below which those sites hold more than one cluster of a size. `lone` is N(1) per site.
double lowestLastingBarrier(LatticeSize size, double lone);

/// What F(λ) adds: NoSolution, Displaced, Undersaturated or Nucleates. Only a curve of the bulk
/// can tell of undersaturation.
Verdict verdictOnCurve(const BarrierCurve& curve, LatticeSize size, double lone);

/// In kT: the barrier without any entropy. Only for the paper's model, and for large nuclei.
std::optional<double> barrierOfBondsAlone(const Conditions& conditions, Species species);

/// The same, but with no moves at all for a species that never arrives.
Parameters withoutLateSpecies(Parameters parameters);

/// A sentence to follow the species' name. Empty for Nucleates.
std::string explain(Verdict verdict, const Parameters& parameters, Species species);

/// A sentence on a species that fills its solution long after the other. Empty if it does not.
std::string explainSlowArrival(const Parameters& parameters, Species species);

} // namespace dimerlab
