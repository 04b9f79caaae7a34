#pragma once

// Numbers read off the sampled curves. Each is empty where the curves do not give it.

#include "core/paper/plan.h"

namespace dimerlab::paper {

using Measured = std::optional<Estimate>;

/// Of independent values.
Measured difference(const Measured& first, const Measured& second);

Measured barrierOf(const BarrierResult& result, Species species);
Measured criticalSizeOf(const BarrierResult& result, Species species);
/// F^A − F^B at the nearest whole size.
Measured freeEnergyGap(const BarrierResult& result, const Measured& size);
/// The size from which F^A stays below F^B.
Measured crossingSize(const BarrierResult& result);

/// Red's share of the dimers in solution, at the highest μ.
Measured redShareOfSolution(const DensityResult& result);

/// I_B / I_A at an interface.
Measured greenOverRed(const RateResult& result, int size);
/// P_B between two interfaces.
Measured greenFirstAt(const RateResult& result, const Measured& size);
/// φ_A at an interface.
Measured redFractionAt(const RateResult& result, int size);
/// The α of equal rates from all the runs together.
Measured pooledEqualRatesAlpha(const PerAlpha<RateResult>& results);

} // namespace dimerlab::paper
