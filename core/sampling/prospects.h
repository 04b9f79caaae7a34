#pragma once

// What every method asks first: whether there is a crystal to wait for.

#include "core/sampling/barrier.h"

namespace dimerlab {

/// These two need no sampling. They know only the paper's face energies, and are otherwise silent.
std::optional<std::string> whyTooWarm(const Conditions& conditions, Species species);
std::optional<std::string> whyNeverStable(const Conditions& conditions, Species species);

struct Prospect {
    std::optional<std::string> whyNoCrystal;
    BarrierCurve
        rough; ///< To about 1 kT, up to its top or past 25 kT. Empty if it was not sampled.
};

/// Takes a fraction of a second, on a lattice of its own. With an extension that changes the
/// equilibrium, or after a stop, it samples nothing.
PerSpecies<Prospect> judgeProspects(const Parameters& parameters,
                                    const std::vector<Species>& wanted, const Job& job);

} // namespace dimerlab
