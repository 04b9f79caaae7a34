#include "ui/docks/free_energy_dock.h"

#include "ui/plots/run_plots.h"
#include "ui/plots/study_plots.h"
#include "ui/studies/findings.h"

namespace dimerlab::ui {

FreeEnergyDock::FreeEnergyDock(Session& session, const Refinement& refinement,
                               const Appearance& appearance)
    : RefinedDock("free_energy", "Free energy", session, refinement, appearance) {
    setExplanation("What a cluster of λ dimers costs, in units of the heat energy kT. The top is "
                   "the barrier, and lies at the critical size; past it, growth is downhill. Balls "
                   "are the nuclei now on the lattice, and dots are counted in this run.");
}

void FreeEnergyDock::display(const Snapshot& snapshot) {
    const Outlook& outlook = refinement().outlook();
    const BarrierResult& result = outlook.barrier();
    const Study<BarrierResult>& study = refinement().barrier();

    Layers layers;
    layers.sampled = barrierPlot(result);
    if (study.previous() != nullptr)
        layers.ghosts = barrierPlot(*study.previous()).curves;
    layers.counted = freeEnergyPlot(snapshot.census, snapshot.parameters.size, layers.sampled);
    layers.status = result.status;
    double progress = 1;
    for (const Species species : bothSpecies) {
        const BarrierCurve curve = result.curves[species].value_or(BarrierCurve{});
        layers.isPreview[species] = outlook.previewsBarrier(species);
        if (curve.criticalSize)
            layers.needsSize[species] = 1.5 * curve.criticalSize->value;
        if (curve.barrier)
            progress = std::min(
                progress,
                std::pow(Refinement::barrierPrecision / curve.barrier->errorOrInfinity(), 2));
        else if (curve.end == CurveEnd::StillGrowing || layers.isPreview[species])
            progress = 0;
    }
    layers.status.finished = layers.status.finished || progress >= 1;
    layers.status.progress = progress;
    layers.findings = findings(result);
    layers.lacksAnswer = layers.findings.size() < 2;
    markNuclei(layers.sampled, snapshot.lattice.nuclei);
    compose(std::move(layers), study.task(), snapshot.census);
}

} // namespace dimerlab::ui
