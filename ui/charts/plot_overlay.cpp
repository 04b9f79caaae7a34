#include "ui/charts/plot_overlay.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

class Overlay {
public:
    Overlay(QPainter& painter, const PlotData& plot, const PlotFrame& frame, const Theme& theme)
        : painter_(painter), plot_(plot), frame_(frame), theme_(theme) {}

    void draw() {
        drawAxisText();
        painter_.save();
        painter_.setClipRect(frame_.area);
        for (const Curve& curve : plot_.curves) {
            if (curve.role != CurveRole::Current)
                continue;
            if (curve.style == CurveStyle::Bars)
                drawBars(curve);
            else if (curve.style == CurveStyle::Points)
                drawPoints(curve);
            else
                drawBand(curve);
        }
        painter_.restore();
        drawMarks();
        drawMarkers();
        drawAnswers();
    }

private:
    void write(QPointF anchor, Qt::Alignment alignment, const QString& text) {
        painter_.drawText(QRectF(anchor, QSizeF(0, 0)),
                          static_cast<int>(alignment) | Qt::TextDontClip, text);
    }

    [[nodiscard]] bool isInFrame(QPointF pixel) const {
        return frame_.area.adjusted(-1, -1, 1, 1).contains(pixel);
    }

    void drawAxisText() {
        const QRectF& area = frame_.area;
        const double line = painter_.fontMetrics().height();
        painter_.setPen(theme_.quietText);
        for (int tick = 0; tick <= frame_.x.steps; ++tick)
            write({frame_.pixelX(frame_.x.value(tick)), area.bottom() + 5 + line / 2},
                  Qt::AlignCenter, frame_.x.label(tick));
        for (int tick = 0; tick <= frame_.y.steps; ++tick)
            write({area.left() - 8, area.bottom() - area.height() * tick / frame_.y.steps},
                  Qt::AlignRight | Qt::AlignVCenter, frame_.y.label(tick));
        write({area.center().x(), frame_.widget.height() - line / 2 - 1}, Qt::AlignCenter,
              plot_.x.title);

        // A low chart keeps the title's symbol and drops the words after it.
        QString title = plot_.y.title;
        if (painter_.fontMetrics().horizontalAdvance(title) > frame_.widget.height())
            title = title.section(' ', 0, 0);
        const double halfTitle = painter_.fontMetrics().horizontalAdvance(title) / 2.0;
        painter_.save();
        painter_.translate(line / 2, std::max(area.center().y(), halfTitle));
        painter_.rotate(-90);
        write({}, Qt::AlignCenter, title);
        painter_.restore();
    }

    [[nodiscard]] std::optional<QLineF> errorLine(const Curve& curve, qsizetype index) const {
        const std::optional<ErrorSpan> span = curve.errorSpan(index, plot_.y.scale);
        if (!span)
            return std::nullopt;
        const double x = curve.points[index].x();
        const QLineF line(frame_.pixel({x, span->low}), frame_.pixel({x, span->high}));
        return std::isfinite(line.dy()) ? std::optional(line) : std::nullopt;
    }

    void drawBand(const Curve& curve) {
        QPolygonF outline;
        for (qsizetype index = 0; index < curve.points.size(); ++index)
            if (const std::optional<QLineF> line = errorLine(curve, index)) {
                outline.push_front(line->p1());
                outline.push_back(line->p2());
            }
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(withAlpha(theme_.colourOf(curve.species), 56));
        painter_.drawPolygon(outline);
    }

    /// Green's are squares, so that the two differ by more than colour.
    void drawPoints(const Curve& curve) {
        const QColor colour = theme_.colourOf(curve.species);
        const double radius = (curve.points.size() > 40 ? 1.3 : 2.0) * theme_.textScale;
        painter_.setPen(QPen(colour, 1));
        painter_.setBrush(theme_.card);
        for (qsizetype index = 0; index < curve.points.size(); ++index) {
            const QPointF centre = frame_.pixel(curve.points[index]);
            if (!std::isfinite(centre.y()))
                continue;
            if (const std::optional<QLineF> line = errorLine(curve, index))
                painter_.drawLine(*line);
            const QRectF box(centre - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
            // A point on the frame, such as a share of 1, is drawn whole.
            painter_.setClipping(!isInFrame(centre));
            if (curve.species == Species::B)
                painter_.drawRect(box);
            else
                painter_.drawEllipse(box);
            painter_.setClipping(true);
        }
    }

    void drawBars(const Curve& curve) {
        for (const QPointF& top : curve.points)
            painter_.fillRect(
                QRectF(frame_.pixel({top.x() - 0.4, top.y()}), frame_.pixel({top.x() + 0.4, 0})),
                theme_.colourOf(curve.species));
    }

    /// Tries a few rows, and leaves the label out if it would cover another in each.
    void placeLabel(const QString& text, QPointF corner, int rowDirection, const QColor& colour) {
        QRectF box(corner, painter_.fontMetrics().size(0, text) + QSize(8, 0));
        if (rowDirection < 0)
            box.moveBottom(corner.y());
        if (box.right() > frame_.area.right())
            box.moveRight(corner.x());
        const auto covers = [&box](const QRectF& taken) { return taken.intersects(box); };
        for (int row = 1; row < 3 && std::ranges::any_of(labelled_, covers); ++row)
            box.translate(0, rowDirection * box.height());
        if (std::ranges::any_of(labelled_, covers))
            return;
        painter_.fillRect(box.adjusted(2, 1, -2, -1), withAlpha(theme_.card, 210));
        painter_.setPen(colour);
        painter_.drawText(box, Qt::AlignCenter, text);
        labelled_.push_back(box);
    }

    /// Newest first, so that its label is the one to stay.
    void drawMarks() {
        for (auto index = std::ssize(plot_.marks) - 1; index >= 0; --index) {
            const PlotMark& mark = plot_.marks[index];
            const QRectF span(QPointF(frame_.pixelX(mark.from), frame_.area.top()),
                              QPointF(frame_.pixelX(mark.to), frame_.area.bottom()));
            painter_.fillRect(span, withAlpha(theme_.accent, 28));
            painter_.setPen(QPen(theme_.accent, theme_.lineScale, Qt::DotLine));
            painter_.drawLine(span.topRight(), span.bottomRight());
            placeLabel(mark.label, span.topRight(), 1, theme_.accent);
        }
    }

    void drawAnswers() {
        QPointF corner = frame_.area.topRight();
        for (const PlotAnswer& answer : plot_.answers) {
            placeLabel(answer.text, corner, 1,
                       answer.species ? theme_.speciesText[*answer.species] : theme_.text);
            corner.ry() += painter_.fontMetrics().height();
        }
    }

    /// All lines first, so that none runs over another's label.
    void drawMarkers() {
        const double foot = frame_.area.bottom() - 1;
        for (const PlotMarker& marker : plot_.markers) {
            const QPointF place = frame_.pixel(marker.place);
            painter_.setPen(QPen(theme_.colourOf(marker.species), theme_.lineScale, Qt::DotLine));
            if (marker.style == MarkerStyle::DropLine && isInFrame(place))
                painter_.drawLine(place, QPointF(place.x(), foot));
        }
        for (const PlotMarker& marker : plot_.markers) {
            const QPointF place = frame_.pixel(marker.place);
            if (!isInFrame(place))
                continue;
            const QColor words = marker.species ? theme_.speciesText[*marker.species] : theme_.text;
            if (marker.style == MarkerStyle::DropLine)
                labelDropLine(marker.label, {place.x(), foot}, words);
            else
                drawBall(marker, place, words);
        }
    }

    /// The label goes to the left if the next line would cross it on the right.
    void labelDropLine(const QString& label, QPointF foot, const QColor& words) {
        const double width = painter_.fontMetrics().horizontalAdvance(label) + 8;
        const bool crossed = std::ranges::any_of(plot_.markers, [&](const PlotMarker& next) {
            const double gap = frame_.pixelX(next.place.x()) - foot.x();
            return next.style == MarkerStyle::DropLine && gap > 0 && gap < width;
        });
        const bool left = crossed && foot.x() - width > frame_.area.left();
        placeLabel(label, foot - QPointF(left ? width : 0, 0), -1, words);
    }

    void drawBall(const PlotMarker& marker, QPointF place, const QColor& words) {
        const double radius = 5 * theme_.textScale;
        painter_.setPen(QPen(theme_.text, 1.2));
        painter_.setBrush(theme_.colourOf(marker.species));
        painter_.drawEllipse(place, radius, radius);
        painter_.setPen(words);
        const double line = painter_.fontMetrics().height();
        const double side = place.y() - radius - line < 0 ? 1 : -1;
        write(place + QPointF(0, side * (radius + line / 2)), Qt::AlignCenter, marker.label);
    }

    QPainter& painter_;
    const PlotData& plot_;
    const PlotFrame& frame_;
    const Theme& theme_;
    std::vector<QRectF> labelled_;
};

} // namespace

double PlotFrame::pixelX(double value) const {
    return area.left() + area.width() * (value - x.start()) / (x.end() - x.start());
}

QPointF PlotFrame::pixel(QPointF value) const {
    const double height = (alongAxis(value.y(), y.scale) - y.low) / (y.high() - y.low);
    return {pixelX(value.x()), area.bottom() - area.height() * height};
}

double alongAxis(double value, AxisScale scale) {
    return scale == AxisScale::Logarithmic ? std::log10(value) : value;
}

QPen curvePen(const Curve& curve, const Theme& theme) {
    QPen pen(theme.colourOf(curve.species), 1.8, Qt::SolidLine, Qt::FlatCap);
    if (curve.role == CurveRole::Ghost)
        pen.setColor(withAlpha(pen.color(), 70));
    else if (curve.role == CurveRole::Preview)
        pen = QPen(withAlpha(pen.color(), 130), 3, Qt::SolidLine, Qt::FlatCap);
    else if (curve.role == CurveRole::Pinned)
        pen = QPen(curve.species ? theme.speciesText[*curve.species] : theme.text, 0.9);
    else if (curve.style == CurveStyle::Counted)
        pen.setWidthF(1.3);
    pen.setWidthF(pen.widthF() * theme.lineScale);
    // Qt Charts draws a solid line piece by piece, and flat ends would leave notches.
    if (curve.species != Species::B && pen.color().alpha() == 255)
        pen.setCapStyle(Qt::RoundCap);
    if (curve.species == Species::B)
        pen.setDashPattern({4, curve.role == CurveRole::Pinned ? 3 : 1.5});
    return pen;
}

void drawOverlay(QPainter& painter, const PlotData& plot, const PlotFrame& frame,
                 const Theme& theme) {
    Overlay(painter, plot, frame, theme).draw();
}

void drawEmptyNote(QPainter& painter, const QString& text, const PlotFrame& frame,
                   const Theme& theme) {
    const QRectF room = frame.area.adjusted(6, 0, -6, 0);
    const int flags = Qt::AlignCenter | Qt::TextWordWrap;
    painter.fillRect(painter.boundingRect(room, flags, text).adjusted(-4, -2, 4, 2),
                     withAlpha(theme.card, 220));
    painter.setPen(theme.quietText);
    painter.drawText(room, flags, text);
}

void drawLegend(QPainter& painter, const PlotData& plot, const PlotFrame& frame,
                const Theme& theme) {
    const double line = painter.fontMetrics().height();
    QPointF at(frame.area.left(), line * 0.7);
    for (const Curve& curve : plot.curves) {
        painter.setPen(curvePen(curve, theme));
        painter.setBrush(theme.card);
        if (curve.style == CurveStyle::Points)
            painter.drawEllipse(at + QPointF(line, 0), 2.5, 2.5);
        else if (curve.style == CurveStyle::Bars)
            painter.fillRect(QRectF(at + QPointF(0, -0.3 * line), QSizeF(1.4 * line, 0.6 * line)),
                             theme.colourOf(curve.species));
        else
            painter.drawLine(at, at + QPointF(1.4 * line, 0));
        at.rx() += 1.7 * line;
        painter.setPen(theme.text);
        painter.drawText(QRectF(at, QSizeF(0, 0)), Qt::AlignVCenter | Qt::TextDontClip, curve.name);
        at.rx() += painter.fontMetrics().horizontalAdvance(curve.name) + line;
    }
}

} // namespace dimerlab::ui
