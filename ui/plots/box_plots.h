#pragma once

#include "core/live/boxes.h"
#include "core/live/estimates.h"
#include "ui/plots/run_plots.h"

namespace dimerlab::ui {

/// The first box of each group, over the present conditions' last decided runs.
PlotData boxGrowthPlot(const BoxesSnapshot& boxes, GrowthMeasure measure);

/// The share of the boxes still without a crystal against time, over exp(−K · sites · t).
PlotData waitingPlot(const BoxesSnapshot& boxes, const Estimates& estimates);

} // namespace dimerlab::ui
