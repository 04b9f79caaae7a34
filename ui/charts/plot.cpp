#include "ui/charts/plot.h"

#include "ui/charts/ticks.h"

#include <QChartView>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QVBoxLayout>
#include <QValueAxis>

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {

/// Qt Charts draws the curves and the grid. The words are drawn here, because it cannot write
/// 10⁻¹² and it cuts titles short in a small dock. A logarithmic axis plots exponents.
class PlotView : public QChartView {
public:
    explicit PlotView(const Theme& theme) : theme_(theme) {
        setFrameShape(QFrame::NoFrame);
        setRenderHint(QPainter::Antialiasing);
        setBackgroundBrush(theme.card);
        setViewportUpdateMode(QGraphicsView::FullViewportUpdate);
        setFocusPolicy(Qt::NoFocus);
        setAcceptDrops(false);
        // QChartView can dereference null on a press over no item.
        setAttribute(Qt::WA_TransparentForMouseEvents);
        chart()->legend()->hide();
        chart()->setBackgroundVisible(false);
        chart()->layout()->setContentsMargins(0, 0, 0, 0);
        chart()->setMargins({});
        chart()->addAxis(xAxis_, Qt::AlignBottom);
        chart()->addAxis(yAxis_, Qt::AlignLeft);
        for (QValueAxis* axis : {xAxis_, yAxis_}) {
            axis->setLabelsVisible(false);
            axis->setLinePen(QPen(theme.quietText, 1));
            axis->setGridLinePen(QPen(theme.grid, 1));
        }
    }

    [[nodiscard]] const PlotData& plotted() const { return plotted_; }

    void display(PlotData plotted) {
        if (plotted == plotted_)
            return;
        plotted_ = std::move(plotted);
        lowest_ = {plotted_.x.low, plotted_.y.low};
        highest_ = {plotted_.x.high, plotted_.y.high};
        empty_ = true;
        while (series_.size() < plotted_.curves.size())
            addSeries();
        for (std::size_t index = 0; index < series_.size(); ++index)
            fill(*series_[index],
                 index < plotted_.curves.size() ? plotted_.curves[index] : Curve{});
        arrange();
    }

protected:
    void resizeEvent(QResizeEvent* event) override {
        QChartView::resizeEvent(event);
        arrange();
    }

    void drawForeground(QPainter* painter, const QRectF& /*exposed*/) override {
        painter->setFont(smallFont());
        painter->setPen(theme_.quietText);
        drawAxisText(*painter);
        if (empty_) {
            const QRectF room = area_.adjusted(10, 0, -10, 0);
            const int flags = Qt::AlignCenter | Qt::TextWordWrap;
            const QRectF covered = painter->boundingRect(room, flags, plotted_.whenEmpty);
            painter->fillRect(covered.adjusted(-4, -2, 4, 2), theme_.card);
            painter->drawText(room, flags, plotted_.whenEmpty);
        }
        drawMarks(*painter);
    }

private:
    void addSeries() {
        auto* series = new QLineSeries;
        chart()->addSeries(series);
        series->attachAxis(xAxis_);
        series->attachAxis(yAxis_);
        series_.push_back(series);
    }

    void fill(QLineSeries& series, const Curve& curve) {
        QList<QPointF> points;
        for (QPointF point : curve.points) {
            if (plotted_.y.scale == AxisScale::Logarithmic)
                point.setY(std::log10(point.y()));
            if (!std::isfinite(point.x()) || !std::isfinite(point.y()))
                continue;
            points.push_back(point);
            lowest_ = {std::min(lowest_.x(), point.x()), std::min(lowest_.y(), point.y())};
            highest_ = {std::max(highest_.x(), point.x()), std::max(highest_.y(), point.y())};
        }
        empty_ = empty_ && points.empty();

        // Dots would merge into a band once there are many.
        const bool dotted = curve.style == CurveStyle::Counted && points.size() <= 60;
        QPen pen(curve.species ? theme_.species[*curve.species] : theme_.text, dotted ? 1.2 : 1.8,
                 Qt::SolidLine, Qt::FlatCap);
        if (curve.species == Species::B)
            pen.setDashPattern({4, 1.5});
        series.setPen(pen);
        series.setMarkerSize(2.2);
        series.setPointsVisible(dotted);
        series.replace(points);
    }

    [[nodiscard]] QFont smallFont() const {
        QFont small = font();
        small.setPointSizeF(8.5);
        return small;
    }

    void arrange() {
        const QFontMetrics metrics(smallFont());
        const int line = metrics.height();
        const int labelRoom = metrics.horizontalAdvance("10 000");
        area_ = rect().adjusted(line + labelRoom + 6, line / 2, -line, -2 * line - 6);
        if (area_.isEmpty())
            return;
        xTicks_ =
            Ticks(lowest_.x(), highest_.x(),
                  std::min(8, static_cast<int>(area_.width()) / (labelRoom - 2)), plotted_.x.scale);
        yTicks_ =
            Ticks(lowest_.y(), highest_.y(),
                  std::min(7, static_cast<int>(area_.height()) / (line + 6)), plotted_.y.scale);
        for (const auto& [axis, ticks] : {std::pair{xAxis_, xTicks_}, {yAxis_, yTicks_}}) {
            axis->setRange(ticks.low, ticks.high());
            axis->setTickCount(ticks.steps + 1);
        }
        if (chart()->plotArea() != area_) {
            chart()->setPlotArea(area_);
            // Otherwise the grid keeps its old place until a range changes.
            chart()->layout()->invalidate();
        }
        viewport()->update();
    }

    [[nodiscard]] double pixelOf(double x) const {
        return area_.left() + area_.width() * (x - xTicks_.low) / (xTicks_.high() - xTicks_.low);
    }

    void drawAxisText(QPainter& painter) const {
        const double line = painter.fontMetrics().height();
        const auto write = [&painter](QPointF anchor, Qt::Alignment alignment,
                                      const QString& text) {
            painter.drawText(QRectF(anchor, QSizeF(0, 0)),
                             static_cast<int>(alignment) | Qt::TextDontClip, text);
        };
        for (int tick = 0; tick <= xTicks_.steps; ++tick)
            write({pixelOf(xTicks_.value(tick)), area_.bottom() + 5 + line / 2}, Qt::AlignCenter,
                  xTicks_.label(tick));
        for (int tick = 0; tick <= yTicks_.steps; ++tick)
            write({area_.left() - 8, area_.bottom() - area_.height() * tick / yTicks_.steps},
                  Qt::AlignRight | Qt::AlignVCenter, yTicks_.label(tick));
        write({area_.center().x(), height() - line / 2 - 1}, Qt::AlignCenter, plotted_.x.title);

        const double halfTitle = painter.fontMetrics().horizontalAdvance(plotted_.y.title) / 2.0;
        painter.save();
        painter.translate(line / 2, std::max(area_.center().y(), halfTitle));
        painter.rotate(-90);
        write({}, Qt::AlignCenter, plotted_.y.title);
        painter.restore();
    }

    /// Newest first, because a label that would cover another is left out.
    void drawMarks(QPainter& painter) const {
        QColor wash = theme_.accent;
        wash.setAlpha(28);
        std::vector<QRectF> labelled;
        for (auto index = std::ssize(plotted_.marks) - 1; index >= 0; --index) {
            const PlotMark& mark = plotted_.marks[index];
            const QRectF span(QPointF(pixelOf(mark.from), area_.top()),
                              QPointF(pixelOf(mark.to), area_.bottom()));
            painter.fillRect(span, wash);
            painter.setPen(QPen(theme_.accent, 1, Qt::DotLine));
            painter.drawLine(span.topRight(), span.bottomRight());

            QRectF box(span.topRight(), painter.fontMetrics().size(0, mark.label) + QSize(8, 0));
            if (box.right() > area_.right())
                box.moveRight(span.right());
            const auto covers = [&box](const QRectF& taken) { return taken.intersects(box); };
            for (int row = 1; row < 3 && std::ranges::any_of(labelled, covers); ++row)
                box.translate(0, box.height());
            if (std::ranges::any_of(labelled, covers))
                continue;
            painter.drawText(box, Qt::AlignCenter, mark.label);
            labelled.push_back(box);
        }
    }

    Theme theme_;
    PlotData plotted_;
    QValueAxis* xAxis_ = new QValueAxis(this);
    QValueAxis* yAxis_ = new QValueAxis(this);
    std::vector<QLineSeries*> series_;
    QPointF lowest_{0, 0};
    QPointF highest_{1, 1};
    bool empty_ = true;
    QRectF area_;
    Ticks xTicks_;
    Ticks yTicks_;
};

Plot::Plot(const Theme& theme, QWidget* parent) : QWidget(parent), view_(new PlotView(theme)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(view_);
    view_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setMinimumSize(280, 110);
}

void Plot::display(PlotData plotted) {
    view_->display(std::move(plotted));
}

const PlotData& Plot::plotted() const {
    return view_->plotted();
}

} // namespace dimerlab::ui
