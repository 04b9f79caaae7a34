#pragma once

#include "core/sampling/rate.h"

namespace dimerlab {

/// Fills in what follows from the curves of both species, if there are both. Their nucleations are
/// independent Poisson processes, so P_A(λ) = I_A(λ) / (I_A(λ) + I_B(λ)), and likewise with K.
void addOutcome(RateResult& result, double alpha);

} // namespace dimerlab
