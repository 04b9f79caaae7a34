#pragma once

#include "ui/figures/chart_axis.h"
#include "ui/figures/sheet.h"

namespace dimerlab::ui {

/// The little that differs between a chart on paper and one on screen.
struct ChartLook {
    Theme theme = sheet::colours();
    QColor axisInk = theme.text;
    sheet::Type axisType = sheet::Type::Normal;
    double tickLength = 28;
    double tickGap = 110; ///< The least room between the labels of the x axis.
};

/// The look of every chart, in sheet units: axes, curves, errors, markers, labels and legend.
class ChartPainter {
public:
    /// `height` is that of the area within the axes.
    ChartPainter(PlotData plot, const ChartLook& look, double width, double height,
                 bool withLegend);

    [[nodiscard]] const QRectF& area() const { return area_; }
    /// Below the title of the x axis.
    [[nodiscard]] double bottom() const {
        return area_.bottom() + look_.tickLength + 2 * sheet::line + 10;
    }
    /// The line through a curve's points, if it has one, and its pen.
    [[nodiscard]] QPolygonF lineOf(std::size_t curve) const;
    [[nodiscard]] QPen penOf(const Curve& curve) const;

    enum class Lines : std::uint8_t { Draw, AreDrawn };
    void drawUnderLines(QPainter& painter) const;
    void drawFromLinesUp(QPainter& painter, Lines lines);

private:
    [[nodiscard]] double widestLabel(const ChartAxis& axis) const;
    [[nodiscard]] double leftEdge() const;
    [[nodiscard]] ChartAxis bottomAxis(double length) const;
    [[nodiscard]] sheet::Legend legend() const;
    [[nodiscard]] QPointF atShares(double x, double y) const;
    [[nodiscard]] QPointF at(double x, double y) const {
        return atShares(x_.share(x), y_.share(y));
    }
    [[nodiscard]] bool hasPlace(QPointF point) const;
    [[nodiscard]] bool crossesALine(const QRectF& box) const;
    [[nodiscard]] QColor wordsOf(std::optional<Species> species) const;

    void drawTicks(QPainter& painter) const;
    void drawErrors(QPainter& painter, const Curve& curve) const;
    void drawDot(QPainter& painter, QPointF place, std::optional<Species> species,
                 double radius) const;
    void drawCurve(QPainter& painter, std::size_t index, Lines lines) const;
    void placeAnswers();
    void drawMark(QPainter& painter, const PlotMark& mark);
    void drawMarker(QPainter& painter, const PlotMarker& marker);
    void drawLabel(QPainter& painter, const QString& words, QPointF anchor, double nextRow,
                   const QColor& ink);
    void drawWhyEmpty(QPainter& painter) const;
    void drawTitles(QPainter& painter) const;

    PlotData plot_;
    ChartLook look_;
    double width_;
    bool withLegend_;
    ChartAxis y_;
    ChartAxis x_;
    QRectF area_;
    std::vector<QPolygonF> places_; ///< Of each curve's points.
    std::vector<QRectF> labels_;
    std::vector<std::tuple<sheet::Text, QRectF, QColor>>
        overLines_; ///< Drawn last, on a pale ground.
};

} // namespace dimerlab::ui
