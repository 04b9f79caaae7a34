#include "ui/plots/study_plots.h"

#include "core/analysis/outcome.h"
#include "core/analysis/shares.h"
#include "core/live/estimate_words.h"
#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

PlotData emptyResultPlot(const QString& title, Axis x, Axis y, const StudyStatus& status) {
    const QString fallback = status.finished ? "There is nothing to show here" : "Sampling…";
    return {std::move(x), std::move(y), {}, {}, notesOr(status, fallback), {}, title};
}

Axis clusterSizeAxis() {
    return {"cluster size λ (dimers)", AxisScale::Linear, 0, 20};
}

Axis muAxisOver(std::vector<double> values) {
    if (values.empty())
        values = {-3.1, -2.9};
    const auto [low, high] = std::ranges::minmax(values);
    return {"chemical potential μ", AxisScale::Linear, low, std::max(high, low + 0.01)};
}

Curve fluxCurve(const RateCurve& rates, std::optional<Species> species) {
    // Shots measure no single point, so none is marked.
    const CurveStyle style = rates.model ? CurveStyle::Line : CurveStyle::Counted;
    Curve curve{species, style, {}, species ? speciesLabel(*species) : "Either"};
    for (const RatePoint& point : rates.points)
        curve.add(point.size, point.rate);
    return curve;
}

} // namespace

void addShare(Curve& curve, double x, const PerSpecies<std::int64_t>& counts) {
    const Credible interval = shareInterval(counts);
    const auto first = static_cast<double>(counts[Species::A]);
    curve.add(x, first / (first + static_cast<double>(counts[Species::B])),
              {interval.low, interval.high});
}

PlotData barrierPlot(const BarrierResult& result) {
    PlotData plot = emptyResultPlot("Free energy", clusterSizeAxis(),
                                    {"F / kT", AxisScale::Linear, 0, 10}, result.status);
    for (const Species species : bothSpecies) {
        const std::optional<BarrierCurve>& sampled = result.curves[species];
        if (!sampled)
            continue;
        Curve curve{species, CurveStyle::Line, {}, speciesLabel(species)};
        for (const Estimate& freeEnergy : sampled->freeEnergy)
            curve.add(static_cast<double>(curve.points.size() + 1), freeEnergy);
        plot.curves.push_back(curve);
        if (sampled->barrier && sampled->criticalSize) {
            plot.y.cover(1.2 * sampled->barrier->value); // Room for the label above the peak.
            plot.markers.push_back({species,
                                    MarkerStyle::DropLine,
                                    {sampled->criticalSize->value, sampled->barrier->value},
                                    toQString(barrierText(*sampled))});
        }
    }
    return plot;
}

PlotData fluxPlot(const RateResult& result) {
    PlotData plot =
        emptyResultPlot("Nucleation rate", clusterSizeAxis(),
                        {"I(λ) per site per time", AxisScale::Logarithmic, -8, -7}, result.status);
    for (const Species species : bothSpecies)
        if (const std::optional<RateCurve>& rates = result.curves[species])
            plot.curves.push_back(fluxCurve(*rates, species));
    if (result.either && plot.curves.empty())
        plot.curves.push_back(fluxCurve(*result.either, std::nullopt));
    return plot;
}

PlotData outcomePlot(const RateResult& result) {
    PlotData plot = emptyResultPlot("Who is first to a size", clusterSizeAxis(),
                                    {"red's share", AxisScale::Linear, 0, 1}, result.status);
    Curve arrivals{Species::A, CurveStyle::Counted, {}, "Pᴬ: of arrivals at λ"};
    for (const OutcomePoint& point : result.outcome)
        arrivals.add(point.size, point.probabilityA);
    if (!arrivals.points.empty())
        plot.curves.push_back(arrivals);
    if (result.either) {
        Curve leaders{std::nullopt, CurveStyle::Points, {}, "φᴬ: of largest clusters"};
        for (const RatePoint& point : result.either->points)
            leaders.add(point.size, point.fractionA);
        plot.curves.push_back(leaders);
    }
    return plot;
}

PlotData populationPlot(const RateResult& result, int crystallites) {
    PlotData plot = emptyResultPlot("Populations",
                                    {QString("red crystals out of %1").arg(crystallites),
                                     AxisScale::Linear, 0, static_cast<double>(crystallites)},
                                    {"chance (%)", AxisScale::Linear, 0, 10}, result.status);
    if (!result.probabilityAFirst)
        return plot;
    Curve curve{Species::A, CurveStyle::Bars, {}, "From the odds"};
    for (const double chance : populationOfA(crystallites, result.probabilityAFirst->value))
        curve.points.emplace_back(static_cast<double>(curve.points.size()), 100 * chance);
    plot.curves.push_back(curve);
    return plot;
}

PlotData coexistencePlot(const CoexistenceResult& result) {
    PlotData plot = emptyResultPlot(
        "Coexistence", {}, {"share of slabs that grow, θ", AxisScale::Linear, 0, 1}, result.status);
    std::vector<double> values;
    for (const Species species : bothSpecies) {
        const std::optional<Solubility>& solubility = result.species[species];
        if (!solubility)
            continue;
        Curve curve{species, CurveStyle::Counted, {}, speciesLabel(species) + ", 95% band"};
        for (const SlabPoint& point : solubility->points) {
            addShare(curve, point.mu, countsOfShare(point.fraction.value, point.runs));
            values.push_back(point.mu);
        }
        plot.curves.push_back(curve);
        if (solubility->mu)
            plot.markers.push_back({species,
                                    MarkerStyle::DropLine,
                                    {solubility->mu->value, 0.5},
                                    numberLabel(solubility->mu->value, 3)});
    }
    plot.x = muAxisOver(values);
    return plot;
}

PlotData densityPlot(const DensityResult& result) {
    std::vector<double> values;
    Curve total{std::nullopt, CurveStyle::Counted, {}, "Both"};
    PerSpecies<Curve> shares;
    for (const Species species : bothSpecies)
        shares[species] = {species, CurveStyle::Counted, {}, speciesLabel(species)};
    for (const DensityPoint& point : result.points) {
        values.push_back(point.mu);
        if (!point.density)
            continue;
        total.add(point.mu, point.density->total);
        for (const Species species : bothSpecies)
            shares[species].add(point.mu, point.density->of[species]);
    }
    PlotData plot = emptyResultPlot("Density of the solution", muAxisOver(values),
                                    {"density ρ", AxisScale::Linear, 0, 0.01}, result.status);
    plot.curves = {total, shares[Species::A], shares[Species::B]};
    return plot;
}

PlotData racePlot(const RaceResult& result) {
    std::vector<RaceFinish> finishes = result.finishes;
    std::ranges::sort(finishes, {}, &RaceFinish::time);
    const TimeScale scale = timeScaleFor(finishes.empty() ? 0 : finishes.back().time);
    PlotData plot = emptyResultPlot("Race", {scale.title, AxisScale::Linear, 0, 1, {}, scale.size},
                                    {QString("first to %1 dimers, of %2 runs")
                                         .arg(result.targetSize)
                                         .arg(std::ssize(finishes) + result.unfinished),
                                     AxisScale::Linear, 0, 5},
                                    result.status);
    if (finishes.empty())
        return plot;
    for (const Species species : bothSpecies) {
        Curve steps{species, CurveStyle::Line, {{0, 0}}, speciesLabel(species)};
        double wins = 0;
        for (const RaceFinish& finish : finishes)
            if (finish.winner == species) {
                steps.points.emplace_back(finish.time / scale.size, wins);
                steps.points.emplace_back(finish.time / scale.size, ++wins);
            }
        steps.points.emplace_back(finishes.back().time / scale.size, wins);
        plot.curves.push_back(steps);
    }
    return plot;
}

namespace {

std::vector<NamedPlot> transformPlots(const TransformResult& result) {
    const TimeScale scale = timeScaleFor(result.times.empty() ? 0 : result.times.back());
    const Axis time{scale.title, AxisScale::Linear, 0, 1, {}, scale.size};
    PlotData cover = emptyResultPlot(
        "Transformation", time, {"share of the sites", AxisScale::Linear, 0, 1}, result.status);
    PlotData counts =
        emptyResultPlot("Crystals", time, {"mean number", AxisScale::Linear, 0, 1}, result.status);
    PlotData law = emptyResultPlot(
        "Growth of a planted crystal", {"share that it covers", AxisScale::Linear, 0, 0.5},
        {"sites per 1000 time units", AxisScale::Linear, 0, 0.01}, result.status);
    for (const Species species : bothSpecies) {
        const Transformation& own = result.species[species];
        const QString name = speciesLabel(species);
        Curve measured{species, CurveStyle::Points, {}, name};
        Curve number{species, CurveStyle::Line, {}, name};
        Curve coupled{species, CurveStyle::Line, {}, colourName(species) + ", coupled"};
        Curve independent{species, CurveStyle::Line, {}, colourName(species) + ", independent",
                          {},      CurveRole::Pinned};
        for (std::size_t index = 0; index < result.times.size(); ++index) {
            const double x = result.times[index] / scale.size;
            if (!own.coverage.empty())
                number.add(x, own.crystallites[index]);
            if (!own.coverage.empty() && index % 4 == 0) // More would hide the lines.
                measured.add(x, own.coverage[index]);
            if (!own.coupled.empty()) {
                coupled.points.emplace_back(x, own.coupled[index]);
                independent.points.emplace_back(x, own.independent[index]);
            }
        }
        cover.curves.insert(cover.curves.end(), {measured, coupled, independent});
        counts.curves.push_back(number);
        Curve& speeds = law.curves.emplace_back(Curve{species, CurveStyle::Counted, {}, name});
        for (const auto& [share, speed] : own.inputs.value_or(AvramiInputs{}).growth)
            speeds.add(share, quotient(speed, {1e-3, 0}));
    }
    return {{"transform", cover}, {"crystallites", counts}, {"growth-law", law}};
}

} // namespace

std::vector<NamedPlot> plotsOf(const AnyResult& result) {
    struct {
        using Plots = std::vector<NamedPlot>;
        Plots operator()(const RaceResult& one) const { return {{"race", racePlot(one)}}; }
        Plots operator()(const RatesForBatch& one) const {
            return {{"rate", fluxPlot(one)},
                    {"outcome", outcomePlot(one)},
                    {"population", populationPlot(one, one.crystallites)}};
        }
        Plots operator()(const BarrierResult& one) const { return {{"barrier", barrierPlot(one)}}; }
        Plots operator()(const CoexistenceResult& one) const {
            return {{"coexist", coexistencePlot(one)}};
        }
        Plots operator()(const DensityResult& one) const { return {{"density", densityPlot(one)}}; }
        Plots operator()(const TransformResult& one) const { return transformPlots(one); }
    } const plotter;
    return std::visit(plotter, result);
}

QString notesOr(const StudyStatus& status, const QString& fallback) {
    const QString notes = toQString(notesText(status));
    return notes.isEmpty() ? fallback : notes;
}

TimeScale timeScaleFor(double longestTime) {
    if (longestTime >= 1e9)
        return {1e9, "time (billions)"};
    if (longestTime >= 1e6)
        return {1e6, "time (millions)"};
    if (longestTime >= 1e3)
        return {1e3, "time (thousands)"};
    return {1, "time (time units)"};
}

} // namespace dimerlab::ui
