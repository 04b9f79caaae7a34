#pragma once

#include "core/sweep/results.h"
#include "ui/plots/study_plots.h"

namespace dimerlab::ui {

inline constexpr std::size_t mostSweepSlices = 24;

/// Lines over one parameter, or a heat map for each column over two. Further parameters give maps
/// for each combination of their values, up to mostSweepSlices. A MapCell's source is its place
/// in `cells`. There is always a chart, and one that is alone has no name.
std::vector<NamedPlot> sweepCharts(const SweepPlan& plan, const std::vector<SweepCell>& cells,
                                   const Quantity& quantity);

QStringList titlesOf(const std::vector<NamedPlot>& charts);
/// A Greek letter keeps its case.
QString capitalised(const QString& text);
/// As a count, a percentage, or a number with its error.
QString valueLabel(const Quantity& quantity, const Statement& statement);
/// Where the cell is and what was found there, with its errors and notes.
QString cellSummary(const SweepCell& cell, const Quantity& quantity);

/// "α = 0.3, μ = −2.8"
QString placeLabel(const std::vector<Setting>& place);

} // namespace dimerlab::ui
