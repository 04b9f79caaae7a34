#include "ui/charts/plot.h"

#include "ui/charts/plot_overlay.h"

#include <QChartView>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QVBoxLayout>
#include <QValueAxis>

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {

/// Qt Charts draws the lines and the grid. The words are drawn over it, because it cannot write
/// 10⁻¹² and it cuts titles short in a small dock. A logarithmic axis plots exponents.
class PlotView : public QChartView {
public:
    explicit PlotView(const Theme& theme) {
        setFrameShape(QFrame::NoFrame);
        setRenderHint(QPainter::Antialiasing);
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
        setTheme(theme);
    }

    [[nodiscard]] const PlotData& plotted() const { return plotted_; }

    void setTheme(const Theme& theme) {
        theme_ = theme;
        setBackgroundBrush(theme.card);
        for (QValueAxis* axis : {xAxis_, yAxis_}) {
            axis->setLabelsVisible(false);
            axis->setLinePen(QPen(theme.quietText, 1));
            axis->setGridLinePen(QPen(theme.grid, 1));
        }
        fillAll();
    }

    void showLegend() {
        legend_ = true;
        arrange();
    }

    void display(PlotData plotted) {
        if (plotted == plotted_)
            return;
        plotted_ = std::move(plotted);
        fillAll();
    }

protected:
    void resizeEvent(QResizeEvent* event) override {
        QChartView::resizeEvent(event);
        arrange();
    }

    void drawForeground(QPainter* painter, const QRectF& /*exposed*/) override {
        painter->setFont(theme_.smallFont());
        drawOverlay(*painter, plotted_, frame_, theme_);
        if (empty_)
            drawEmptyNote(*painter, plotted_.whenEmpty, frame_, theme_);
        else if (legend_)
            drawLegend(*painter, plotted_, frame_, theme_);
    }

private:
    void fillAll() {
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
            point.setY(alongAxis(point.y(), plotted_.y.scale));
            if (!std::isfinite(point.x()) || !std::isfinite(point.y()))
                continue;
            points.push_back(point);
            lowest_ = {std::min(lowest_.x(), point.x()), std::min(lowest_.y(), point.y())};
            highest_ = {std::max(highest_.x(), point.x()), std::max(highest_.y(), point.y())};
        }
        const bool current = curve.role == CurveRole::Current;
        empty_ = empty_ && (points.empty() || !(current || curve.role == CurveRole::Preview));

        series.setPen(curvePen(curve, theme_));
        series.setMarkerSize(2.2 * theme_.textScale);
        // Dots would merge into a band once there are many.
        series.setPointsVisible(current && curve.style == CurveStyle::Counted &&
                                points.size() <= 60);
        const bool joined = curve.style == CurveStyle::Line || curve.style == CurveStyle::Counted;
        series.replace(joined ? points : QList<QPointF>());
    }

    [[nodiscard]] Ticks ticksAcross(int mostSteps) const {
        if (!plotted_.x.names.empty())
            return {plotted_.x.names, mostSteps};
        Ticks ticks(lowest_.x(), highest_.x(), mostSteps, plotted_.x.scale);
        if (std::ranges::count(plotted_.curves, CurveStyle::Bars, &Curve::style) > 0) {
            // Bars stand on whole numbers, and reach to both sides of them.
            if (ticks.step < 1)
                ticks = Ticks(lowest_.x(), std::max(highest_.x(), lowest_.x() + 2),
                              static_cast<int>(highest_.x() - lowest_.x()), plotted_.x.scale);
            ticks.margin = 0.6;
        }
        return ticks;
    }

    void arrange() {
        const QFontMetrics metrics(theme_.smallFont());
        const int line = metrics.height();
        const int labelRoom = metrics.horizontalAdvance("10 000");
        const QRectF area = rect().adjusted(line + labelRoom + 6, legend_ ? 2 * line : line / 2,
                                            -labelRoom / 2, -2 * line - 6);
        if (area.isEmpty())
            return;
        const int tickRoom = lowest_.x() < 0 ? labelRoom * 3 / 2 : labelRoom - 2;
        frame_ = {rect(), area, ticksAcross(std::min(8, static_cast<int>(area.width()) / tickRoom)),
                  Ticks(lowest_.y(), highest_.y(),
                        std::min(7, static_cast<int>(area.height()) / (line + 2)),
                        plotted_.y.scale)};
        for (const auto& [axis, ticks] : {std::pair{xAxis_, frame_.x}, {yAxis_, frame_.y}}) {
            // Fixed while the range changes, since the old interval may be far too fine for it.
            axis->setTickType(QValueAxis::TicksFixed);
            axis->setRange(ticks.start(), ticks.end());
            axis->setTickCount(ticks.steps + 1);
            if (ticks.margin > 0) {
                axis->setTickAnchor(ticks.low);
                axis->setTickInterval(ticks.step);
                axis->setTickType(QValueAxis::TicksDynamic);
            }
        }
        if (chart()->plotArea() != area) {
            chart()->setPlotArea(area);
            // Otherwise the grid keeps its old place until a range changes.
            chart()->layout()->invalidate();
        }
        viewport()->update();
    }

    Theme theme_;
    PlotData plotted_;
    QValueAxis* xAxis_ = new QValueAxis(this);
    QValueAxis* yAxis_ = new QValueAxis(this);
    std::vector<QLineSeries*> series_;
    QPointF lowest_{0, 0};
    QPointF highest_{1, 1};
    bool empty_ = true;
    bool legend_ = false;
    PlotFrame frame_;
};

Plot::Plot(const Theme& theme, QWidget* parent) : QWidget(parent), view_(new PlotView(theme)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(view_);
    view_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setMinimumSize(280, 100);
}

void Plot::display(PlotData plotted) {
    view_->display(std::move(plotted));
}

const PlotData& Plot::plotted() const {
    return view_->plotted();
}

void Plot::setTheme(const Theme& theme) {
    view_->setTheme(theme);
}

void Plot::showLegend() {
    view_->showLegend();
}

} // namespace dimerlab::ui
