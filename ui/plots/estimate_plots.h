#pragma once

#include "core/live/estimates.h"
#include "core/live/snapshot.h"
#include "ui/plots/plot_data.h"

namespace dimerlab::ui {

/// The live charts, for the docks and for export: the estimates of the present conditions, over
/// the pinned ones, and under the counts and nuclei of a run, if there is one.
PlotData liveBarrierPlot(const Estimates& now, const Snapshot* run);
PlotData liveRatePlot(const Estimates& now, const Snapshot* run);

} // namespace dimerlab::ui
