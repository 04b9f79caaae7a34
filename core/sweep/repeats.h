#pragma once

#include "core/sweep/quantities.h"

namespace dimerlab {

/// Counts add up, and races pool as if they had been one. Any other value is the mean of the
/// repeats that have it, with the error from their own errors or from their scatter, whichever is
/// larger.
SweepValues combinedRepeats(SweepCommand command, const std::vector<SweepValues>& repeats);

/// 0 if the column is absent.
double countIn(const SweepValues& values, const std::string& column);

} // namespace dimerlab
