#pragma once

#include "ui/docks/chart_dock.h"

#include <QLabel>

namespace dimerlab::ui {

/// F(λ), from the clusters counted in this run.
class FreeEnergyDock : public ChartDock {
public:
    FreeEnergyDock(Session& session, const Theme& theme);

protected:
    void display(const Snapshot& snapshot) override;

private:
    QLabel* note_;
};

} // namespace dimerlab::ui
