#include "ui/dialogs/export_source.h"

#include "ui/dialogs/study_dialog.h"
#include "ui/docks/chart_dock.h"
#include "ui/figures/layout.h"
#include "ui/figures/run_figures.h"
#include "ui/live/document.h"
#include "ui/studies/refinement.h"

namespace dimerlab::ui {
namespace {

SiteRegion regionAround(QPointF centre, QSize sites, LatticeSize lattice) {
    sites = sites.boundedTo({lattice.width, lattice.height}).expandedTo({1, 1});
    const QPoint corner = (centre - QPointF(sites.width(), sites.height()) / 2).toPoint();
    return {lattice.shifted({}, {corner.x(), corner.y()}), sites.width(), sites.height()};
}

} // namespace

ExportSource exportSource(const Snapshot& snapshot, const LatticeView& view) {
    const LatticeSize size = snapshot.parameters.size;
    const Camera& camera = view.camera();
    ExportSource source{
        savedRunOf(snapshot), snapshot.time(),
        regionAround(camera.centre(), {size.width, size.height}, size),
        regionAround(camera.centre(), camera.area().size() / camera.pixelsPerSite(), size),
        view.look().fadeSmallClusters};
    for (const auto measure : {GrowthMeasure::LargestCluster, GrowthMeasure::Coverage})
        source.charts.push_back(
            growthChart(snapshot.growthSoFar(), measure, source.run.record.start));
    return source;
}

void addCharts(ExportSource& source, const QWidget& window, const Parameters& present,
               const Refinement& refinement) {
    for (const auto& [dock, sampledWith] :
         {std::pair{"free_energy", refinement.barrier().parameters()},
          {"rate", refinement.rate().parameters()}})
        source.charts.push_back(
            {window.findChild<ChartDock*>(dock)->chart(), present, sampledWith});
    for (const QDialog* dialog : window.findChildren<QDialog*>())
        if (const auto* study = dynamic_cast<const StudyDialog*>(dialog))
            for (const Plot* plot : study->findChildren<Plot*>())
                source.charts.push_back({plot->plotted(), study->studied()});
    std::erase_if(source.charts,
                  [](const ChartFigure& chart) { return !hasPointsToPrint(chart.plot); });
}

} // namespace dimerlab::ui
