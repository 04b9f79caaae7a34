#include "ui/studies/findings.h"

#include "core/methods/report.h"
#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

enum class Stability : std::uint8_t { Unknown, Dissolves, Marginal, Grows };

Stability stabilityOf(const std::optional<Solubility>& solubility, double mu) {
    if (!solubility || !solubility->mu)
        return Stability::Unknown;
    const double excess = mu - solubility->mu->value;
    if (std::abs(excess) <= 2 * solubility->mu->error.value_or(0))
        return Stability::Marginal;
    return excess > 0 ? Stability::Grows : Stability::Dissolves;
}

struct StabilityWords {
    const char* ofOne;
    const char* ofBoth;
};

StabilityWords wordsFor(Stability stability) {
    constexpr std::array<StabilityWords, 4> words{
        {{"is not known", ""},
         {"dissolves", "Undersaturated: both crystals dissolve"},
         {"is on the edge", "Saturated: both crystals are on the edge"},
         {"can grow", "Both crystals can grow"}}};
    return words.at(static_cast<std::size_t>(stability));
}

} // namespace

QStringList findings(const BarrierResult& result) {
    QStringList lines;
    for (const Species species : bothSpecies)
        if (const auto& curve = result.curves[species];
            curve && curve->barrier && curve->criticalSize)
            lines << QString("%1: a barrier of %2 kT, at %3 dimers.")
                         .arg(colourTitle(species), estimateLabel(*curve->barrier),
                              estimateLabel(*curve->criticalSize));
    return lines;
}

QStringList findings(const RateResult& result) {
    QStringList lines;
    for (const Species species : bothSpecies) {
        const std::optional<RateCurve>& curve = result.curves[species];
        if (curve && curve->nucleationRate)
            lines << QString("%1 nucleates at K %2 %3 per site and time unit.")
                         .arg(colourTitle(species), curve->nucleationRate->error ? "=" : "≈",
                              estimateLabel(*curve->nucleationRate));
        else if (curve && curve->upperBound)
            lines << QString("%1 nucleates at less than %2 per site and time unit.")
                         .arg(colourTitle(species), estimateLabel({*curve->upperBound, {}}));
    }
    const auto isRough = [](const std::optional<RateCurve>& curve) {
        return curve && curve->nucleationRate && !curve->nucleationRate->error;
    };
    if (std::ranges::any_of(result.curves.values, isRough))
        lines << "Values without an error are still rough.";
    if (result.probabilityAFirst)
        lines << "Red is first in " + percentLabel(*result.probabilityAFirst) + " of runs.";
    if (result.equalRatesAlpha)
        lines << "The rates would be equal at α = " + estimateLabel(*result.equalRatesAlpha) + '.';
    return lines;
}

QStringList findings(const CoexistenceResult& result) {
    QStringList lines;
    for (const Species species : bothSpecies) {
        const std::optional<Solubility>& solubility = result.species[species];
        if (!solubility || !solubility->mu)
            continue;
        QString line =
            colourTitle(species) + " is stable above μ = " + estimateLabel(*solubility->mu);
        if (solubility->density)
            line += ", where ρ = " + estimateLabel(*solubility->density);
        if (solubility->supersaturation)
            line += ". Its supersaturation now is " + estimateLabel(*solubility->supersaturation);
        lines << line + '.';
    }
    return lines;
}

QStringList findings(const RaceResult& result) {
    if (!result.probabilityAFirst || !result.meanTime)
        return {};
    QStringList lines{QString("First to %1 dimers: red in %2 runs and green in %3, so red wins %4.")
                          .arg(result.targetSize)
                          .arg(result.first[Species::A])
                          .arg(result.first[Species::B])
                          .arg(percentLabel(*result.probabilityAFirst)),
                      "It takes " + estimateLabel(*result.meanTime) + " time units on average.",
                      "A race includes the growth to that size, so its odds can differ from those "
                      "of nucleating first under the rate chart."};
    if (result.rateAfterRival)
        for (const Species species : bothSpecies)
            if (const std::optional<Estimate>& factor = (*result.rateAfterRival)[species])
                lines << QString("%1 nucleates %2 times as fast after the other colour as before; "
                                 "1 would "
                                 "mean no influence.")
                             .arg(colourTitle(species), estimateLabel(*factor));
    return lines;
}

QStringList findings(const TransformResult& result) {
    QStringList lines;
    if (result.halfTime)
        lines << "Half the box is covered at t = " + estimateLabel(*result.halfTime) + '.';
    if (result.coupledHalfTime)
        lines << "The coupled equations have it half covered at t ≈ " +
                     estimateLabel({*result.coupledHalfTime, {}}) + '.';
    for (const Species species : bothSpecies)
        if (const std::vector<Estimate>& coverage = result.species[species].coverage;
            !coverage.empty())
            lines << QString("%1 covers %2 at the end, over %3 runs.")
                         .arg(colourTitle(species), percentLabel(coverage.back()))
                         .arg(result.runs);
    return lines;
}

QStringList findings(const Measurement& measurement) {
    const auto inWords = [](const auto& result) {
        QStringList lines;
        if constexpr (requires { findings(result); })
            lines = findings(result);
        else
            for (const Finding& finding : reportOf(result).findings)
                lines << toQString(finding.label) + ": " + estimateLabel(finding.estimate);
        return lines;
    };
    return std::visit(inWords, measurement.result);
}

QString reasonsOf(const RateResult& result) {
    const auto& [red, green] = result.curves.values;
    if (!red || !green || !red->factors || !green->factors)
        return {};
    const bool redLeads = red->nucleationRate.value().value >= green->nucleationRate.value().value;
    const RateFactors& ahead = redLeads ? *red->factors : *green->factors;
    const RateFactors& behind = redLeads ? *green->factors : *red->factors;
    const auto times = [&](const Estimate RateFactors::*factor) {
        const double ratio = (ahead.*factor).value / (behind.*factor).value;
        return ratio > 1e4 ? powerOfTenLabel(qRound(std::log10(ratio)))
                           : estimateLabel({std::abs(ratio - 1) < 0.01 ? 1 : ratio, std::nullopt});
    };
    return QString("%1 critical nuclei are about %2\u00a0× as common as %3, and cross the top "
                   "%4\u00a0× as fast.")
        .arg(redLeads ? "Red's" : "Green's", times(&RateFactors::criticalNuclei),
             redLeads ? "green's" : "red's", times(&RateFactors::crossingRate));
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

QString regime(const CoexistenceResult& result, const Conditions& conditions) {
    const Stability red = stabilityOf(result.species[Species::A], conditions.mu[Species::A]);
    const Stability green = stabilityOf(result.species[Species::B], conditions.mu[Species::B]);
    if (red == green)
        return wordsFor(red).ofBoth;
    return QString("Red %1; green %2").arg(wordsFor(red).ofOne, wordsFor(green).ofOne);
}

} // namespace dimerlab::ui
