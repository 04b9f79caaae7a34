#include "core/live/odds.h"

#include "core/analysis/estimate_text.h"
#include "core/model/colour_words.h"

namespace dimerlab {

std::string reasonsOf(const RateResult& result) {
    const auto& [red, green] = result.curves.values;
    if (!red || !green || !red->factors || !green->factors)
        return {};
    const bool redLeads = red->nucleationRate.value().value >= green->nucleationRate.value().value;
    const Species leader = redLeads ? Species::A : Species::B;
    const RateFactors& ahead = redLeads ? *red->factors : *green->factors;
    const RateFactors& behind = redLeads ? *green->factors : *red->factors;
    const auto times = [&](const Estimate RateFactors::*factor) {
        const double ratio = (ahead.*factor).value / (behind.*factor).value;
        return ratio > 1e4 ? powerOfTenText(static_cast<int>(std::lround(std::log10(ratio))))
                           : estimateText({std::abs(ratio - 1) < 0.01 ? 1 : ratio, std::nullopt});
    };
    return colourHeading(leader) + "'s critical nuclei are about " +
           times(&RateFactors::criticalNuclei) + "\u00a0× as common as " +
           colourWord(other(leader)) + "'s, and cross the top " +
           times(&RateFactors::crossingRate) + "\u00a0× as fast.";
}

std::optional<Estimate> meanWaitOf(const RateResult& result, LatticeSize size) {
    if (!result.probabilityAFirst) // With odds, a species that has no rate is negligible.
        return std::nullopt;
    double sum = 0;
    double error = 0;
    for (const std::optional<RateCurve>& curve : result.curves.values)
        if (curve && curve->nucleationRate) {
            sum += curve->nucleationRate->value;
            error = std::hypot(error, curve->nucleationRate->errorOrInfinity());
        }
    return quotient({1.0 / size.sites(), 0},
                    {sum, std::isfinite(error) ? std::optional(error) : std::nullopt});
}

std::optional<Odds> oddsOf(const RateResult& result) {
    constexpr int largestSize = 300;
    if (result.probabilityAFirst)
        return Odds{*result.probabilityAFirst, {}};
    for (const std::optional<RateCurve>& curve : result.curves.values)
        if (!curve || curve->end == FluxEnd::StillGrowing)
            return std::nullopt;
    std::optional<Odds> odds;
    for (const OutcomePoint& point : result.outcome)
        if (point.size <= largestSize)
            odds = {point.probabilityA, point.size};
    return odds;
}

} // namespace dimerlab
