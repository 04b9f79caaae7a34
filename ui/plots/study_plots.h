#pragma once

#include "core/methods/catalog.h"
#include "ui/plots/plot_data.h"

/// Charts of the sampling methods' results. They need no widgets and no display.
namespace dimerlab::ui {

/// Appends the first count's share of both, with its 95% interval.
void addShare(Curve& curve, double x, const PerSpecies<std::int64_t>& counts);

/// F(λ), with the critical sizes marked.
PlotData barrierPlot(const BarrierResult& result);
/// I(λ)
PlotData fluxPlot(const RateResult& result);
/// P_A(λ), and φ_A(λ) if the largest cluster of either species was followed.
PlotData outcomePlot(const RateResult& result);
/// The chances that 0, 1 … n of n crystallites are red.
PlotData populationPlot(const RateResult& result, int crystallites);
/// θ(μ), with coexistence marked.
PlotData coexistencePlot(const CoexistenceResult& result);
/// ρ(μ)
PlotData densityPlot(const DensityResult& result);
/// How many runs each species has won by each time.
PlotData racePlot(const RaceResult& result);

struct NamedPlot {
    std::string name; ///< Fit for a file name.
    PlotData plot;
};

/// A method's charts. The first is the main one.
std::vector<NamedPlot> plotsOf(const AnyResult& result);

/// The notes as one paragraph, or the fallback if there are none. One on both species comes once.
QString notesOr(const StudyStatus& status, const QString& fallback);

/// Times are divided by `size`, so that tick labels stay short.
struct TimeScale {
    double size = 1;
    QString title;
};
TimeScale timeScaleFor(double longestTime);

} // namespace dimerlab::ui
