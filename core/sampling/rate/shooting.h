#pragma once

#include "core/sampling/rate.h"

namespace dimerlab {

/// Whether a checkpoint's state is one of shooting, and not of forward flux.
bool holdsShots(const Bytes& state);

/// Fills in what follows from the curves of both species, if there are both.
void addOutcome(RateResult& result, double alpha);

/// Rates by shooting, for the paper's model.
RateResult sampleByShooting(const Parameters& parameters, const RateOptions& options,
                            const Job& job, const OnProgress<RateResult>& onProgress);

} // namespace dimerlab
