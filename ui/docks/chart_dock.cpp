#include "ui/docks/chart_dock.h"

#include "ui/widgets/file_dialogs.h"

namespace dimerlab::ui {

ChartDock::ChartDock(const QString& key, const QString& title, Session& session,
                     const Appearance& appearance)
    : CardDock(key, title), session_(session), plot_(new Plot(appearance)),
      menu_(new QMenu(title, this)) {
    plot_->setAccessibleName(title + " chart");
    setContent(plot_);

    menu_->addAction("Export Data as &CSV…", this, [this] { exportCsv(this, chart()); })
        ->setObjectName("csv");
    plot_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(plot_, &QWidget::customContextMenuRequested, this,
            [this](QPoint place) { menu_->popup(plot_->mapToGlobal(place)); });

    delay_.setSingleShot(true);
    connect(&delay_, &QTimer::timeout, this, &ChartDock::refresh);
    connect(this, &QDockWidget::visibilityChanged, this, &ChartDock::refreshSoon);
    connect(&session, &Session::snapshotArrived, this, &ChartDock::refreshSoon);
}

const PlotData& ChartDock::chart() {
    if (session_.snapshot())
        display(*session_.snapshot());
    return plot_->plotted();
}

void ChartDock::refresh() {
    if (session_.snapshot() && isVisible())
        display(*session_.snapshot());
}

void ChartDock::refreshSoon() {
    if (!delay_.isActive())
        delay_.start(200);
}

void ChartDock::addCsvButton(const Appearance& appearance) {
    QToolButton* button = csvButton(windowTitle(), [this] { exportCsv(this, chart()); });
    addToHeading(button);
    appearance.follow(button,
                      [button, &appearance] { button->setHidden(appearance.presenting()); });
}

} // namespace dimerlab::ui
