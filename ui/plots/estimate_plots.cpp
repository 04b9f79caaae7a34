#include "ui/plots/estimate_plots.h"

#include "core/live/odds.h"
#include "ui/plots/run_plots.h"
#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

/// "K = (4.2 ± 0.3) × 10⁻¹²", or "K ≈ 4.2 × 10⁻¹²" without an error.
QString statement(const QString& subject, const Estimate& estimate) {
    return subject + (estimate.error ? " = " : " ≈ ") + estimateLabel(estimate);
}

/// Gives the plot's own curves their roles, and lays those of other conditions under them. Pinned
/// conditions that have the very same curves get a remark instead.
template <class Result>
void addOtherConditions(PlotData& plot, PlotData (*plotOf)(const Result&),
                        Estimated<Result> Estimates::*part, const Estimates& now,
                        const std::function<bool(const Parameters&)>& hasTheSame) {
    for (Curve& curve : plot.curves)
        if ((now.*part).source[curve.species.value()] == Source::Previewed) {
            curve.role = CurveRole::Preview;
            curve.name += ", preview";
        }
    const std::vector<Curve> own = plot.curves;
    const std::vector<const Estimates*> all = now.compared();
    std::vector<Parameters> conditions(all.size());
    std::ranges::transform(all, conditions.begin(), &Estimates::parameters);
    const QStringList labels = labelsApart(conditions);
    QStringList alike;
    for (qsizetype index = 0; index + 1 < labels.size(); ++index)
        if (hasTheSame(conditions[index]))
            alike << labels[index];
        else
            addPinned(plot, plotOf((all[index]->*part).result).curves, labels[index]);
    if (!alike.empty())
        plot.answers.push_back({{}, "the same at " + (alike << labels.back()).join(" and ")});
    else
        tagCurves(plot, own, labels.back());

    if (now.earlier && !(now.*part).result.status.finished)
        for (Curve ghost : plotOf((*now.earlier.*part).result).curves) {
            ghost.role = CurveRole::Ghost;
            plot.curves.insert(plot.curves.begin(), ghost);
        }
}

} // namespace

PlotData liveBarrierPlot(const Estimates& now, const Snapshot* run) {
    PlotData plot = barrierPlot(now.barriers.result);
    const PlotData counted =
        run != nullptr ? freeEnergyPlot(run->census, run->parameters.size, plot) : PlotData{};
    addOtherConditions(
        plot, barrierPlot, &Estimates::barriers, now, [&now](const Parameters& other) {
            return equilibriumParameters(other) == equilibriumParameters(now.parameters);
        });
    if (run != nullptr)
        markNuclei(plot, run->lattice.nuclei);
    addCounts(plot, counted);
    plot.whenEmpty = notesOr(now.barriers.result.status, counted.whenEmpty);
    return plot;
}

PlotData liveRatePlot(const Estimates& now, const Snapshot* run) {
    const RateResult& rates = now.rates.result;
    PlotData plot = fluxPlot(rates);
    const PlotData counted =
        run != nullptr ? ratePlot(run->census, run->parameters.size, plot) : PlotData{};
    addOtherConditions(plot, fluxPlot, &Estimates::rates, now,
                       [](const Parameters&) { return false; });
    addCounts(plot, counted);
    plot.whenEmpty = notesOr(rates.status, counted.whenEmpty);
    if (now.compared().size() > 1)
        return plot;
    for (const Species species : bothSpecies)
        if (const auto& curve = rates.curves[species]; curve && curve->nucleationRate)
            plot.answers.push_back(
                {species, statement(colourName(species) + " K", *curve->nucleationRate)});
    if (const std::optional<Estimate> wait = meanWaitOf(rates, now.parameters.size))
        plot.answers.push_back({std::nullopt, statement("mean wait until a birth", *wait)});
    return plot;
}

} // namespace dimerlab::ui
