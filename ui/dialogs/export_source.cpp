#include "ui/dialogs/export_source.h"

#include "core/live/condition_words.h"
#include "ui/figures/layout.h"
#include "ui/live/document.h"
#include "ui/plots/box_plots.h"
#include "ui/plots/estimate_plots.h"
#include "ui/style/conditions_in_words.h"

namespace dimerlab::ui {
namespace {

SiteRegion regionAround(QPointF centre, QSize sites, LatticeSize lattice) {
    sites = sites.boundedTo({lattice.width, lattice.height}).expandedTo({1, 1});
    const QPoint corner = (centre - QPointF(sites.width(), sites.height()) / 2).toPoint();
    return {lattice.shifted({}, {corner.x(), corner.y()}), sites.width(), sites.height()};
}

} // namespace

ExportSource exportSource(const Snapshot& snapshot, const LiveEstimates& estimates,
                          const LatticeView& view) {
    const LatticeSize size = snapshot.parameters.size;
    const Camera& camera = view.camera();
    ExportSource source{
        savedRunOf(snapshot), snapshot.time(),
        regionAround(camera.centre(), {size.width, size.height}, size),
        regionAround(camera.centre(), camera.area().size() / camera.pixelsPerSite(), size),
        view.look().fadeSmallClusters};
    for (const auto& [subject, measure] :
         {std::pair{Subject::Growth, GrowthMeasure::LargestCluster},
          {Subject::Coverage, GrowthMeasure::Coverage}})
        source.charts[subject] =
            growthChart(snapshot.growthSoFar(), measure, source.run.record.start);

    const Estimates& now = estimates.now();
    const auto chartsAt = [&](const Estimates& known, const Snapshot* run) {
        source.stillSampling |= estimates.isSampling() && !(known.barriers.result.status.finished &&
                                                            known.rates.result.status.finished);
        const Estimates alone = withPinned(known, {});
        const Parameters& parameters = run != nullptr ? run->parameters : known.parameters;
        return std::map<Subject, ChartFigure>{
            {Subject::FreeEnergy,
             {liveBarrierPlot(alone, run), parameters, known.barriers.sampledWith}},
            {Subject::Rate, {liveRatePlot(alone, run), parameters, known.rates.sampledWith}}};
    };
    for (const auto& [subject, chart] : chartsAt(now, &snapshot))
        if (hasPointsToPrint(chart.plot))
            source.charts[subject] = chart;
    if (const std::vector<const Estimates*> compared = now.compared(); compared.size() > 1)
        for (const Estimates* known : compared)
            source.pinned.push_back(chartsAt(*known, nullptr));
    return source;
}

ExportSource exportSource(const ChartFigure& ofStudy) {
    ExportSource source{
        .run = {}, .charts = {{Subject::OtherChart, ofStudy}}, .asked = Subject::OtherChart};
    source.run.record.start = ofStudy.parameters;
    return source;
}

ExportSource exportSource(const BoxesSnapshot& boxes, const Estimates& estimates) {
    const std::vector<Parameters> compared = boxes.conditions();
    PlotData plot = waitingPlot(boxes, estimates);
    plot.answers.clear(); // A figure has a legend for that.
    plot.conditions = phrasesOver({compared.back()}, conditionsToName(compared), compared);
    plot.conditions.removeIf([](const QString& phrase) { return phrase.startsWith("seed"); });
    plot.conditions << "each run with its own seed";
    return exportSource({plot, compared.back()});
}

} // namespace dimerlab::ui
