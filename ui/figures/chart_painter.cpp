#include "ui/figures/chart_painter.h"

#include "ui/figures/chart_symbols.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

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

/// The part of a line within the unit square. Qt writes no clipping into an SVG.
std::optional<QLineF> withinUnitSquare(const QLineF& line) {
    constexpr double slack = 1e-3;
    double enters = 0;
    double leaves = 1;
    for (const auto& [start, change] : {std::pair{line.x1(), line.dx()}, {line.y1(), line.dy()}}) {
        if (change == 0 && std::abs(start - 0.5) > 0.5 + slack)
            return std::nullopt;
        if (change == 0)
            continue;
        const double atLow = (-slack - start) / change;
        const double atHigh = (1 + slack - start) / change;
        enters = std::max(enters, std::min(atLow, atHigh));
        leaves = std::min(leaves, std::max(atLow, atHigh));
    }
    if (enters > leaves)
        return std::nullopt;
    return QLineF(line.pointAt(enters), line.pointAt(leaves));
}

} // namespace

ChartPainter::ChartPainter(PlotData plot, const ChartLook& look, double width, double height,
                           const QMarginsF& insets)
    : plot_(std::move(plot)), look_(look), width_(width),
      y_(plot_, Qt::Vertical, std::clamp(static_cast<int>(height / 160), 4, 10)),
      x_(bottomAxis(width - std::max(leftEdge(), insets.left()) - sheet::line)) {
    std::erase_if(plot_.marks, [this](const PlotMark& mark) {
        return !(x_.share(mark.to) > -0.001 && x_.share(mark.to) < 1.001);
    });
    std::erase_if(plot_.markers,
                  [this](const PlotMarker& marker) { return !hasPlace(marker.place); });
    const double left = std::max(leftEdge(), insets.left());
    const double right = width - std::max(sheet::margin + widestLabel(x_) / 2, insets.right());
    area_ = {left, 0, right - left, height};
    std::vector<double> marksAt(plot_.marks.size());
    std::ranges::transform(plot_.marks, marksAt.begin(),
                           [this](const PlotMark& mark) { return lineOf(mark).x1(); });
    markRow_.emplace(plot_.marks, marksAt, Range{left - 60, width - sheet::margin}, look.medium);
    area_.moveTop(std::max((look.medium == Medium::Paper ? sheet::margin : 0) +
                               std::max(sheet::line / 2, markRow_->height()),
                           insets.top()));
    for (const Curve& curve : plot_.curves) {
        QPolygonF& places = places_.emplace_back();
        for (const QPointF& point : curve.points)
            if (hasPlace(point))
                places << at(point.x(), point.y());
        lines_.push_back(linesThrough(curve));
    }
    placeLabels();
}

QMarginsF ChartPainter::insets() const {
    return {area_.left(), area_.top(), width_ - area_.right(),
            look_.tickLength + (plot_.x.title.isEmpty() ? 1 : 2) * sheet::line + 10};
}

std::vector<QPolygonF> ChartPainter::linesThrough(const Curve& curve) const {
    std::vector<QPolygonF> lines;
    std::optional<QPointF> last;
    for (const QPointF& point : curve.points) {
        const QPointF next(x_.share(point.x()), y_.share(point.y()));
        if (!std::isfinite(next.x() + next.y()) || curve.style == CurveStyle::Points ||
            curve.style == CurveStyle::Bars || curve.style == CurveStyle::Bounds)
            continue;
        if (const auto part = last ? withinUnitSquare({*last, next}) : std::nullopt) {
            const QPointF from = atShares(part->x1(), part->y1());
            if (lines.empty() || QLineF(lines.back().back(), from).length() > 0.01)
                lines.emplace_back() << from;
            lines.back() << atShares(part->x2(), part->y2());
        }
        last = next;
    }
    return lines;
}

QRectF ChartPainter::barAt(QPointF top, const Curve& curve) const {
    const double half = 0.4 * area_.width() * (x_.share(barPitch(curve)) - x_.share(0));
    return QRectF(top - QPointF(half, 0), QPointF(top.x() + half, at(1, 0).y())).normalized() &
           area_;
}

QLineF ChartPainter::lineOf(const PlotMark& mark) const {
    return {atShares(x_.share(mark.to), 1), atShares(x_.share(mark.to), 0)};
}

QLineF ChartPainter::lineOf(const PlotMarker& marker) const {
    const QPointF place = at(marker.place.x(), marker.place.y());
    return {place,
            marker.style == MarkerStyle::DropLine ? QPointF(place.x(), area_.bottom()) : place};
}

std::vector<QLineF> ChartPainter::strokes() const {
    std::vector<QLineF> strokes;
    for (std::size_t index = 0; index < lines_.size(); ++index) {
        for (const QPolygonF& line : lines_[index])
            for (qsizetype end = 1; end < line.size(); ++end)
                strokes.emplace_back(line[end - 1], line[end]);
        const Curve& curve = plot_.curves[index];
        for (qsizetype point = 0; point < curve.points.size() && lines_[index].empty(); ++point)
            if (const QPointF value = curve.points[point]; hasPlace(value)) {
                const ErrorSpan span =
                    curve.errorSpan(point, plot_.y.scale).value_or(ErrorSpan{value.y(), value.y()});
                strokes.emplace_back(at(value.x(), curve.style == CurveStyle::Bars ? 0 : span.low),
                                     at(value.x(), span.high));
            }
    }
    for (const PlotMark& mark : plot_.marks)
        strokes.push_back(lineOf(mark));
    for (const PlotMarker& marker : plot_.markers)
        strokes.push_back(lineOf(marker));
    return strokes;
}

void ChartPainter::placeLabels() {
    LabelRoom room(area_);
    for (const QLineF& stroke : strokes())
        room.block(stroke);
    constexpr QPointF symbol(symbolRadius, symbolRadius);
    for (std::size_t index = 0; index < lines_.size(); ++index)
        for (const QPointF place : symbolPlaces(lines_[index], plot_.curves[index], area_.left()))
            room.block(QRectF(place - symbol, place + symbol));
    std::vector<PlotMarker> dropLines;
    QPolygonF tops;
    for (const PlotMarker& marker : plot_.markers)
        if (const QPointF place = lineOf(marker).p1(); marker.style == MarkerStyle::DropLine) {
            dropLines.push_back(marker);
            tops << place;
        } else if (marker.style == MarkerStyle::Ball) {
            room.block(QRectF(place - QPointF(34, 34), QSizeF(68, 68)));
        }
    labels_.emplace(std::move(room), area_);
    const auto addAll = [this](MarkerStyle style) {
        for (const PlotMarker& marker : plot_.markers)
            if (marker.style == style)
                labels_->addMarker(marker, lineOf(marker).p1(), look_.theme);
    };
    // What must be nearest its place chooses first.
    addAll(MarkerStyle::Tag);
    labels_->addAtTops(dropLines, tops, look_.theme);
    addAll(MarkerStyle::Ball);
    // A figure has a caption for the labels that found no room. A screen has only the corner.
    std::vector<PlotAnswer> answers = plot_.answers;
    if (look_.medium != Medium::Paper)
        for (const QString& note : labels_->notes())
            answers.push_back({{}, note});
    labels_->addAnswers(answers, look_.theme);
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

QPen ChartPainter::penOf(const Curve& curve) const {
    QColor ink = look_.theme.colourOf(curve.species);
    double width = curve.style == CurveStyle::Line && !curve.comparedAs ? 12 : 8;
    if (curve.role == CurveRole::Pinned)
        width = sheet::hairline;
    else if (curve.role == CurveRole::Predicted)
        ink = look_.theme.accent;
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
    QPolygonF joined;
    for (const QPolygonF& line : lines_.at(curve))
        joined << line;
    return joined;
}

void ChartPainter::drawUnderLines(QPainter& painter) const {
    drawTicks(painter);
    for (const Curve& curve : plot_.curves)
        if (curve.role == CurveRole::Current)
            drawErrors(painter, curve);
}

void ChartPainter::drawFromLinesUp(QPainter& painter, Lines lines) const {
    for (std::size_t index = 0; index < places_.size(); ++index)
        drawCurve(painter, index, lines);
    for (std::size_t index = 0; index < lines_.size(); ++index)
        if (const Curve& curve = plot_.curves[index]; curve.comparedAs && !hasDots(curve))
            for (const QPointF place : symbolPlaces(lines_[index], curve, area_.left()))
                drawSymbol(painter, place, *curve.comparedAs, look_.theme.colourOf(curve.species),
                           look_.theme);
    for (const PlotMark& mark : plot_.marks)
        drawMark(painter, mark);
    for (const PlotMarker& marker : plot_.markers)
        drawMarker(painter, marker);
    markRow_->draw(painter, area_.top(), look_.theme);
    labels_->draw(painter);
    if (std::ranges::none_of(plot_.curves, [](const Curve& curve) {
            return curve.role != CurveRole::Ghost && !curve.points.empty();
        }))
        drawWhyEmpty(painter);
    painter.setPen(QPen(look_.axisInk, 6, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(area_);
    drawTitles(painter);
}

void ChartPainter::drawTitles(QPainter& painter) const {
    sheet::Text{plot_.x.title, look_.axisType}.draw(
        painter, {area_.center().x(), area_.bottom() + insets().bottom() - sheet::line / 2},
        Qt::AlignHCenter, look_.axisInk, area_.width());
    sheet::Text title{plot_.y.title, look_.axisType};
    const double room = area_.height() + sheet::line;
    if (0.6 * title.width() > room) // Too small to read if it shrank, so only the symbol stays.
        title.words = title.words.section(' ', 0, 0);
    title.drawUpright(painter, {sheet::margin + sheet::line / 2, area_.center().y()}, look_.axisInk,
                      room);
}

std::vector<sheet::LegendEntry> ChartPainter::legendEntries() const {
    std::vector<sheet::LegendEntry> entries;
    for (const Curve& curve : plot_.curves) {
        const auto drawKey = [style = curve.style, plain = Curve{curve.species},
                              dots = hasDots(curve) && (!curve.comparedAs || curve.countedInRun),
                              pen = penOf(curve),
                              theme = look_.theme](QPainter& painter, const QRectF& key) {
            const QColor colour = theme.colourOf(plain.species);
            if (style == CurveStyle::Bars) {
                painter.fillRect(key.adjusted(30, 28, 0, -28), colour);
            } else if (style == CurveStyle::Bounds) {
                drawUpperBound(painter, key.center() - QPointF(0, 2.5 * dotRadius), colour);
            } else if (style != CurveStyle::Points) {
                painter.setPen(pen);
                painter.drawLine(
                    QLineF(key.left(), key.center().y(), key.right(), key.center().y()));
            }
            if (dots)
                drawDot(painter, key.center(), plain, theme);
        };
        if (!curve.name.isEmpty() && !curve.points.empty())
            entries.push_back(
                {{curve.name, sheet::Type::Small},
                 curve.style == CurveStyle::Points || curve.style == CurveStyle::Bounds ? 60.0
                                                                                        : 184.0,
                 drawKey});
    }
    // The colour and the dashes give the species, and the symbols give the run.
    for (const Curve& curve : plot_.curves)
        if (curve.comparedAs)
            entries.push_back({{curve.comparedAs->label, sheet::Type::Small},
                               60,
                               [run = *curve.comparedAs, theme = look_.theme](QPainter& painter,
                                                                              const QRectF& key) {
                                   drawSymbol(painter, key.center(), run, theme.text, theme);
                               }});
    if (std::ranges::count(plot_.markers, MarkerStyle::Ball, &PlotMarker::style) > 0)
        entries.push_back({{"a nucleus on the lattice", sheet::Type::Small},
                           2 * ballRadius,
                           [theme = look_.theme](QPainter& painter, const QRectF& key) {
                               drawBall(painter, key.center(), theme.grid, theme);
                           }});
    return entries;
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
        const double x = curve.points[index].x();
        if (!span ||
            (asBars ? !hasPlace(curve.points[index]) : !(std::abs(x_.share(x) - 0.5) < 0.501)))
            continue;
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
        for (const QPointF& top : curve.points)
            if (std::abs(x_.share(top.x()) - 0.5) < 0.501)
                painter.fillRect(barAt(at(top.x(), top.y()), curve),
                                 look_.theme.colourOf(curve.species));
    } else if (lines == Lines::Draw) {
        painter.setPen(penOf(curve));
        painter.setBrush(Qt::NoBrush);
        for (const QPolygonF& line : lines_[index])
            painter.drawPolyline(line);
    }
    if (curve.style == CurveStyle::Bounds)
        for (const QPointF& place : places)
            drawUpperBound(painter, place, look_.theme.colourOf(curve.species));
    else if (hasDots(curve) || curve.points.size() == 1)
        for (const QPointF& place : places)
            drawDot(painter, place, curve, look_.theme);
}

void ChartPainter::drawMark(QPainter& painter, const PlotMark& mark) const {
    const QColor& ink = look_.theme.quietText;
    const QLineF line = lineOf(mark);
    if (mark.from < mark.to)
        painter.fillRect(QRectF(atShares(x_.share(mark.from), 1), line.p2()),
                         withOpacity(ink, 0.1F));
    painter.setPen(mark.isSnapshot
                       ? QPen(withOpacity(ink, 0.7F), sheet::hairline, Qt::SolidLine, Qt::FlatCap)
                       : dottedPen(ink));
    painter.drawLine(line);
}

void ChartPainter::drawMarker(QPainter& painter, const PlotMarker& marker) const {
    const QColor colour = look_.theme.colourOf(marker.species);
    if (marker.style == MarkerStyle::Ball) {
        drawBall(painter, lineOf(marker).p1(), colour, look_.theme);
    } else if (marker.style == MarkerStyle::DropLine) {
        painter.setPen(dottedPen(colour));
        painter.drawLine(lineOf(marker));
    }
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
