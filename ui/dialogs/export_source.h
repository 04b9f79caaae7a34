#pragma once

#include "ui/figures/figure_plan.h"
#include "ui/lattice/lattice_view.h"
#include "ui/live/live_estimates.h"

namespace dimerlab::ui {

/// All that can be exported, as it was at the moment of asking. The run goes on behind the dialog.
struct ExportSource {
    SavedRun run;
    double time = 0;
    SiteRegion whole{};  ///< With the view's periodic shift.
    SiteRegion inView{}; ///< Whole sites.
    bool fadeSmallClusters = true;
    /// With a study's chart, there is nothing else.
    std::map<Subject, ChartFigure> charts{};
    /// The pinned conditions and last the present ones, if they differ. Each has its free energy
    /// and its rate.
    std::vector<std::map<Subject, ChartFigure>> pinned{};
    std::optional<Species> depletion{}; ///< Whose zone the view shades.
    /// The chart whose button was pressed. Without one, the dialog opens as it was last left.
    std::optional<Subject> asked{};
    bool stillSampling = false; ///< The free energy or the rate will get better yet.
};

ExportSource exportSource(const Snapshot& snapshot, const LiveEstimates& estimates,
                          const LatticeView& view);
ExportSource exportSource(const ChartFigure& ofStudy);
/// The chart of the boxes that are still waiting.
ExportSource exportSource(const BoxesSnapshot& boxes, const Estimates& estimates);

} // namespace dimerlab::ui
