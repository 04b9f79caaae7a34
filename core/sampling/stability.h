#pragma once

// Whether a species has a stable crystal, so that there is a nucleus to wait for.

#include "core/sampling/barrier.h"

namespace dimerlab {

/// These two need no sampling. They know only the paper's face energies, and are otherwise silent.
std::optional<std::string> whyTooWarm(const Conditions& conditions, Species species);
std::optional<std::string> whyNeverStable(const Conditions& conditions, Species species);

struct Stability {
    std::optional<std::string> whyNoCrystal;
    /// To about 1 kT, up to its top or past 25 kT. Empty if it was not sampled.
    BarrierCurve roughBarrier;
};

/// For races and forward flux, which have no F(λ) of their own.
/// Takes a fraction of a second, on a lattice of its own. With an extension that changes the
/// equilibrium, or after a stop, it samples nothing.
PerSpecies<Stability> checkStability(const Parameters& parameters,
                                     const std::vector<Species>& wanted, const Job& job);

} // namespace dimerlab
