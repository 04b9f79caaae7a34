#include "ui/docks/free_energy_dock.h"

#include "ui/charts/run_plots.h"
#include "ui/charts/study_plots.h"
#include "ui/studies/findings.h"

namespace dimerlab::ui {

FreeEnergyDock::FreeEnergyDock(Session& session, const Refinement& refinement,
                               const Appearance& appearance)
    : RefinedDock("free_energy", "Free energy", session, refinement, appearance) {
    setExplanation("The cost of a cluster of λ dimers: F/kT = −ln(N(λ)/N(1)). Lines are from "
                   "umbrella sampling, open points are counted in this run, and balls are the "
                   "nuclei now on the lattice. Past the critical size λ*, growth is downhill.");
}

void FreeEnergyDock::display(const Snapshot& snapshot) {
    const Study<BarrierResult>& study = refinement().barrier();
    const BarrierResult none;
    const BarrierResult& result = study.result() != nullptr ? *study.result() : none;

    Layers layers;
    layers.sampled = barrierPlot(result);
    if (study.previous() != nullptr)
        layers.ghosts = barrierPlot(*study.previous()).curves;
    layers.counted = freeEnergyPlot(snapshot.census);
    // Beyond the top, clusters grow away, and their counts no longer tell what they cost.
    for (Curve& counted : layers.counted.curves)
        if (const auto top = refinement().criticalSize(counted.species.value_or(Species::A)))
            counted.points.removeIf([&top](QPointF point) { return point.x() > *top; });
    layers.status = result.status;
    layers.findings = findings(result);
    layers.lacksAnswer = layers.findings.size() < 2;
    layers.progress = "refining…";
    addRiders(layers.sampled, snapshot.lattice.nuclei);
    compose(std::move(layers), study.task(), snapshot.census);
}

} // namespace dimerlab::ui
