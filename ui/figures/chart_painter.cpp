#include "ui/figures/chart_painter.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr double dotRadius = 13;

QColor withOpacity(QColor colour, float opacity) {
    colour.setAlphaF(opacity);
    return colour;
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

} // namespace

ChartPainter::ChartPainter(PlotData plot, const ChartLook& look, double width, double height,
                           bool withLegend)
    : plot_(std::move(plot)), look_(look), width_(width), withLegend_(withLegend),
      y_(plot_, Qt::Vertical, std::clamp(static_cast<int>(height / 160), 4, 10)),
      x_(bottomAxis(width - leftEdge() - sheet::line)) {
    const double right = width - sheet::margin - widestLabel(x_) / 2;
    const double top = sheet::margin + std::max(legend().size().height() + 20, sheet::line / 2);
    area_ = {leftEdge(), top, right - leftEdge(), height};
    for (const Curve& curve : plot_.curves) {
        QPolygonF& places = places_.emplace_back();
        for (const QPointF& point : curve.points)
            if (hasPlace(point))
                places << at(point.x(), point.y());
    }
}

double ChartPainter::widestLabel(const ChartAxis& axis) const {
    double widest = 0;
    for (const ChartAxis::Tick& tick : axis.ticks())
        widest = std::max(widest, sheet::Text{tick.label, look_.axisType}.width());
    return widest;
}

double ChartPainter::leftEdge() const {
    return sheet::margin + sheet::line + 25 + widestLabel(y_) + 18 + look_.tickLength;
}

/// With as many ticks as their labels leave room for.
ChartAxis ChartPainter::bottomAxis(double length) const {
    for (int steps = 10;; --steps) {
        ChartAxis axis(plot_, Qt::Horizontal, steps);
        const auto labels = std::ranges::count_if(
            axis.ticks(), [](const ChartAxis::Tick& tick) { return !tick.label.isEmpty(); });
        if (steps == 2 ||
            static_cast<double>(labels - 1) * (widestLabel(axis) + look_.tickGap) < length)
            return axis;
    }
}

QColor ChartPainter::wordsOf(std::optional<Species> species) const {
    return species ? look_.theme.speciesText[*species] : look_.theme.text;
}

QPen ChartPainter::penOf(const Curve& curve) const {
    QColor ink = look_.theme.colourOf(curve.species);
    double width = curve.style == CurveStyle::Line ? 12 : 8;
    if (curve.role == CurveRole::Pinned)
        width = sheet::hairline;
    else if (curve.role != CurveRole::Current)
        ink = withOpacity(ink, curve.role == CurveRole::Ghost ? 0.27F : 0.5F);
    QPen pen(ink,
             (curve.role == CurveRole::Preview ? 18 : width) * look_.theme.lineScale /
                 look_.theme.textScale,
             Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (curve.species == Species::B)
        pen.setDashPattern({48 / pen.widthF(), 20 / pen.widthF()});
    return pen;
}

QPolygonF ChartPainter::lineOf(std::size_t curve) const {
    const CurveStyle style = plot_.curves.at(curve).style;
    return style == CurveStyle::Line || style == CurveStyle::Counted ? places_[curve] : QPolygonF();
}

void ChartPainter::drawUnderLines(QPainter& painter) const {
    drawTicks(painter);
    for (const Curve& curve : plot_.curves)
        if (curve.role == CurveRole::Current)
            drawErrors(painter, curve);
}

/// Nothing needs clipping, since the axes hold all the data.
void ChartPainter::drawFromLinesUp(QPainter& painter, Lines lines) {
    labels_.clear();
    for (std::size_t index = 0; index < places_.size(); ++index)
        drawCurve(painter, index, lines);
    placeAnswers();
    // Newest first, so that its label is the one to stay.
    for (auto index = std::ssize(plot_.marks) - 1; index >= 0; --index)
        drawMark(painter, plot_.marks[index]);
    for (const PlotMarker& marker : plot_.markers)
        drawMarker(painter, marker);
    for (const auto& [text, box, ink] : std::exchange(overLines_, {})) {
        painter.fillRect(box, withOpacity(look_.theme.card, 0.8F));
        text.draw(painter, {box.left(), box.center().y()}, Qt::AlignLeft, ink);
    }
    if (std::ranges::none_of(plot_.curves, [](const Curve& curve) {
            return curve.role != CurveRole::Ghost && !curve.points.empty();
        }))
        drawWhyEmpty(painter);
    painter.setPen(QPen(look_.axisInk, 6, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(area_);
    drawTitles(painter);
    legend().draw(painter, {area_.left(), sheet::margin}, look_.theme.text);
}

void ChartPainter::drawTitles(QPainter& painter) const {
    sheet::Text{plot_.x.title, look_.axisType}.draw(
        painter, {area_.center().x(), bottom() - sheet::line / 2}, Qt::AlignHCenter, look_.axisInk,
        area_.width());
    sheet::Text title{plot_.y.title, look_.axisType};
    const double room = area_.height() + sheet::line;
    if (0.6 * title.width() > room) // Too small to read if it shrank, so only the symbol stays.
        title.words = title.words.section(' ', 0, 0);
    title.drawUpright(painter, {sheet::margin + sheet::line / 2, area_.center().y()}, look_.axisInk,
                      room);
}

/// Green has squares, so that the species differ without colour.
void ChartPainter::drawDot(QPainter& painter, QPointF place, std::optional<Species> species,
                           double radius) const {
    painter.setPen(Qt::NoPen);
    painter.setBrush(look_.theme.colourOf(species));
    const QPointF half(0.9 * radius, 0.9 * radius);
    if (species == Species::B)
        painter.drawRect(QRectF(place - half, place + half));
    else
        painter.drawEllipse(place, radius, radius);
}

sheet::Legend ChartPainter::legend() const {
    std::vector<sheet::LegendEntry> entries;
    for (const Curve& curve : plot_.curves) {
        const auto drawKey = [this, &curve](QPainter& painter, const QRectF& key) {
            if (curve.style == CurveStyle::Bars) {
                painter.fillRect(key.adjusted(30, 28, 0, -28), look_.theme.colourOf(curve.species));
            } else if (curve.style != CurveStyle::Points) {
                painter.setPen(penOf(curve));
                painter.drawLine(
                    QLineF(key.left(), key.center().y(), key.right(), key.center().y()));
            }
            if (hasDots(curve))
                drawDot(painter, key.center(), curve.species, dotRadius);
        };
        if (withLegend_ && !curve.name.isEmpty() && !curve.points.empty())
            entries.push_back({{curve.name, sheet::Type::Small}, 184, drawKey});
    }
    return {entries, width_ - sheet::margin - leftEdge()};
}

QPointF ChartPainter::atShares(double x, double y) const {
    return {area_.left() + std::clamp(x, 0.0, 1.0) * area_.width(),
            area_.bottom() - std::clamp(y, 0.0, 1.0) * area_.height()};
}

bool ChartPainter::hasPlace(QPointF point) const {
    return std::abs(x_.share(point.x()) - 0.5) < 0.501 &&
           std::abs(y_.share(point.y()) - 0.5) < 0.501;
}

void ChartPainter::drawTicks(QPainter& painter) const {
    const auto draw = [&](const ChartAxis::Tick& tick, QPointF from, QPointF to, QPointF outward) {
        const bool major = !tick.label.isEmpty();
        if (major) {
            painter.setPen(QPen(look_.theme.grid, 4, Qt::SolidLine, Qt::FlatCap));
            painter.drawLine(from, to);
        }
        painter.setPen(QPen(look_.axisInk, major ? 6 : 4, Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(from, from + outward * (major ? look_.tickLength : look_.tickLength / 2));
    };
    for (const ChartAxis::Tick& tick : x_.ticks()) {
        const QPointF foot = atShares(tick.share, 0);
        draw(tick, foot, atShares(tick.share, 1), {0, 1});
        sheet::Text{tick.label, look_.axisType}.draw(
            painter, foot + QPointF(0, look_.tickLength + sheet::line / 2), Qt::AlignHCenter,
            look_.axisInk);
    }
    for (const ChartAxis::Tick& tick : y_.ticks()) {
        const QPointF foot = atShares(0, tick.share);
        draw(tick, foot, atShares(1, tick.share), {-1, 0});
        sheet::Text{tick.label, look_.axisType}.draw(
            painter, foot - QPointF(look_.tickLength + 18, 0), Qt::AlignRight, look_.axisInk);
    }
}

void ChartPainter::drawErrors(QPainter& painter, const Curve& curve) const {
    const bool asBars = curve.style == CurveStyle::Points || curve.style == CurveStyle::Bars;
    QPolygonF band;
    painter.setPen(QPen(look_.theme.colourOf(curve.species), 6, Qt::SolidLine, Qt::FlatCap));
    for (qsizetype index = 0; index < curve.points.size(); ++index) {
        const std::optional<ErrorSpan> span = curve.errorSpan(index, plot_.y.scale);
        if (!span || !hasPlace(curve.points[index]))
            continue;
        const double x = curve.points[index].x();
        const QLineF bar(at(x, span->low), at(x, span->high));
        if (asBars) {
            const QPointF cap(dotRadius, 0);
            painter.drawLines({bar, QLineF(bar.p1() - cap, bar.p1() + cap),
                               QLineF(bar.p2() - cap, bar.p2() + cap)});
        } else {
            band.prepend(bar.p1());
            band.append(bar.p2());
        }
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(withOpacity(look_.theme.colourOf(curve.species), 0.22F));
    if (!band.empty())
        painter.drawPolygon(band);
}

void ChartPainter::drawCurve(QPainter& painter, std::size_t index, Lines lines) const {
    const Curve& curve = plot_.curves[index];
    const QPolygonF& places = places_[index];
    if (curve.style == CurveStyle::Bars) {
        const double half = 0.4 * area_.width() * (x_.share(barPitch(curve)) - x_.share(0));
        for (const QPointF& top : places)
            painter.fillRect(QRectF(top - QPointF(half, 0), QPointF(top.x() + half, at(0, 0).y())),
                             look_.theme.colourOf(curve.species));
    } else if (lines == Lines::Draw && lineOf(index).size() > 1) {
        painter.setPen(penOf(curve));
        painter.setBrush(Qt::NoBrush);
        painter.drawPolyline(places);
    }
    if (hasDots(curve) || places.size() == 1)
        for (const QPointF& place : places)
            drawDot(painter, place, curve.species, dotRadius);
}

void ChartPainter::placeAnswers() {
    QPointF corner = area_.topRight() + QPointF(-20, 55);
    for (const PlotAnswer& answer : plot_.answers) {
        const sheet::Text text{answer.text, sheet::Type::Small};
        labels_.emplace_back(corner - QPointF(text.width(), 40), QSizeF(text.width(), 80));
        overLines_.emplace_back(text, labels_.back(), wordsOf(answer.species));
        corner.ry() += 85;
    }
}

void ChartPainter::drawMark(QPainter& painter, const PlotMark& mark) {
    const QColor& ink = look_.theme.quietText;
    const QRectF span(atShares(x_.share(mark.from), 1), atShares(x_.share(mark.to), 0));
    if (span.width() > 0)
        painter.fillRect(span, withOpacity(ink, 0.1F));
    painter.setPen(dottedPen(ink));
    painter.drawLine(span.topRight(), span.bottomRight());
    drawLabel(painter, mark.label, span.topRight() + QPointF(0, 65), 85, ink);
}

void ChartPainter::drawMarker(QPainter& painter, const PlotMarker& marker) {
    if (!hasPlace(marker.place))
        return;
    const QPointF place = at(marker.place.x(), marker.place.y());
    if (marker.style == MarkerStyle::Ball) {
        painter.setPen(QPen(look_.theme.text, 7));
        painter.setBrush(look_.theme.colourOf(marker.species));
        painter.drawEllipse(place, 30, 30);
        drawLabel(painter, marker.label, place - QPointF(0, 70), 140, wordsOf(marker.species));
        return;
    }
    const QPointF foot(place.x(), area_.bottom());
    painter.setPen(dottedPen(look_.theme.colourOf(marker.species)));
    painter.drawLine(place, foot);
    drawLabel(painter, marker.label, foot - QPointF(0, 65), -85, wordsOf(marker.species));
}

/// Beside the anchor, on a side and in a row where it covers nothing, or failing that only curves.
/// If it would always cover another label, it is left out.
void ChartPainter::drawLabel(QPainter& painter, const QString& words, QPointF anchor,
                             double nextRow, const QColor& ink) {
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
                if (avoidLines)
                    text.draw(painter, {box.left(), box.center().y()}, Qt::AlignLeft, ink);
                else
                    overLines_.emplace_back(text, box, ink);
                labels_.push_back(box);
                return;
            }
}

bool ChartPainter::crossesALine(const QRectF& box) const {
    const auto crosses = [&box](QPointF from, QPointF to) {
        return box.intersects(QRectF(from, to).normalized().adjusted(-8, -8, 8, 8));
    };
    for (const QPolygonF& places : places_)
        if (std::ranges::adjacent_find(places, crosses) != places.end())
            return true;
    return std::ranges::any_of(plot_.markers, [&](const PlotMarker& marker) {
        const QPointF top = at(marker.place.x(), marker.place.y());
        return marker.style == MarkerStyle::DropLine && crosses(top, {top.x(), area_.bottom()});
    });
}

void ChartPainter::drawWhyEmpty(QPainter& painter) const {
    const QStringList lines =
        sheet::wrapped(plot_.whenEmpty.split(' '), " ", 0.9 * area_.width(), sheet::Type::Small);
    QPointF anchor = area_.center();
    anchor.ry() -= sheet::line * static_cast<double>(lines.size() - 1) / 2;
    for (const QString& words : lines) {
        sheet::Text{words, sheet::Type::Small}.draw(painter, anchor, Qt::AlignHCenter,
                                                    look_.axisInk);
        anchor.ry() += sheet::line;
    }
}

} // namespace dimerlab::ui
