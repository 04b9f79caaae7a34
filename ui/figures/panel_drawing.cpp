#include "ui/figures/layout.h"

#include "ui/figures/captions.h"
#include "ui/figures/chart_map.h"
#include "ui/figures/panel_sheet.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

bool isPrinted(const Curve& curve) {
    return curve.role != CurveRole::Ghost && !curve.points.empty();
}

sheet::Drawing layOutMap(const ChartFigure& figure, const FigureStyle& style) {
    const double width = sheet::widthOf(style);
    double height = std::min(0.66 * width, 800 + 0.36 * width);
    const double left = MapDrawing(figure.plot, {width, height}).area().left();
    const sheet::Caption caption(style.conditions ? conditionPhrases(figure) : QStringList(),
                                 width - sheet::margin - left);
    if (const std::optional<double> wanted = wantedHeight(style))
        height = *wanted - caption.height() - sheet::margin;
    checkRoom(height - 4 * sheet::line, style);
    const MapDrawing map(figure.plot, {width, height});
    return {{width, height + caption.height() + sheet::margin}, [=](QPainter& painter) {
                map.draw(painter, sheet::colours());
                caption.draw(painter, {left, height});
            }};
}

sheet::Drawing layOutPanels(Composite figure, const FigureStyle& style, QStringList conditions) {
    for (Panel& panel : figure.panels) {
        if (isLattice(panel))
            continue;
        PlotData& plot = std::get<ChartFigure>(panel).plot;
        std::erase_if(plot.curves, std::not_fn(isPrinted));
        if (style.annotations)
            continue;
        // Without its marks, the conditions would seem to hold throughout.
        if (!std::ranges::all_of(plot.marks, &PlotMark::isSnapshot) &&
            !conditions.contains(editedRemark))
            conditions << editedRemark;
        plot.marks.clear();
        plot.answers.clear();
        // A tag is a curve's only name.
        std::erase_if(plot.markers,
                      [](const PlotMarker& marker) { return marker.style != MarkerStyle::Tag; });
    }
    const auto panels = std::make_shared<PanelSheet>(std::move(figure), style,
                                                     style.conditions ? conditions : QStringList());
    return {panels->size(), [panels](QPainter& painter) { panels->draw(painter); },
            panels->siteSide()};
}

} // namespace

bool hasPointsToPrint(const PlotData& plot) {
    return plot.map || std::ranges::any_of(plot.curves, isPrinted);
}

sheet::Drawing layOut(const ChartFigure& figure, const FigureStyle& style) {
    return figure.plot.map ? layOutMap(figure, style)
                           : layOutPanels({{figure}}, style, conditionPhrases(figure));
}

sheet::Drawing layOut(const Composite& figure, const FigureStyle& style) {
    return layOutPanels(figure, style, conditionPhrases(figure));
}

} // namespace dimerlab::ui
