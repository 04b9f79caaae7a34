#pragma once

#include "core/sampling/barrier/placement_average.h"
#include "core/sampling/rate/shooting.h"

namespace dimerlab {

/// For PlacementAverage. K is exp(mean of ln K), which is that of a typical lattice: the plain mean
/// would belong to rare placements that have no barrier at all. The error of ln K is that of
/// meanOverPlacements, in quadrature with the bias of the lag, which all placements share.
struct RatesOverPlacements {
    using Options = ShotOptions;
    using Result = RateResult;
    using State = PlacementState<ShootingState, ShotRate>;
    static constexpr const char* meanIs = "These are geometric means";

    static double precisionOf(const Options& options) { return options.flux.precision; }
    static Options optionsFor(Options options, const Conditions& conditions);
    static void keep(const ShootingMethod& method, State& state);
    static Result join(const State& state, const Parameters& parameters, const Options& options);
};

} // namespace dimerlab
