#include "ui/charts/plot.h"

#include "ui/figures/chart_painter.h"

#include <QChartView>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>

namespace dimerlab::ui {

/// Qt Charts draws the lines. ChartPainter lays them out and draws the rest, as it does on paper.
class PlotView : public QChartView {
public:
    PlotView() {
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
        chart()->addAxis(across_, Qt::AlignBottom);
        chart()->addAxis(down_, Qt::AlignLeft);
        across_->hide();
        down_->hide();
        down_->setReverse();
    }

    void layOut(const PlotData& plot, const Theme& theme, bool withLegend) {
        scale_ = sheet::pixelsPerUnit(theme);
        setBackgroundBrush(theme.card);
        const QSizeF room = QSizeF(size()).expandedTo({260, 80}) / scale_;
        const ChartLook look{theme, theme.quietText, sheet::Type::Small, 14, 60, Medium::Screen};
        const ChartPainter draft(plot, look, room.width(), room.height());
        QMarginsF insets = draft.insets();
        legend_ = {withLegend ? draft.legendEntries() : std::vector<sheet::LegendEntry>(),
                   room.width() - insets.left()};
        ink_ = theme.text;
        insets.setTop(insets.top() + std::max(0.0, legend_.size().height() - 30));
        painter_.emplace(plot, look, room.width(),
                         std::max(sheet::line, room.height() - insets.top() - insets.bottom()),
                         insets);

        chart()->setPlotArea(rect());
        across_->setRange(0, width() / scale_);
        down_->setRange(0, height() / scale_);
        while (series_.size() < plot.curves.size()) {
            QLineSeries* series = series_.emplace_back(new QLineSeries);
            chart()->addSeries(series);
            series->attachAxis(across_);
            series->attachAxis(down_);
        }
        for (std::size_t index = 0; index < series_.size(); ++index) {
            const bool used = index < plot.curves.size();
            QPen pen = used ? painter_->penOf(plot.curves[index]) : QPen();
            pen.setWidthF(pen.widthF() * scale_);
            // Qt Charts draws a solid line piece by piece, and flat ends would leave notches.
            if (pen.style() == Qt::SolidLine && pen.color().alpha() == 255)
                pen.setCapStyle(Qt::RoundCap);
            series_[index]->setPen(pen);
            series_[index]->replace(used ? painter_->lineOf(index) : QPolygonF());
        }
        viewport()->update();
    }

    [[nodiscard]] double frameHeight() const { return painter_->area().height() * scale_; }

protected:
    void drawBackground(QPainter* painter, const QRectF& exposed) override {
        QChartView::drawBackground(painter, exposed);
        inSheetUnits(*painter, [&] { painter_->drawUnderLines(*painter); });
    }

    void drawForeground(QPainter* painter, const QRectF& /*exposed*/) override {
        inSheetUnits(*painter, [&] {
            painter_->drawFromLinesUp(*painter, ChartPainter::Lines::AreDrawn);
            legend_.draw(*painter, {painter_->area().left(), sheet::margin}, ink_);
        });
    }

private:
    void inSheetUnits(QPainter& painter, const std::function<void()>& draw) const {
        painter.save();
        painter.scale(scale_, scale_);
        draw();
        painter.restore();
    }

    QValueAxis* across_ = new QValueAxis(this);
    QValueAxis* down_ = new QValueAxis(this);
    std::vector<QLineSeries*> series_;
    double scale_ = 1;
    std::optional<ChartPainter> painter_;
    sheet::Legend legend_{{}, 0};
    QColor ink_;
};

Plot::Plot(const Appearance& appearance, Legend legend)
    : appearance_(appearance), legend_(legend), view_(new PlotView) {
    view_->setParent(this);
    setMinimumSize(260, 80);
    appearance.follow(this, [this] { layOut(); });
}

void Plot::display(PlotData plotted) {
    if (plotted == plotted_)
        return;
    plotted_ = std::move(plotted);
    layOut();
}

void Plot::setBottomTitleShown(bool shown) {
    if (std::exchange(showsBottomTitle_, shown) != shown)
        layOut();
}

double Plot::frameHeight() const {
    return view_->frameHeight();
}

void Plot::layOut() {
    PlotData shown = plotted_;
    if (!showsBottomTitle_)
        shown.x.title.clear();
    view_->resize(size());
    view_->layOut(shown, appearance_.theme(), legend_ == Legend::Shown);
}

} // namespace dimerlab::ui
