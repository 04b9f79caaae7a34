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
    std::optional<Species> depletion{}; ///< Whose zone its lesson shades.
};

DrawnRun readDrawnRun(const Arguments& arguments, const std::stop_token& stop);
std::filesystem::path readOutput(const Arguments& arguments);
ui::FigureStyle readSwitches(const Arguments& arguments);
/// All but the times and the columns.
ui::FigurePlan readPlan(const Arguments& arguments, const DrawnRun& drawn);

/// While it lives, figures can be drawn. It loads Qt's fonts, which takes no display.
std::shared_ptr<void> startQt();

/// As PNG, SVG and PDF. It needs startQt.
void saveChart(const ui::ChartFigure& chart, const std::string& stem);

} // namespace dimerlab::cli
