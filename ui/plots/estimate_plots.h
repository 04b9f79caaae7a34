#pragma once

#include "core/live/estimates.h"
#include "core/live/snapshot.h"
#include "ui/plots/plot_data.h"

namespace dimerlab::ui {

/// The live charts, for the docks and for export: the estimates of the present conditions, over
/// those that are kept, and under the run's own counts.
PlotData liveBarrierPlot(const Estimates& now, const std::vector<EstimatesPtr>& kept,
                         const Snapshot& snapshot);
PlotData liveRatePlot(const Estimates& now, const std::vector<EstimatesPtr>& kept,
                      const Snapshot& snapshot);

} // namespace dimerlab::ui
