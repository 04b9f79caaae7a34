#include "ui/docks/free_energy_dock.h"

#include "ui/charts/run_plots.h"

namespace dimerlab::ui {

FreeEnergyDock::FreeEnergyDock(Session& session, const Theme& theme)
    : ChartDock("free_energy", "Free energy", session, theme), note_(addNote()) {
    plot().setToolTip(
        "<p>The cost of a cluster of λ dimers: F/kT = −ln(N(λ)/N(1)), with N counted in this run. "
        "It holds up to the top of the barrier; beyond that, clusters grow away.</p>");
}

void FreeEnergyDock::display(const Snapshot& snapshot) {
    plot().display(freeEnergyPlot(snapshot.census));
    note_->setText(censusNote(snapshot.census));
}

} // namespace dimerlab::ui
