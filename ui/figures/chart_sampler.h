#pragma once

#include "ui/figures/figure_plan.h"

#include <mutex>

namespace dimerlab::ui {

/// Samples the free energies and rates that a plan shows but does not hold. It keeps them, so that
/// none is sampled twice, whichever thread asks.
class ChartSampler {
public:
    /// At the conditions of a moment of the run, or of each compared run. Throws InputError, with
    /// the reason, if there is nothing to draw.
    void complete(FigurePlan& plan, const RunRecord& record, double time, Executor& executor,
                  const Watcher& watcher);

private:
    ChartFigure chartAt(Subject subject, const Parameters& parameters, const Job& job,
                        const Watcher& watcher);

    std::mutex mutex_;
    std::multimap<Subject, ChartFigure> sampled_;
};

} // namespace dimerlab::ui
