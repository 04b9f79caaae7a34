#pragma once

#include "ui/docks/chart_dock.h"

#include <QLabel>

namespace dimerlab::ui {

/// I(λ), from the crossings counted in this run.
class RateDock : public ChartDock {
public:
    RateDock(Session& session, const Theme& theme);

protected:
    void display(const Snapshot& snapshot) override;

private:
    QLabel* note_;
};

} // namespace dimerlab::ui
