#pragma once

#include "core/analysis/statistics.h"

#include <vector>

namespace dimerlab {

/// I_A / (I_A + I_B) of two independent rates, which must not both be zero.
Estimate probabilityAFirst(const Estimate& rateA, const Estimate& rateB);

/// The chances that 0, 1 … n of n independent crystallites are A.
std::vector<double> populationOfA(int crystallites, double probabilityA);

/// The α at which both rates are equal, from the rates at another α. It takes each rate to be
/// proportional to its species' share of the moves. Both rates must be positive.
Estimate equalRatesAlpha(const Estimate& rateA, const Estimate& rateB, double alpha);

} // namespace dimerlab
