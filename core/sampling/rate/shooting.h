#pragma once

#include "core/sampling/rate/rate_plan.h"

namespace dimerlab {

/// What a state of shooting begins with, and none of forward flux.
struct ShootingMark {
    std::uint64_t letters = 0x73746f6873;

    void serialize(auto& archive) { archive(letters); }
};

struct ShotOptions : RateOptions {
    std::size_t firstLevel = 0; ///< How often the shortest lag is doubled before any shot.
};

/// Whether a checkpoint's state is one of shooting, and not of forward flux.
bool holdsShots(const Bytes& state);

/// Fills in what follows from the curves of both species, if there are both.
void addOutcome(RateResult& result, double alpha);

/// Rates by shooting, where canShoot allows it.
RateResult sampleByShooting(const Parameters& parameters, const RateOptions& options,
                            const Job& job, const OnProgress<RateResult>& onProgress);

} // namespace dimerlab
