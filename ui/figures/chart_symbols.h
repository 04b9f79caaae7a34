#pragma once

#include "ui/figures/sheet.h"

/// The small shapes on a chart's curves, which keep curves apart without colour.
namespace dimerlab::ui {

inline constexpr double dotRadius = 13;
inline constexpr double ballRadius = 30;
inline constexpr double symbolRadius = 21;

/// Red has circles, and green squares. A compared run has its own symbol.
void drawDot(QPainter& painter, QPointF place, const Curve& curve, const Theme& theme);
/// An arrow that hangs from the place.
void drawUpperBound(QPainter& painter, QPointF place, const QColor& colour);
void drawBall(QPainter& painter, QPointF place, const QColor& colour, const Theme& theme);
/// Of each compared run in turn: a disc, an open square, a triangle and an open diamond.
void drawSymbol(QPainter& painter, QPointF place, const ComparedAs& run, const QColor& colour,
                const Theme& theme, double radius = symbolRadius);

/// At even steps from `left`, which differ for each curve, so that curves that lie on each other
/// all show. None for a curve that is not compared.
QPolygonF symbolPlaces(const std::vector<QPolygonF>& lines, const Curve& curve, double left);

} // namespace dimerlab::ui
