#include "ui/docks/rate_dock.h"

#include "ui/charts/run_plots.h"

namespace dimerlab::ui {

RateDock::RateDock(Session& session, const Theme& theme)
    : ChartDock("rate", "Nucleation rate", session, theme), note_(addNote()) {
    plot().setToolTip(
        "<p>How often the largest cluster grows to λ dimers after last being below 10. The curve "
        "levels off at the nucleation rate. Its lowest points rest on a single event.</p>");
}

void RateDock::display(const Snapshot& snapshot) {
    plot().display(ratePlot(snapshot.census));
    note_->setText(censusNote(snapshot.census));
}

} // namespace dimerlab::ui
