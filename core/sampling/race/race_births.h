#pragma once

// Who nucleates first in a race, and how often. It counts as the window's boxes do.

#include "core/sampling/race/race_state.h"

namespace dimerlab {

/// Adds what is known of the run's first birth, up to the longest time.
void countBirth(const Runner& runner, double maxTime, RaceState& state);

/// Gives a result that has its parameters the births, their mean time and the rates, with notes.
void addBirths(const RaceState& state, double maxTime, bool solutionLasts, RaceResult& result);

} // namespace dimerlab
