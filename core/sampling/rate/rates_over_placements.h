#pragma once

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/rate/shooting.h"

namespace dimerlab {

/// For PlacementAverage. Rates are joined on a log scale, which gives that of a typical lattice:
/// their plain mean belongs to rare placements that have no barrier at all.
struct RatesOverPlacements {
    using Options = ShotOptions;
    using Result = RateResult;
    using Mark = ShootingMark;
    static constexpr const char* meanIs = "These are geometric means";

    /// Of one species. Its rates are logarithms.
    struct Kept {
        FluxEnd end = FluxEnd::StillGrowing;
        BarrierCurve barrier;
        std::optional<Estimate> rate;
        double lagBias = 0; ///< Left out of the error above, since all placements share it.
        Estimate criticalNuclei;
        std::vector<int> sizes;
        std::vector<Estimate> points;
        std::optional<double> upperBound;
        int volleys = 0;
        std::vector<std::string> notes;

        void serialize(auto& archive) {
            archive(end, barrier, rate, lagBias, criticalNuclei, sizes, points, upperBound, volleys,
                    notes);
        }
    };

    static double precisionOf(const Options& options) { return options.flux.precision; }
    static Options roughly(Options options, const Conditions& conditions);
    static Kept keep(const Result& one, Species species);
    static Result join(const PerSpecies<std::vector<Kept>>& kept, const Parameters& parameters,
                       const Options& options);
};

} // namespace dimerlab
