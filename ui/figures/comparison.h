#pragma once

#include "ui/figures/figure_plan.h"

/// One run under several conditions, side by side.
namespace dimerlab::ui {

inline constexpr std::size_t mostCompared = 4;

/// The run again for each value of such as "alpha=0.1,0.5". The value holds throughout, and the
/// run's other edits stay. Throws InputError for what cannot be compared.
std::vector<RunRecord> comparedRuns(const RunRecord& record, std::string_view assignment);
/// The same for whole sets of conditions, of which only the settings that differ are taken.
std::vector<RunRecord> comparedRuns(const RunRecord& record, const std::vector<Parameters>& all);

/// What tells each from the others: "α = 0.1" or "seed 2".
QStringList comparisonLabels(const std::vector<Parameters>& compared);

/// Without all that cannot change the chart. Runs that agree in this have the same curves.
Parameters decisiveFor(Subject subject, const Parameters& parameters);

/// The curves of a chart for each of the compared, in one chart. Curves that all share come once.
ChartFigure sharedChart(Subject subject, const std::vector<ChartFigure>& charts,
                        const std::vector<Parameters>& compared);

} // namespace dimerlab::ui
