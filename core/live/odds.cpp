#include "core/live/odds.h"

#include "core/analysis/estimate_text.h"
#include "core/model/colour_words.h"
#include "core/text/text.h"

namespace dimerlab {
namespace {

/// Who is ahead in one factor of the rate, and by how much.
struct Lead {
    Lead(const Estimate& red, const Estimate& green)
        : species(red.value >= green.value ? Species::A : Species::B),
          ratio(std::max(red.value / green.value, green.value / red.value)) {}

    /// Less would round to "1 times".
    [[nodiscard]] bool isClear() const { return ratio >= 1.25; }

    /// As roughly as one would say it: 1.5, 5, 30 or 10⁶.
    [[nodiscard]] std::string times() const {
        const double digits = std::log10(ratio);
        const double unit = ratio < 3 ? 0.5 : ratio < 20 ? 1 : std::pow(10.0, std::floor(digits));
        return "about " +
               (digits > 4 ? powerOfTenText(static_cast<int>(std::lround(digits)))
                           : formatNumber(unit * std::round(ratio / unit))) +
               "\u00a0times";
    }

    Species species;
    double ratio;
};

} // namespace

std::string reasonsOf(const RateResult& result) {
    const auto& [red, green] = result.curves.values;
    if (!red || !green || !red->factors || !green->factors)
        return {};
    const Lead number(red->factors->criticalNuclei, green->factors->criticalNuclei);
    const Lead speed(red->factors->crossingRate, green->factors->crossingRate);
    const std::string howMany = number.isClear() ? colourHeading(number.species) + " has " +
                                                       number.times() + " as many critical nuclei"
                                                 : "Both have about as many critical nuclei";
    if (!speed.isClear())
        return howMany + ". Red's and green's cross the top about equally fast.";
    const bool leadsInBoth = number.isClear() && number.species == speed.species;
    return howMany + (leadsInBoth ? ", and they" : ", but " + colourWord(speed.species) + "'s") +
           " cross the top " + speed.times() + " as fast.";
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
