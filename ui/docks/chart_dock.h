#pragma once

#include "ui/charts/plot.h"
#include "ui/docks/card_dock.h"
#include "ui/live/session.h"

namespace dimerlab::ui {

/// A dock whose chart follows the run a few times a second. A chart costs more to draw than the
/// lattice, and changes more slowly.
class ChartDock : public CardDock {
public:
    ChartDock(const QString& key, const QString& title, Session& session, const Theme& theme);

protected:
    virtual void display(const Snapshot& snapshot) = 0;
    void refresh();
    Plot& plot() { return *plot_; }

private:
    Session& session_;
    Plot* plot_;
    QTimer delay_;
};

} // namespace dimerlab::ui
