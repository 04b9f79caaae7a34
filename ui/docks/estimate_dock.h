#pragma once

#include "ui/docks/chart_dock.h"
#include "ui/live/live_estimates.h"
#include "ui/plots/steady_axes.h"
#include "ui/widgets/progress_ring.h"

namespace dimerlab::ui {

/// A chart of live estimates, with steady axes, the progress of sampling, and why an answer lacks.
class EstimateDock : public ChartDock {
public:
    EstimateDock(const QString& key, const QString& title, Session& session,
                 const LiveEstimates& estimates, const Appearance& appearance);

protected:
    void displayPlot(PlotData chart, const Sources& sources, const StudyStatus& status,
                     const QStringList& findings);
    [[nodiscard]] const LiveEstimates& estimates() const { return estimates_; }
    /// Null while many boxes play.
    [[nodiscard]] const Snapshot* runInView() const;

private:
    void trimToAxes(PlotData& chart) const;

    const LiveEstimates& estimates_;
    ProgressRing* ring_;
    QLabel* remark_;
    QAction* pin_;
    SteadyAxes axes_;
    SteadyAxes::Change change_ = SteadyAxes::Change::Samples;
};

} // namespace dimerlab::ui
