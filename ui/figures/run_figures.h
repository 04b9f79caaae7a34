#pragma once

#include "ui/figures/figure.h"
#include "ui/plots/run_plots.h"

namespace dimerlab::ui {

inline constexpr Range figureTimes{0, 1e14};

/// Reads times such as "0,10000,4.5e4" or "0, 10000". Throws InputError.
std::vector<double> parseTimes(std::string_view text);

/// The lattice at each of the times, in the order of time. Throws InputError for too many.
Figure latticeFigure(const SavedRun& run, std::vector<double> times,
                     const ExportControl& control = {}, std::optional<Species> depletion = {});

/// Replays the run from its start.
Figure growthFigure(const SavedRun& run, double until, GrowthMeasure measure,
                    const ExportControl& control = {});
/// `start` is what the run began with; the marks tell of later changes.
ChartFigure growthChart(const GrowthCurves& growth, GrowthMeasure measure, const Parameters& start);

} // namespace dimerlab::ui
