#pragma once

// What the two rates say of a race.

#include "core/sampling/rate.h"

namespace dimerlab {

/// Why one species is ahead, in a sentence. Empty unless both rates come from shots.
std::string reasonsOf(const RateResult& result);
/// 1 / (K × sites), with K the sum of both rates.
std::optional<Estimate> meanWaitOf(const RateResult& result, LatticeSize size);

struct Odds {
    Estimate chanceOfA;
    std::optional<int> toSize; ///< If the race is to a size, rather than to nucleation.
};

/// From the nucleation rates. If a curve has ended without one, as when the other species takes
/// over first, they are the odds of reaching the largest measured size up to 300 dimers.
std::optional<Odds> oddsOf(const RateResult& result);

} // namespace dimerlab
