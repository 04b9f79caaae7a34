#include "ui/plots/paper_plots.h"

#include "core/paper/curve_readings.h"
#include "core/text/text.h"
#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

QString alphaTitle(std::size_t panel) {
    return "α = " + toQString(formatNumber(paper::rateAlphas.at(panel)));
}

/// Panels that are read against each other get the same range on this axis.
void shareAxis(std::vector<PlotData>& panels, Qt::Orientation orientation) {
    const auto member = orientation == Qt::Horizontal ? &PlotData::x : &PlotData::y;
    Axis shared = panels.front().*member;
    for (const PlotData& panel : panels)
        for (const Curve& curve : panel.curves)
            for (const QPointF& point : curve.points)
                shared.cover(orientation == Qt::Horizontal ? point.x() : point.y());
    for (PlotData& panel : panels) {
        (panel.*member).low = shared.low;
        (panel.*member).high = shared.high;
    }
}

std::vector<PlotData> barrierPanels(const paper::Results& results) {
    std::vector<PlotData> panels;
    for (std::size_t panel = 0; panel < results.barriers.size(); ++panel)
        panels.emplace_back(barrierPlot(results.barriers.at(panel))).title =
            "εᴬ = " + toQString(paper::withMinusSign(paper::barrierEpsilons.at(panel)));
    shareAxis(panels, Qt::Vertical);
    return panels;
}

PlotData densityPanel(const paper::Results& results) {
    PlotData plot = densityPlot(results.density);
    for (const Species species : bothSpecies)
        if (const auto& at = results.coexistence.species[species]; at && at->mu && at->density)
            plot.markers.push_back(
                {species,
                 MarkerStyle::DropLine,
                 {at->mu->value, at->density->value},
                 toQString(name(species)) + ": ρ = " + numberLabel(at->density->value, 4)});
    return plot;
}

std::vector<PlotData> ratePanels(const paper::Results& results) {
    std::vector<PlotData> panels;
    for (std::size_t panel = 0; panel < results.rates.size(); ++panel) {
        PlotData plot = fluxPlot(results.rates.at(panel));
        plot.title = alphaTitle(panel);
        if (panel > 0)
            for (Curve even : panels.front().curves) {
                even.role = CurveRole::Pinned;
                even.name.clear(); // The caption names them, so that all legends are of one height.
                plot.curves.insert(plot.curves.begin(), even);
            }
        panels.push_back(plot);
    }
    shareAxis(panels, Qt::Horizontal);
    shareAxis(panels, Qt::Vertical);
    return panels;
}

/// Both species' shares against the size, with their critical sizes marked.
class SharePanel {
public:
    SharePanel(const QString& axisTitle, const QString& title, const BarrierResult& barriers) {
        plot_.x = {"cluster size λ (dimers)", AxisScale::Linear, 0, 20};
        plot_.y = {axisTitle, AxisScale::Linear, 0, 1};
        plot_.title = title;
        plot_.whenEmpty = "No size was reached";
        for (const Species species : bothSpecies) {
            plot_.curves.push_back({species, CurveStyle::Counted, {}, speciesLabel(species)});
            if (const paper::Measured critical = paper::criticalSizeOf(barriers, species))
                plot_.markers.push_back(
                    {species, MarkerStyle::DropLine, {critical->value, 1}, "λ*"});
        }
    }

    void add(int size, const Estimate& red) {
        plot_.curves.front().add(size, red);
        plot_.curves.back().add(size, {1 - red.value, red.error});
    }

    [[nodiscard]] const PlotData& plot() const { return plot_; }

private:
    PlotData plot_;
};

std::vector<PlotData> outcomePanels(const paper::Results& results) {
    const BarrierResult& barriers = results.barriers[paper::tunedPanel];
    std::vector<PlotData> panels;
    for (std::size_t panel = 0; panel < results.rates.size(); ++panel) {
        SharePanel chances("P(λ): first to reach λ", alphaTitle(panel), barriers);
        for (const OutcomePoint& point : results.rates.at(panel).outcome)
            chances.add(point.size, point.probabilityA);
        panels.push_back(chances.plot());
    }
    for (std::size_t panel = 0; panel < results.fractions.size(); ++panel) {
        SharePanel leaders("φ(λ): is the largest", alphaTitle(panel), barriers);
        if (const auto& either = results.fractions.at(panel).either)
            for (const RatePoint& point : either->points)
                leaders.add(point.size, point.fractionA);
        panels.push_back(leaders.plot());
    }
    shareAxis(panels, Qt::Horizontal);
    return panels;
}

} // namespace

std::vector<PlotData> paperPanels(int figure, const paper::Results& results) {
    switch (figure) {
    case 3:
        return barrierPanels(results);
    case 4:
        return {coexistencePlot(results.coexistence)};
    case 5:
        return {densityPanel(results)};
    case 6:
        return ratePanels(results);
    case 7:
        return outcomePanels(results);
    default:
        throw std::out_of_range("Fig. " + std::to_string(figure) + " of the paper is not a chart");
    }
}

} // namespace dimerlab::ui
