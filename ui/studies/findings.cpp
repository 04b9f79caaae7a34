#include "ui/studies/findings.h"

#include "core/methods/report.h"
#include "ui/plots/sweep_plots.h"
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

QString valuePhrase(const Quantity& quantity, const Estimate& estimate) {
    const bool isRough = quantity.scale != QuantityScale::Count && !estimate.error;
    return toQString(quantity.title) + (isRough ? " ≈ " : " = ") + valueLabel(quantity, estimate);
}

} // namespace

QStringList findings(const AnyResult& result) {
    const Report report = reportOf(Measurement{{}, result});
    std::map<About, QStringList> phrases;
    for (const auto& [quantity, subject, estimate] : report.found)
        if (!quantity.title.empty())
            phrases[subject] << valuePhrase(quantity, estimate);
    QStringList lines;
    for (const Species species : bothSpecies)
        if (const QStringList& own = phrases[about(species)]; !own.empty())
            lines << colourTitle(species) + ": " + own.join("; ") + '.';
    if (const QStringList& shared = phrases[About::Study]; !shared.empty())
        lines << capitalised(shared.join("; ")) + '.';
    return lines;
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
