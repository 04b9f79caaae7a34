#pragma once

#include "ui/charts/ticks.h"
#include "ui/style/theme.h"

#include <QPainter>

namespace dimerlab::ui {

/// Where a chart's values lie in its widget.
struct PlotFrame {
    QRectF widget;
    QRectF area;
    Ticks x;
    Ticks y;

    [[nodiscard]] double pixelX(double value) const;
    [[nodiscard]] QPointF pixel(QPointF value) const;
};

/// What an axis of this scale plots for a value. Not finite if it cannot be shown.
double alongAxis(double value, AxisScale scale);

QPen curvePen(const Curve& curve, const Theme& theme);

/// All that Qt Charts does not draw: words, errors, bars, marks and markers.
void drawOverlay(QPainter& painter, const PlotData& plot, const PlotFrame& frame,
                 const Theme& theme);
/// In the middle of a chart that has no points.
void drawEmptyNote(QPainter& painter, const QString& text, const PlotFrame& frame,
                   const Theme& theme);
/// In one row, along the top of the widget.
void drawLegend(QPainter& painter, const PlotData& plot, const PlotFrame& frame,
                const Theme& theme);

} // namespace dimerlab::ui
