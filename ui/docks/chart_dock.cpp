#include "ui/docks/chart_dock.h"

namespace dimerlab::ui {

ChartDock::ChartDock(const QString& key, const QString& title, Session& session, const Theme& theme)
    : CardDock(key, title), session_(session), plot_(new Plot(theme)) {
    plot_->setAccessibleName(title + " chart");
    setContent(plot_);

    delay_.setSingleShot(true);
    delay_.setInterval(200);
    connect(&delay_, &QTimer::timeout, this, &ChartDock::refresh);
    connect(this, &QDockWidget::visibilityChanged, this, [this] { delay_.start(); });
    connect(&session, &Session::snapshotArrived, this, [this] {
        if (!delay_.isActive())
            delay_.start();
    });
}

void ChartDock::refresh() {
    if (session_.snapshot() && isVisible())
        display(*session_.snapshot());
}

} // namespace dimerlab::ui
