#pragma once

#include "ui/figures/sheet.h"
#include "ui/plots/ticks.h"

namespace dimerlab::ui {

/// A heat map with its axes and colour bar, laid out in sheet units for print and window alike.
class MapDrawing {
public:
    /// The plot must have a map.
    MapDrawing(PlotData plot, QSizeF size);

    void draw(QPainter& painter, const Theme& theme) const;

    /// What the cells cover.
    [[nodiscard]] const QRectF& area() const { return area_; }
    [[nodiscard]] QRectF cellBox(std::size_t index) const;
    [[nodiscard]] std::optional<std::size_t> cellAt(QPointF place) const;

private:
    [[nodiscard]] const HeatMap& map() const { return plot_.map.value(); }
    [[nodiscard]] QString scaleLabel(int tick) const;
    [[nodiscard]] QString cellLabel(const MapCell& cell) const;
    /// From 0 to 1 along the colour bar.
    [[nodiscard]] double shareOfScale(double value) const;
    [[nodiscard]] QColor colourAt(double share, const Theme& theme) const;
    void drawCells(QPainter& painter, const Theme& theme) const;
    void drawAxes(QPainter& painter, const Theme& theme) const;
    void drawColourBar(QPainter& painter, const Theme& theme) const;

    PlotData plot_;
    QSizeF size_;
    Ticks scale_;
    QRectF area_;
};

} // namespace dimerlab::ui
