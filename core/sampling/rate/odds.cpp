#include "core/sampling/rate/odds.h"

#include "core/analysis/outcome.h"

namespace dimerlab {
namespace {

/// I(λ) at the interface of this rank, which is K once the curve has levelled off.
std::optional<Estimate> rateAtInterface(const RateCurve& curve, std::size_t rank) {
    return rank < curve.points.size() ? curve.points[rank].rate : curve.nucleationRate;
}

/// K, or 0 where it is negligible beside the rival's.
std::optional<Estimate> rateBeside(const RateCurve& curve, const RateCurve& rival) {
    if (curve.nucleationRate || !rival.nucleationRate)
        return curve.nucleationRate;
    if (curve.end == FluxEnd::NoCrystal)
        return Estimate{0, 0.0};
    if (curve.upperBound && *curve.upperBound < 1e-3 * rival.nucleationRate->value)
        return Estimate{0, curve.upperBound};
    return std::nullopt;
}

/// A rate's error is the upper side of an interval in its logarithm. Odds depend on a difference of
/// logarithms, so they take the interval's own width.
Estimate withErrorOfLogarithm(Estimate rate) {
    if (rate.error && rate.value > 0)
        rate.error = rate.value * std::log1p(*rate.error / rate.value);
    return rate;
}

Estimate oddsOf(const Estimate& rateA, const Estimate& rateB) {
    return probabilityAFirst(withErrorOfLogarithm(rateA), withErrorOfLogarithm(rateB));
}

} // namespace

void addOutcome(RateResult& result, double alpha) {
    if (!result.curves[Species::A] || !result.curves[Species::B])
        return;
    const RateCurve& red = *result.curves[Species::A];
    const RateCurve& green = *result.curves[Species::B];
    const RateCurve& longer = red.points.size() > green.points.size() ? red : green;
    for (std::size_t rank = 0; rank < longer.points.size(); ++rank) {
        const auto rateA = rateAtInterface(red, rank);
        const auto rateB = rateAtInterface(green, rank);
        if (rateA && rateB)
            result.outcome.push_back({longer.points[rank].size, oddsOf(*rateA, *rateB)});
    }
    const std::optional<Estimate> rateA = rateBeside(red, green);
    const std::optional<Estimate> rateB = rateBeside(green, red);
    if (!rateA || !rateB)
        return;
    if (rateA->value > 0 || rateB->value > 0)
        result.probabilityAFirst = oddsOf(*rateA, *rateB);
    if (rateA->value > 0 && rateB->value > 0)
        result.equalRatesAlpha = equalRatesAlpha(*rateA, *rateB, alpha);
}

} // namespace dimerlab
