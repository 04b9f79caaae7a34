#pragma once

#include "core/paper/reproduction.h"
#include "ui/plots/plot_data.h"

namespace dimerlab::ui {

/// The panels of one of Figs. 3 to 7, in the order of the paper's letters. A panel's title says
/// how it differs from the others.
std::vector<PlotData> paperPanels(int figure, const paper::Results& results);

} // namespace dimerlab::ui
