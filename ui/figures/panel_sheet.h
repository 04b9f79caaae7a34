#pragma once

#include "ui/figures/chart_painter.h"
#include "ui/figures/panel_rows.h"

namespace dimerlab::ui {

/// Of the whole figure, in sheet units, if the style sets it.
std::optional<double> wantedHeight(const FigureStyle& style);
/// Throws InputError if a chart's frame cannot be that low.
void checkRoom(double height, const FigureStyle& style);

/// A composite, laid out. The frames of a row share their top and bottom, and charts that stand
/// above each other their sides.
class PanelSheet {
public:
    /// Throws InputError for a heat map, and for a height that leaves no room.
    PanelSheet(Composite figure, const FigureStyle& style, QStringList conditions);

    [[nodiscard]] QSizeF size() const { return {width_, wantedHeight(style_).value_or(height_)}; }
    /// Of a lattice or of a chart's axes, on the sheet.
    [[nodiscard]] QRectF frameOf(int panel) const;
    [[nodiscard]] const std::optional<ChartPainter>& chartOf(int panel) const {
        return cells_.at(panel).chart;
    }
    [[nodiscard]] double siteSide() const;
    void draw(QPainter& painter) const;

private:
    struct Cell {
        PanelRow row;
        int column = 0;
        QString runLabel{}; ///< Stands over the first snapshot of each compared run.
        QPointF corner{};
        double width = 0;
        QMarginsF insets{};
        std::optional<ChartPainter> chart{};

        [[nodiscard]] bool sharesColumnWith(const Cell& other) const {
            return !other.row.ofSnapshots && row.count == other.row.count && column == other.column;
        }
    };

    [[nodiscard]] int count() const { return static_cast<int>(figure_.panels.size()); }
    [[nodiscard]] QString letter(int index) const;
    [[nodiscard]] int longestRow(bool ofSnapshots) const;
    [[nodiscard]] std::optional<double> latticeAspect(int index) const;
    [[nodiscard]] double usualFrameHeight() const;
    [[nodiscard]] QSizeF usualSnapshotSize() const;
    [[nodiscard]] QRectF latticeBox(int index) const;
    [[nodiscard]] std::vector<sheet::LegendEntry> legendEntries() const;

    void labelRuns();
    void shareWidth(const PanelRow& row);
    void makeCharts();
    void alignFrames();
    void arrange();
    void fitInto(double height);
    void drawCell(QPainter& painter, int index) const;

    Composite figure_;
    FigureStyle style_;
    QStringList conditions_;
    double width_;
    std::vector<PanelRow> rows_;
    std::vector<Cell> cells_;
    double frameHeight_ = 0; ///< In a row of charts.
    QSizeF snapshotSize_;
    double height_ = 0;
    double textLeft_ = 0;
    double captionTop_ = 0;
    std::optional<sheet::Legend> legend_;
    std::optional<sheet::Caption> caption_;
};

} // namespace dimerlab::ui
