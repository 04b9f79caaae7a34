#pragma once

#include "core/sampling/rate/flux_state.h"
#include "core/sampling/rate/rates_over_placements.h"

namespace dimerlab {

/// Only the part for the plan's method is filled.
struct RateState {
    RatePlan plan;
    RatesOverPlacements::State shooting;
    std::vector<FluxState> flux; ///< For each species, and then for either.

    void serialize(auto& archive) { archive(plan.method, plan.reason, shooting, flux); }
};

} // namespace dimerlab
