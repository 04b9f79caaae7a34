#pragma once

#include "ui/figures/figure.h"
#include "ui/lattice/lattice_view.h"
#include "ui/live/snapshot.h"

namespace dimerlab::ui {

class Refinement;

/// All that can be exported, as it was at the moment of asking. The run goes on behind the dialog.
struct ExportSource {
    SavedRun run;
    double time = 0;
    SiteRegion whole;  ///< With the view's periodic shift.
    SiteRegion inView; ///< Whole sites.
    bool fadeSmallClusters = true;
    std::vector<ChartFigure> charts{};
    std::optional<Species> depletion{}; ///< Whose zone the view shades.
};

ExportSource exportSource(const Snapshot& snapshot, const LatticeView& view);

/// Adds the charts of the window's docks and study dialogs that have points.
void addCharts(ExportSource& source, const QWidget& window, const Parameters& present,
               const Refinement& refinement);

} // namespace dimerlab::ui
