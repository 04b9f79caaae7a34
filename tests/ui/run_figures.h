#pragma once

#include "ui/figures/figure_plan.h"

namespace dimerlab::ui {

inline Figure latticeFigure(const SavedRun& run, const std::vector<double>& times,
                            std::optional<Species> depletion = {}) {
    return figureOf(run, {.times = times, .depletion = depletion});
}

} // namespace dimerlab::ui
