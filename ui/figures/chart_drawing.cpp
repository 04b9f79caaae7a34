#include "ui/figures/chart_drawing.h"

#include "ui/figures/captions.h"
#include "ui/figures/chart_axis.h"
#include "ui/figures/chart_map.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr double tickLength = 28;
constexpr double dotRadius = 13;

bool isPrinted(const Curve& curve) {
    return curve.role != CurveRole::Ghost && !curve.points.empty();
}

QColor inkOf(std::optional<Species> species) {
    return species ? sheet::colours().species[*species] : sheet::colours().text;
}

QColor labelInkOf(std::optional<Species> species) {
    return species ? sheet::colours().speciesText[*species] : sheet::colours().text;
}

QColor withOpacity(QColor colour, float opacity) {
    colour.setAlphaF(opacity);
    return colour;
}

QPen curvePen(const Curve& curve) {
    const double usual = curve.style == CurveStyle::Line ? 12 : 8;
    QPen pen(inkOf(curve.species), curve.role == CurveRole::Pinned ? sheet::hairline : usual,
             Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (curve.species == Species::B)
        pen.setDashPattern({48 / pen.widthF(), 20 / pen.widthF()});
    return pen;
}

QPen dottedPen(const QColor& colour) {
    QPen pen(colour, 6, Qt::SolidLine, Qt::FlatCap);
    pen.setDashPattern({1.5, 2});
    return pen;
}

/// Dots would merge into a band once there are many.
bool hasDots(const Curve& curve) {
    return curve.style == CurveStyle::Points ||
           (curve.style == CurveStyle::Counted && curve.points.size() <= 60 &&
            curve.role == CurveRole::Current);
}

/// Green has squares, so that the species differ in print without colour.
void drawDot(QPainter& painter, QPointF place, std::optional<Species> species, double radius) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(inkOf(species));
    const QPointF half(0.9 * radius, 0.9 * radius);
    if (species == Species::B)
        painter.drawRect(QRectF(place - half, place + half));
    else
        painter.drawEllipse(place, radius, radius);
}

std::vector<sheet::LegendEntry> curveLegend(const PlotData& plot) {
    std::vector<sheet::LegendEntry> entries;
    for (const Curve& curve : plot.curves) {
        const auto drawKey = [curve](QPainter& painter, const QRectF& key) {
            if (curve.style == CurveStyle::Bars) {
                painter.fillRect(key.adjusted(30, 28, 0, -28), inkOf(curve.species));
            } else if (curve.style != CurveStyle::Points) {
                painter.setPen(curvePen(curve));
                painter.drawLine(
                    QLineF(key.left(), key.center().y(), key.right(), key.center().y()));
            }
            if (hasDots(curve))
                drawDot(painter, key.center(), curve.species, dotRadius);
        };
        if (!curve.name.isEmpty())
            entries.push_back({{curve.name, sheet::Type::Small}, 184, drawKey});
    }
    return entries;
}

/// Draws within the axes. Nothing needs clipping, since the axes hold all the data.
class ChartPainter {
public:
    ChartPainter(QPainter& painter, const PlotData& plot, const QRectF& area, const ChartAxis& x,
                 const ChartAxis& y)
        : painter_(painter), plot_(plot), area_(area), x_(x), y_(y) {}

    void draw() {
        drawTicks();
        for (const Curve& curve : plot_.curves)
            if (curve.role == CurveRole::Current)
                drawErrors(curve);
        for (const Curve& curve : plot_.curves)
            drawCurve(curve);
        for (auto index = std::ssize(plot_.marks) - 1; index >= 0; --index)
            drawMark(plot_.marks[index]);
        for (const PlotMarker& marker : plot_.markers)
            drawMarker(marker);
        if (plot_.curves.empty())
            drawWhyEmpty();
        painter_.setPen(QPen(sheet::colours().text, 6, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
        painter_.setBrush(Qt::NoBrush);
        painter_.drawRect(area_);
    }

private:
    [[nodiscard]] QPointF atShares(double x, double y) const {
        return {area_.left() + std::clamp(x, 0.0, 1.0) * area_.width(),
                area_.bottom() - std::clamp(y, 0.0, 1.0) * area_.height()};
    }
    [[nodiscard]] QPointF at(double x, double y) const {
        return atShares(x_.share(x), y_.share(y));
    }
    [[nodiscard]] bool hasPlace(QPointF point) const {
        return std::abs(x_.share(point.x()) - 0.5) < 0.501 &&
               std::abs(y_.share(point.y()) - 0.5) < 0.501;
    }

    void drawTicks() {
        const auto draw = [this](const ChartAxis::Tick& tick, QPointF from, QPointF to,
                                 QPointF outward) {
            const bool major = !tick.label.isEmpty();
            if (major) {
                painter_.setPen(QPen(sheet::colours().grid, 4, Qt::SolidLine, Qt::FlatCap));
                painter_.drawLine(from, to);
            }
            painter_.setPen(QPen(sheet::colours().text, major ? 6 : 4, Qt::SolidLine, Qt::FlatCap));
            painter_.drawLine(from, from + outward * (major ? tickLength : tickLength / 2));
        };
        for (const ChartAxis::Tick& tick : x_.ticks()) {
            const QPointF foot = atShares(tick.share, 0);
            draw(tick, foot, atShares(tick.share, 1), {0, 1});
            sheet::Text{tick.label}.draw(painter_, foot + QPointF(0, tickLength + sheet::line / 2),
                                         Qt::AlignHCenter);
        }
        for (const ChartAxis::Tick& tick : y_.ticks()) {
            const QPointF foot = atShares(0, tick.share);
            draw(tick, foot, atShares(1, tick.share), {-1, 0});
            sheet::Text{tick.label}.draw(painter_, foot - QPointF(tickLength + 18, 0),
                                         Qt::AlignRight);
        }
    }

    void drawErrors(const Curve& curve) {
        const bool asBars = curve.style == CurveStyle::Points || curve.style == CurveStyle::Bars;
        QPolygonF band;
        painter_.setPen(QPen(inkOf(curve.species), 6, Qt::SolidLine, Qt::FlatCap));
        for (qsizetype index = 0; index < curve.points.size(); ++index) {
            const std::optional<ErrorSpan> span = curve.errorSpan(index, plot_.y.scale);
            if (!span || !hasPlace(curve.points[index]))
                continue;
            const double x = curve.points[index].x();
            const QLineF bar(at(x, span->low), at(x, span->high));
            if (asBars) {
                const QPointF cap(dotRadius, 0);
                painter_.drawLines({bar, QLineF(bar.p1() - cap, bar.p1() + cap),
                                    QLineF(bar.p2() - cap, bar.p2() + cap)});
            } else {
                band.prepend(bar.p1());
                band.append(bar.p2());
            }
        }
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(withOpacity(inkOf(curve.species), 0.22F));
        if (!band.empty())
            painter_.drawPolygon(band);
    }

    void drawCurve(const Curve& curve) {
        QPolygonF places;
        for (const QPointF& point : curve.points)
            if (hasPlace(point))
                places << at(point.x(), point.y());
        if (curve.style == CurveStyle::Bars) {
            const double half = 0.4 * area_.width() * (x_.share(barPitch(curve)) - x_.share(0));
            for (const QPointF& top : places)
                painter_.fillRect(
                    QRectF(top - QPointF(half, 0), QPointF(top.x() + half, at(0, 0).y())),
                    inkOf(curve.species));
        } else if (curve.style != CurveStyle::Points && places.size() > 1) {
            painter_.setPen(curvePen(curve));
            painter_.setBrush(Qt::NoBrush);
            painter_.drawPolyline(places);
        }
        if (hasDots(curve) || places.size() == 1)
            for (const QPointF& place : places)
                drawDot(painter_, place, curve.species, dotRadius);
    }

    void drawMark(const PlotMark& mark) {
        const QColor& ink = sheet::colours().quietText;
        const QRectF span(atShares(x_.share(mark.from), 1), atShares(x_.share(mark.to), 0));
        if (span.width() > 0)
            painter_.fillRect(span, withOpacity(ink, 0.1F));
        painter_.setPen(dottedPen(ink));
        painter_.drawLine(span.topRight(), span.bottomRight());
        drawLabel(mark.label, span.topRight() + QPointF(0, 65), 85, ink);
    }

    void drawMarker(const PlotMarker& marker) {
        if (!hasPlace(marker.place))
            return;
        const QPointF place = at(marker.place.x(), marker.place.y());
        if (marker.style == MarkerStyle::Ball) {
            drawDot(painter_, place, marker.species, 2 * dotRadius);
            drawLabel(marker.label, place - QPointF(0, 70), 140, labelInkOf(marker.species));
            return;
        }
        const QPointF foot(place.x(), area_.bottom());
        painter_.setPen(dottedPen(inkOf(marker.species)));
        painter_.drawLine(place, foot);
        drawLabel(marker.label, foot - QPointF(0, 65), -85, labelInkOf(marker.species));
    }

    /// Beside the anchor, on a side and in a row where it covers nothing, or failing that only
    /// curves. If it would always cover another label, it is left out.
    void drawLabel(const QString& words, QPointF anchor, double nextRow, const QColor& ink) {
        const sheet::Text text{words, sheet::Type::Small};
        for (const bool avoidLines : {true, false})
            for (int row = 0; row < 4; ++row)
                for (const double shift : {20.0, -20 - text.width()}) {
                    const QRectF box(anchor + QPointF(shift, row * nextRow - 40),
                                     QSizeF(text.width(), 80));
                    const auto covers = [&box](const QRectF& one) { return one.intersects(box); };
                    if (!area_.contains(box) || std::ranges::any_of(labels_, covers) ||
                        (avoidLines && crossesALine(box)))
                        continue;
                    text.draw(painter_, {box.left(), box.center().y()}, Qt::AlignLeft, ink);
                    labels_.push_back(box);
                    return;
                }
    }

    [[nodiscard]] bool crossesALine(const QRectF& box) const {
        const auto crosses = [&box](QPointF from, QPointF to) {
            return box.intersects(QRectF(from, to).normalized().adjusted(-8, -8, 8, 8));
        };
        for (const Curve& curve : plot_.curves)
            for (qsizetype index = 1; index < curve.points.size(); ++index)
                if (const QPointF from = curve.points[index - 1], to = curve.points[index];
                    crosses(at(from.x(), from.y()), at(to.x(), to.y())))
                    return true;
        return std::ranges::any_of(plot_.markers, [&](const PlotMarker& marker) {
            const QPointF top = at(marker.place.x(), marker.place.y());
            return marker.style == MarkerStyle::DropLine && crosses(top, {top.x(), area_.bottom()});
        });
    }

    void drawWhyEmpty() {
        const QStringList lines = sheet::wrapped(plot_.whenEmpty.split(' '), " ",
                                                 0.9 * area_.width(), sheet::Type::Small);
        QPointF anchor = area_.center();
        anchor.ry() -= sheet::line * static_cast<double>(lines.size() - 1) / 2;
        for (const QString& words : lines) {
            sheet::Text{words, sheet::Type::Small}.draw(painter_, anchor, Qt::AlignHCenter);
            anchor.ry() += sheet::line;
        }
    }

    QPainter& painter_;
    const PlotData& plot_;
    QRectF area_;
    const ChartAxis& x_;
    const ChartAxis& y_;
    std::vector<QRectF> labels_;
};

double widestLabel(const ChartAxis& axis) {
    double widest = 0;
    for (const ChartAxis::Tick& tick : axis.ticks())
        widest = std::max(widest, sheet::Text{tick.label}.width());
    return widest;
}

/// With as many ticks as their labels leave room for.
ChartAxis bottomAxis(const PlotData& plot, double length) {
    for (int steps = 10;; --steps) {
        ChartAxis axis(plot, Qt::Horizontal, steps);
        const auto labels = std::ranges::count_if(
            axis.ticks(), [](const ChartAxis::Tick& tick) { return !tick.label.isEmpty(); });
        if (steps == 2 || static_cast<double>(labels - 1) * (widestLabel(axis) + 110) < length)
            return axis;
    }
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
    const ChartAxis y(plot, Qt::Vertical, std::clamp(static_cast<int>(height / 160), 4, 10));
    const double left = sheet::margin + sheet::line + 25 + widestLabel(y) + 18 + tickLength;
    const ChartAxis x = bottomAxis(plot, width - left - sheet::line);
    const double right = width - sheet::margin - widestLabel(x) / 2;

    const sheet::Legend legend(style.legend ? curveLegend(plot) : std::vector<sheet::LegendEntry>{},
                               width - sheet::margin - left);
    const double top = sheet::margin + std::max(legend.size().height() + 20, sheet::line / 2);
    const QRectF area(left, top, right - left, height);
    const double captionTop = area.bottom() + tickLength + 2 * sheet::line + 10;
    const sheet::Caption caption(captionOf(figure, style), width - sheet::margin - left);

    const auto paint = [=](QPainter& painter) {
        const QColor& ink = sheet::colours().text;
        ChartPainter(painter, plot, area, x, y).draw();
        sheet::Text{plot.x.title}.draw(painter, {area.center().x(), captionTop - sheet::line / 2},
                                       Qt::AlignHCenter, ink, area.width());
        painter.save();
        painter.translate(sheet::margin + sheet::line / 2, area.center().y());
        painter.rotate(-90);
        sheet::Text{plot.y.title}.draw(painter, {}, Qt::AlignHCenter, ink, height + sheet::line);
        painter.restore();
        legend.draw(painter, {left, sheet::margin});
        caption.draw(painter, {left, captionTop});
    };
    return {{width, captionTop + caption.height() + sheet::margin}, paint};
}

} // namespace dimerlab::ui
