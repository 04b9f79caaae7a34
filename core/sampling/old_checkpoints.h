#pragma once

// The one reader of states in checkpoint formats 1 to 3. It covers the methods whose layout has
// changed since; the states of the others are read as they are.

#include "core/sampling/barrier/placement_average.h"
#include "core/sampling/race/race_state.h"
#include "core/sampling/rate.h"

namespace dimerlab {

struct RateState;

RaceState readOldRace(Bytes bytes, const RaceOptions& options);
BarrierState readOldBarrier(Bytes bytes, const Conditions& conditions, Recipe recipe);
RateState readOldRate(Bytes bytes, const Parameters& parameters);
/// What shooting kept in RateOptions::barriers.
std::vector<Ladder> readOldLadders(Bytes bytes, const Conditions& conditions);

} // namespace dimerlab
