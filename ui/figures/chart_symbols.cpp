#include "ui/figures/chart_symbols.h"

#include <cmath>

namespace dimerlab::ui {

void drawDot(QPainter& painter, QPointF place, const Curve& curve, const Theme& theme) {
    const QColor colour = theme.colourOf(curve.species);
    if (curve.comparedAs)
        return drawSymbol(painter, place, *curve.comparedAs, colour, theme, dotRadius);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    const QPointF half(0.9 * dotRadius, 0.9 * dotRadius);
    if (curve.species == Species::B)
        painter.drawRect(QRectF(place - half, place + half));
    else
        painter.drawEllipse(place, dotRadius, dotRadius);
}

void drawUpperBound(QPainter& painter, QPointF place, const QColor& colour) {
    const QPointF tip = place + QPointF(0, 5 * dotRadius);
    const QPointF half(1.5 * dotRadius, 0);
    const QPointF neck = tip - QPointF(0, 2 * dotRadius);
    painter.setPen(QPen(colour, 8, Qt::SolidLine, Qt::FlatCap));
    painter.drawLines({QLineF(place - half, place + half), QLineF(place, neck)});
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF{{tip, neck - 0.7 * half, neck + 0.7 * half}});
}

void drawBall(QPainter& painter, QPointF place, const QColor& colour, const Theme& theme) {
    painter.setPen(QPen(theme.text, 7));
    painter.setBrush(colour);
    painter.drawEllipse(place, ballRadius, ballRadius);
}

void drawSymbol(QPainter& painter, QPointF place, const ComparedAs& run, const QColor& colour,
                const Theme& theme, double radius) {
    static const std::array<QPolygonF, 3> outlines{
        QList<QPointF>{{-0.9, -0.9}, {0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}},
        QList<QPointF>{{0, -1.2}, {1.1, 0.75}, {-1.1, 0.75}},
        QList<QPointF>{{0, -1.35}, {1, 0}, {0, 1.35}, {-1, 0}}};
    painter.setPen(QPen(colour, radius / 3, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    painter.setBrush(run.index % 2 == 0 ? colour : theme.card);
    if (run.index == 0)
        painter.drawEllipse(place, 0.9 * radius, 0.9 * radius);
    else
        painter.drawPolygon(QTransform::fromScale(radius, radius)
                                .map(outlines.at(run.index - 1))
                                .translated(place));
}

QPolygonF symbolPlaces(const std::vector<QPolygonF>& lines, const Curve& curve, double left) {
    if (!curve.comparedAs)
        return {};
    constexpr double step = 260;
    constexpr std::array shifts{0.125, 0.625, 0.375, 0.875};
    const double start = left + step * (shifts.at(curve.comparedAs->index) +
                                        (curve.species == Species::B ? 0.125 : 0));
    QPolygonF places;
    for (const QPolygonF& line : lines)
        for (qsizetype end = 1; end < line.size(); ++end) {
            const QLineF piece(line[end - 1], line[end]);
            for (int count = static_cast<int>(std::ceil((piece.x1() - start) / step));
                 start + count * step < piece.x2(); ++count)
                places << piece.pointAt((start + count * step - piece.x1()) / piece.dx());
        }
    return places;
}

} // namespace dimerlab::ui
