#pragma once

#include "ui/docks/chart_dock.h"

#include <QComboBox>

namespace dimerlab::ui {

/// The largest cluster or the coverage against time, with a mark at each edit.
class GrowthDock : public ChartDock {
public:
    GrowthDock(Session& session, const Appearance& appearance);

    [[nodiscard]] Subject subject() const override;

protected:
    void display(const Snapshot& snapshot) override;

private:
    QComboBox* measure_;
};

} // namespace dimerlab::ui
