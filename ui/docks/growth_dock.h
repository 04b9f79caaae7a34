#pragma once

#include "ui/docks/chart_dock.h"
#include "ui/live/live_boxes.h"
#include "ui/live/live_estimates.h"

#include <QComboBox>

namespace dimerlab::ui {

/// Against time: the largest cluster, the coverage, or the share of many boxes that still wait.
class GrowthDock : public ChartDock {
public:
    GrowthDock(Session& session, const LiveBoxes& boxes, const LiveEstimates& estimates,
               const Appearance& appearance);

    [[nodiscard]] Subject subject() const override;

protected:
    void display(const Snapshot& snapshot) override;

private:
    void offerWaiting();

    const LiveBoxes& boxes_;
    const LiveEstimates& estimates_;
    QComboBox* measure_;
};

} // namespace dimerlab::ui
