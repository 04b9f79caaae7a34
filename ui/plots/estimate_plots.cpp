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

/// Gives the plot's own curves their roles, and lays those of other conditions under them.
template <class Result>
void addOtherConditions(PlotData& plot, PlotData (*plotOf)(const Result&),
                        Estimated<Result> Estimates::*part, const Estimates& now,
                        const std::vector<EstimatesPtr>& kept) {
    for (Curve& curve : plot.curves)
        if ((now.*part).source[curve.species.value()] == Source::Previewed) {
            curve.role = CurveRole::Preview;
            curve.name += ", preview";
        }
    const auto layUnder = [&](const Estimates& other, CurveRole role) {
        std::vector<Curve> curves = plotOf((other.*part).result).curves;
        for (Curve& curve : curves) {
            curve.role = role;
            curve.name += ", pinned at " + conditionsLabel(other.parameters);
        }
        plot.curves.insert(plot.curves.begin(), curves.begin(), curves.end());
    };
    if (now.earlier && !(now.*part).result.status.finished)
        layUnder(*now.earlier, CurveRole::Ghost);
    for (const EstimatesPtr& other : kept)
        layUnder(*other, CurveRole::Pinned);
}

} // namespace

PlotData liveBarrierPlot(const Estimates& now, const std::vector<EstimatesPtr>& kept,
                         const Snapshot& snapshot) {
    PlotData plot = barrierPlot(now.barriers.result);
    const PlotData counted = freeEnergyPlot(snapshot.census, snapshot.parameters.size, plot);
    addOtherConditions(plot, barrierPlot, &Estimates::barriers, now, kept);
    markNuclei(plot, snapshot.lattice.nuclei);
    addCounts(plot, counted);
    plot.whenEmpty = notesOr(now.barriers.result.status, counted.whenEmpty);
    return plot;
}

PlotData liveRatePlot(const Estimates& now, const std::vector<EstimatesPtr>& kept,
                      const Snapshot& snapshot) {
    const RateResult& rates = now.rates.result;
    PlotData plot = fluxPlot(rates);
    const PlotData counted = ratePlot(snapshot.census, snapshot.parameters.size, plot);
    addOtherConditions(plot, fluxPlot, &Estimates::rates, now, kept);
    addCounts(plot, counted);
    plot.whenEmpty = notesOr(rates.status, counted.whenEmpty);
    for (const Species species : bothSpecies)
        if (const auto& curve = rates.curves[species]; curve && curve->nucleationRate)
            plot.answers.push_back(
                {species, statement(colourName(species) + " K", *curve->nucleationRate)});
    if (const std::optional<Estimate> wait = meanWaitOf(rates, now.parameters.size))
        plot.answers.push_back({std::nullopt, statement("mean wait", *wait)});
    return plot;
}

} // namespace dimerlab::ui
