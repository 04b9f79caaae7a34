#include "ui/docks/chart_dock.h"

#include "ui/style/labels.h"

namespace dimerlab::ui {

ChartDock::ChartDock(const QString& key, const QString& title, Session& session,
                     const Appearance& appearance)
    : CardDock(key, title), session_(session), plot_(new Plot(appearance)),
      menu_(new QMenu(title, this)) {
    plot_->setAccessibleName(title + " chart");
    setContent(plot_);

    explanation_->setAlignment(Qt::AlignTop);
    explanation_->setContentsMargins(7, 6, 7, 0);
    explanation_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    explanation_->hide();
    addFooter(explanation_);
    menu_->addAction("&Export…", this, &ChartDock::exportAsked)->setObjectName("exportChart");
    plot_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(plot_, &QWidget::customContextMenuRequested, this,
            [this](QPoint place) { menu_->popup(plot_->mapToGlobal(place)); });

    delay_.setSingleShot(true);
    connect(&delay_, &QTimer::timeout, this, &ChartDock::refresh);
    connect(this, &QDockWidget::visibilityChanged, this, &ChartDock::refreshSoon);
    for (const auto signal : {&Session::snapshotArrived, &Session::playbackChanged})
        connect(&session, signal, this, &ChartDock::refreshSoon);
}

void ChartDock::refresh() {
    if (session_.snapshot() && plot_->isVisible())
        display(*session_.snapshot());
}

void ChartDock::showChart(PlotData chart, const QString& note) {
    constexpr int lowestWithTitle = 195;
    const bool isLow = isAncestorOf(plot_) && plot_->height() < lowestWithTitle;
    plot_->setBottomTitleShown(!isLow);
    const QString against = !chart.x.title.startsWith("time") ? "vs size λ"
                            : chart.x.unit > 1
                                ? "vs t / " + powerOfTenLabel(qRound(std::log10(chart.x.unit)))
                                : "vs time t";
    const QString words = note.isEmpty() && isLow ? against : note;
    note_->setText(note_->fontMetrics().elidedText(words, Qt::ElideRight, note_->width()));
    plot_->display(std::move(chart));
}

void ChartDock::refreshSoon() {
    if (!delay_.isActive())
        delay_.start(200);
}

void ChartDock::addExportButton() {
    addToHeading(exportButton(windowTitle(), [this] { emit exportAsked(); }));
}

/// A chart that has the column to itself would be drawn out of all shape.
void ChartDock::resizeEvent(QResizeEvent* event) {
    CardDock::resizeEvent(event);
    explanation_->setVisible(height() > 1.45 * width());
    shareHeight(width(), height() - width());
    refreshSoon();
}

} // namespace dimerlab::ui
