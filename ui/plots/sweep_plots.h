#pragma once

#include "core/sweep/results.h"
#include "ui/plots/plot_data.h"

namespace dimerlab::ui {

struct SweepChart {
    /// What sets it apart from the sweep's other charts, fit for a file name. Empty if it is alone.
    std::string name;
    PlotData plot;
};

inline constexpr std::size_t mostSweepSlices = 24;

/// Lines over one parameter, or a heat map for each column over two. Further parameters give maps
/// for each combination of their values, up to mostSweepSlices. A MapCell's source is its place
/// in `cells`. There is always a chart.
std::vector<SweepChart> sweepCharts(const SweepPlan& plan, const std::vector<SweepCell>& cells,
                                    const Quantity& quantity);

QStringList titlesOf(const std::vector<SweepChart>& charts);
QString quantityLabel(const Quantity& quantity);
/// Where the cell is and what was found there, with its errors and notes.
QString cellSummary(const SweepCell& cell, const Quantity& quantity);

/// "α = 0.3, μ = −2.8"
QString placeLabel(const std::vector<Setting>& place);

} // namespace dimerlab::ui
