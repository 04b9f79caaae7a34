#pragma once

#include "ui/figures/chart_axis.h"
#include "ui/figures/chart_labels.h"
#include "ui/figures/mark_row.h"

namespace dimerlab::ui {

/// The little that differs between a chart on paper and one on screen.
struct ChartLook {
    Theme theme = sheet::colours();
    QColor axisInk = theme.text;
    sheet::Type axisType = sheet::Type::Normal;
    double tickLength = 28;
    double tickGap = 110; ///< The least room between the labels of the x axis.
    Medium medium = Medium::Paper;
};

/// The look of every chart, in sheet units: axes, curves, errors, markers and labels.
class ChartPainter {
public:
    /// `height` is that of the frame, which is set in by at least `insets`.
    ChartPainter(PlotData plot, const ChartLook& look, double width, double height,
                 const QMarginsF& insets = {});

    [[nodiscard]] const QRectF& area() const { return area_; }
    /// The room round the frame, for the axes and the labels of marks.
    [[nodiscard]] QMarginsF insets() const;
    [[nodiscard]] const ChartLabels& labels() const { return *labels_; }
    [[nodiscard]] const MarkRow& markRow() const { return *markRow_; }
    /// Those within the x axis.
    [[nodiscard]] const std::vector<PlotMark>& marks() const { return plot_.marks; }
    [[nodiscard]] QLineF lineOf(const PlotMark& mark) const;
    [[nodiscard]] QLineF lineOf(const PlotMarker& marker) const;
    /// What found no room, for the caption.
    [[nodiscard]] QStringList notes() const { return markRow_->notes() + labels_->notes(); }
    /// They outlive the painter.
    [[nodiscard]] std::vector<sheet::LegendEntry> legendEntries() const;
    /// Every straight piece that is drawn within the frame, but for the grid.
    [[nodiscard]] std::vector<QLineF> strokes() const;

    /// The line through a curve's points, if it has one, and its pen.
    [[nodiscard]] QPolygonF lineOf(std::size_t curve) const;
    [[nodiscard]] QPen penOf(const Curve& curve) const;

    enum class Lines : std::uint8_t { Draw, AreDrawn };
    void drawUnderLines(QPainter& painter) const;
    void drawFromLinesUp(QPainter& painter, Lines lines) const;

private:
    [[nodiscard]] double widestLabel(const ChartAxis& axis) const;
    [[nodiscard]] double leftEdge() const;
    [[nodiscard]] ChartAxis bottomAxis(double length) const;
    [[nodiscard]] QPointF atShares(double x, double y) const;
    [[nodiscard]] QPointF at(double x, double y) const {
        return atShares(x_.share(x), y_.share(y));
    }
    [[nodiscard]] bool hasPlace(QPointF point) const;
    [[nodiscard]] std::vector<QPolygonF> linesThrough(const Curve& curve) const;
    [[nodiscard]] QRectF barAt(QPointF top, const Curve& curve) const;
    void placeLabels();

    void drawTicks(QPainter& painter) const;
    void drawErrors(QPainter& painter, const Curve& curve) const;
    void drawCurve(QPainter& painter, std::size_t index, Lines lines) const;
    void drawMark(QPainter& painter, const PlotMark& mark) const;
    void drawMarker(QPainter& painter, const PlotMarker& marker) const;
    void drawWhyEmpty(QPainter& painter) const;
    void drawTitles(QPainter& painter) const;

    PlotData plot_;
    ChartLook look_;
    double width_;
    ChartAxis y_;
    ChartAxis x_;
    QRectF area_;
    std::vector<QPolygonF> places_;             ///< Of each curve's points within the frame.
    std::vector<std::vector<QPolygonF>> lines_; ///< Each curve's, cut where it leaves the frame.
    std::optional<MarkRow> markRow_;
    std::optional<ChartLabels> labels_;
};

} // namespace dimerlab::ui
