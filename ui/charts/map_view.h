#pragma once

#include "ui/figures/chart_map.h"

#include <QWidget>

namespace dimerlab::ui {

/// A heat map whose cells can be chosen, by a click or by the arrow keys and Enter.
class MapView : public QWidget {
    Q_OBJECT

public:
    MapView();

    /// The plot must have a map.
    void display(PlotData plot);
    [[nodiscard]] const PlotData& plotted() const { return plot_; }
    void setTheme(const Theme& theme);
    /// Rings the cell with this source.
    void mark(std::optional<std::size_t> source);
    /// In pixels. The index is among the map's cells.
    [[nodiscard]] QRectF cellBox(std::size_t index) const;

signals:
    /// Each gives the cell's source.
    void chosen(std::size_t source);
    void pointedAt(std::optional<std::size_t> source);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] MapDrawing drawing() const;
    [[nodiscard]] std::size_t sourceOf(std::size_t index) const;
    void pointAt(std::optional<std::size_t> index);

    PlotData plot_;
    Theme theme_;
    std::optional<std::size_t> marked_;  ///< A source.
    std::optional<std::size_t> pointed_; ///< An index.
};

} // namespace dimerlab::ui
