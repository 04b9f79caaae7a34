#pragma once

#include "app/cli/command.h"
#include "ui/figures/figure_plan.h"

/// What the commands that draw have in common.
namespace dimerlab::cli {

/// FILE, then a command's own flags, then the shared ones.
std::vector<Flag> withFigureFlags(std::vector<Flag> own);

/// The run that FILE names.
struct DrawnRun {
    SavedRun run;
    double end = 0; ///< Where it was saved, or for a preset where half a minute's play ends.
    std::optional<Species> depletion{}; ///< Whose zone to shade.
};

DrawnRun readDrawnRun(const Arguments& arguments, const std::stop_token& stop);
std::filesystem::path readOutput(const Arguments& arguments);
ui::FigureStyle readSwitches(const Arguments& arguments);
/// All but the times and the columns.
ui::FigurePlan readPlan(const Arguments& arguments, const DrawnRun& drawn);

/// Runs `draw` with Qt's fonts loaded, which takes no display, and shows its progress.
ExitStatus whileDrawing(const std::string& activity, const std::stop_token& stop,
                        const std::function<void(const ExportControl&)>& draw);

/// As PNG, SVG and PDF. Call it within whileDrawing.
void saveChart(const ui::ChartFigure& chart, const std::string& stem);

} // namespace dimerlab::cli
