#include "ui/plots/run_plots.h"

#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

/// With fewer, a count says little, and a row of equal counts would pass for a plateau.
constexpr double fewestArrivals = 8;

double arrivalsAt(const CountedPoint& rate, const CensusResult& census, LatticeSize size) {
    return std::round(rate.value * static_cast<double>(census.countedTime) * size.sites());
}

/// The sizes that enough clusters have reached, at steps that grow with the size.
PlotData countedPlot(const CensusResult& census,
                     const PerSpecies<std::vector<CountedPoint>>& counted, LatticeSize size,
                     const QString& whileCounting) {
    const CensusPhase phase = census.phase;
    PlotData plot;
    plot.x = {"cluster size λ (dimers)", AxisScale::Linear, 0, 20};
    for (const Species species : bothSpecies) {
        int largest = Census::basinSize / 2;
        for (const CountedPoint& rate : census.rate[species])
            if (arrivalsAt(rate, census, size) >= fewestArrivals)
                largest = rate.size;
        Curve curve{species, CurveStyle::Counted, {}, speciesLabel(species) + ", counted"};
        curve.countedInRun = true;
        int next = 1;
        for (const CountedPoint& point : counted[species])
            if (point.size >= next && point.size <= largest) {
                curve.points.emplace_back(point.size, point.value);
                next = point.size + std::min(point.size, 3 + point.size / 8 / 2 * 2);
            }
        plot.curves.push_back(curve);
    }
    if (phase == CensusPhase::Crystallised)
        plot.whenEmpty = "The lattice is no longer a solution. Restart to count again.";
    else if (phase == CensusPhase::Settling)
        plot.whenEmpty = "Waiting for the solution to settle";
    else
        plot.whenEmpty = whileCounting;
    return plot;
}

} // namespace

PlotData growthPlot(const GrowthCurves& growth, GrowthMeasure measure,
                    const std::vector<GrowthPtr>& earlier) {
    double longest = growth.samples.back().time;
    for (const GrowthPtr& run : earlier)
        longest = std::max(longest, run->samples.back().time);
    const TimeScale unit = timeScaleFor(longest);
    const bool coverage = measure == GrowthMeasure::Coverage;
    PlotData plot;
    plot.title = "Growth";
    plot.x = {unit.title, AxisScale::Linear, 0, 1, {}, unit.size};
    plot.y = {coverage ? "sites covered (%)" : "dimers", AxisScale::Linear, 0, 10};

    const auto addRun = [&](const std::vector<GrowthSample>& samples, CurveRole role) {
        // Many faint lines are costly to draw, and need no detail.
        const std::size_t stride = role == CurveRole::Ghost ? 1 + samples.size() / 40 : 1;
        for (const Species species : bothSpecies) {
            Curve curve{species, CurveStyle::Line, {}, speciesLabel(species), {}, role};
            for (std::size_t index = (samples.size() - 1) % stride; index < samples.size();
                 index += stride)
                curve.points.emplace_back(samples[index].time / unit.size,
                                          coverage ? 100 * samples[index].coverage[species]
                                                   : samples[index].largest[species]);
            plot.curves.push_back(curve);
        }
    };
    for (const GrowthPtr& run : earlier)
        addRun(run->samples, CurveRole::Ghost);
    addRun(growth.samples, CurveRole::Current);
    for (const EditMark& mark : growth.marks)
        plot.marks.push_back({mark.from / unit.size, mark.to / unit.size, toQString(mark.label)});
    return plot;
}

PlotData freeEnergyPlot(const CensusResult& census, LatticeSize size, const PlotData& sampled) {
    PlotData plot = countedPlot(census, census.freeEnergy, size, "Waiting for the first dimers");
    plot.y = {"F / kT", AxisScale::Linear, 0, 10};
    // Toward the top, clusters grow away, and their counts no longer tell what they cost.
    for (Curve& curve : plot.curves)
        for (const PlotMarker& top : sampled.markers)
            if (top.style == MarkerStyle::DropLine && top.species == curve.species)
                curve.points.removeIf(
                    [&top](QPointF point) { return point.x() > top.place.x() / 2; });
    return plot;
}

PlotData ratePlot(const CensusResult& census, LatticeSize size, const PlotData& sampled) {
    PlotData plot =
        countedPlot(census, census.rate, size,
                    QString("Waiting for the largest cluster to grow from below %1 dimers")
                        .arg(Census::basinSize));
    for (Curve& curve : plot.curves) {
        // Arrivals just above λ_S are mostly a flicker across it, and would crowd a curve's start.
        if (!sampled.curves.empty())
            curve.points.removeIf(
                [](QPointF point) { return point.x() < FluxOptions{}.firstInterface; });
        for (const QPointF point : curve.points)
            curve.errors.emplace_back(point.y() /
                                      std::sqrt(arrivalsAt({0, point.y()}, census, size)));
    }
    plot.y = {"I(λ) per site per time", AxisScale::Logarithmic, -8, -6};
    return plot;
}

void addCounts(PlotData& sampled, const PlotData& counted) {
    const bool hasLines = std::ranges::any_of(sampled.curves, [](const Curve& curve) {
        return curve.role != CurveRole::Ghost && curve.role != CurveRole::Pinned &&
               !curve.points.empty();
    });
    for (Curve curve : counted.curves) {
        if (hasLines)
            curve.style = CurveStyle::Points;
        sampled.curves.push_back(curve);
    }
}

void markNuclei(PlotData& freeEnergy, const std::vector<Nucleus>& nuclei) {
    std::erase_if(freeEnergy.markers,
                  [](const PlotMarker& one) { return one.style == MarkerStyle::Ball; });
    for (const Curve& curve : freeEnergy.curves) {
        bool labelled = false;
        for (const Nucleus& nucleus : nuclei)
            if (nucleus.species == curve.species && curve.style == CurveStyle::Line &&
                curve.role != CurveRole::Pinned && curve.role != CurveRole::Ghost &&
                nucleus.size <= curve.points.size())
                freeEnergy.markers.push_back(
                    {nucleus.species, MarkerStyle::Ball, curve.points[nucleus.size - 1],
                     std::exchange(labelled, true) ? QString() : numberLabel(nucleus.size)});
    }
}

QString censusNote(const CensusResult& census) {
    if (census.phase == CensusPhase::Crystallised)
        return "no longer a solution";
    if (census.phase == CensusPhase::Settling)
        return "settling";
    return "counted for t = " + numberLabel(static_cast<double>(census.countedTime));
}

} // namespace dimerlab::ui
