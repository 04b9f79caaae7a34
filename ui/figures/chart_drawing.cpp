#include "ui/figures/layout.h"

#include "ui/figures/captions.h"
#include "ui/figures/chart_map.h"
#include "ui/figures/chart_painter.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

bool isPrinted(const Curve& curve) {
    return curve.role != CurveRole::Ghost && !curve.points.empty();
}

QStringList captionOf(const ChartFigure& figure, const FigureStyle& style) {
    if (!style.conditions)
        return {};
    return figure.plot.conditions.empty() ? conditionPhrases(figure) : figure.plot.conditions;
}

sheet::Drawing layOutMap(const ChartFigure& figure, const FigureStyle& style) {
    const double width = sheet::widthOf(style);
    const double height = std::min(0.66 * width, 800 + 0.36 * width);
    const MapDrawing map(figure.plot, {width, height});
    const double left = map.area().left();
    const sheet::Caption caption(captionOf(figure, style), width - sheet::margin - left);
    return {{width, height + caption.height() + sheet::margin}, [=](QPainter& painter) {
                map.draw(painter, sheet::colours());
                caption.draw(painter, {left, height});
            }};
}

} // namespace

bool hasPointsToPrint(const PlotData& plot) {
    return plot.map || std::ranges::any_of(plot.curves, isPrinted);
}

sheet::Drawing layOut(const ChartFigure& figure, const FigureStyle& style) {
    if (figure.plot.map)
        return layOutMap(figure, style);
    PlotData plot = figure.plot;
    std::erase_if(plot.curves, std::not_fn(isPrinted));
    const double width = sheet::widthOf(style);
    const double height = std::min(0.56 * width, 600 + 0.32 * width);
    ChartPainter chart(std::move(plot), {}, width, height, style.legend);
    const double left = chart.area().left();
    const sheet::Caption caption(captionOf(figure, style), width - sheet::margin - left);
    return {{width, chart.bottom() + caption.height() + sheet::margin},
            [=](QPainter& painter) mutable {
                chart.drawUnderLines(painter);
                chart.drawFromLinesUp(painter, ChartPainter::Lines::Draw);
                caption.draw(painter, {left, chart.bottom()});
            }};
}

} // namespace dimerlab::ui
