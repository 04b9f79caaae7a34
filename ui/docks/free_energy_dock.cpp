#include "ui/docks/free_energy_dock.h"

#include "ui/plots/estimate_plots.h"
#include "ui/studies/findings.h"

namespace dimerlab::ui {

FreeEnergyDock::FreeEnergyDock(Session& session, const LiveEstimates& estimates,
                               const Appearance& appearance)
    : EstimateDock("free_energy", "Free energy", session, estimates, appearance) {
    setExplanation("What a cluster of λ dimers costs, in units of the heat energy kT. The top is "
                   "the barrier, and lies at the critical size; past it, growth is downhill. Balls "
                   "are the nuclei now on the lattice, and dots are counted in this run.");
}

void FreeEnergyDock::display(const Snapshot& /*snapshot*/) {
    const Estimated<BarrierResult>& barriers = estimates().now().barriers;
    displayPlot(liveBarrierPlot(estimates().now(), runInView()), barriers.source,
                barriers.result.status, findings(barriers.result));
}

} // namespace dimerlab::ui
