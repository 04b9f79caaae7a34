#include "ui/dialogs/export_source.h"

#include "ui/figures/layout.h"
#include "ui/live/document.h"
#include "ui/plots/estimate_plots.h"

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
    const auto offer = [&](Subject subject, const PlotData& plot, const auto& estimated) {
        if (hasPointsToPrint(plot))
            source.charts[subject] = {plot, snapshot.parameters, estimated.sampledWith};
        if (estimates.isSampling() && !estimated.result.status.finished)
            source.stillSampling = true;
    };
    offer(Subject::FreeEnergy, liveBarrierPlot(now, &snapshot), now.barriers);
    offer(Subject::Rate, liveRatePlot(now, &snapshot), now.rates);
    return source;
}

ExportSource exportSource(const ChartFigure& ofStudy) {
    ExportSource source{
        .run = {}, .charts = {{Subject::OtherChart, ofStudy}}, .asked = Subject::OtherChart};
    source.run.record.start = ofStudy.parameters;
    return source;
}

} // namespace dimerlab::ui
