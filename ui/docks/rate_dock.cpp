#include "ui/docks/rate_dock.h"

#include "ui/plots/run_plots.h"
#include "ui/plots/study_plots.h"
#include "ui/studies/findings.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

/// "K = (4.2 ± 0.3) × 10⁻¹²", or "K ≈ 4.2 × 10⁻¹²" without an error.
QString statement(const QString& subject, const Estimate& estimate) {
    return subject + (estimate.error ? " = " : " ≈ ") + estimateLabel(estimate);
}

std::vector<PlotAnswer> answersOf(const RateResult& result, LatticeSize size) {
    std::vector<PlotAnswer> answers;
    for (const Species species : bothSpecies)
        if (const auto& curve = result.curves[species]; curve && curve->nucleationRate)
            answers.push_back(
                {species, statement(colourName(species) + " K", *curve->nucleationRate)});
    if (const std::optional<Estimate> wait = meanWaitOf(result, size))
        answers.push_back({std::nullopt, statement("mean wait", *wait)});
    return answers;
}

} // namespace

RateDock::RateDock(Session& session, const Refinement& refinement, const Appearance& appearance)
    : RefinedDock("rate", "Nucleation rate", session, refinement, appearance),
      odds_(new OddsBar(appearance)), reasons_(plainLabel({}, "reasons")) {
    setExplanation("How often a cluster grows to λ dimers after last being below 10. The curve "
                   "levels off at the nucleation rate K, and the mean wait is the time until the "
                   "first crystal starts in this box. Dots are counted in this run.");
    setContent(odds_);
    reasons_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Maximum);
    reasons_->setContentsMargins(7, 0, 7, 2);
    reasons_->setToolTip(
        tipOf({"A rate is how common nuclei of the critical size are, times how "
               "fast they cross the top of the barrier. α changes only the second."}));
    reasons_->hide();
    setContent(reasons_);
}

void RateDock::display(const Snapshot& snapshot) {
    const Outlook& outlook = refinement().outlook();
    const RateResult& result = outlook.rate();
    const Study<RateResult>& study = refinement().rate();

    Layers layers;
    layers.sampled = fluxPlot(result);
    layers.sampled.answers = answersOf(result, session().parameters().size);
    if (study.previous() != nullptr)
        layers.ghosts = fluxPlot(*study.previous()).curves;
    layers.counted = ratePlot(snapshot.census, snapshot.parameters.size, layers.sampled);
    layers.status = result.status;
    layers.findings = findings(result);
    for (const Species species : bothSpecies) {
        const RateCurve curve = result.curves[species].value_or(RateCurve{});
        layers.isPreview[species] = outlook.previewsRate(species);
        if (curve.factors)
            layers.needsSize[species] = 1.5 * curve.model->barrier.criticalSize.value().value;
        layers.lacksAnswer =
            layers.lacksAnswer || (curve.end != FluxEnd::StillGrowing && !curve.nucleationRate);
    }
    compose(std::move(layers), study.task(), snapshot.census);

    QString whenUnknown = "The odds need Study > Refine Charts";
    if (result.status.finished || !study.task().failure().isEmpty() || !result.status.notes.empty())
        whenUnknown = "No odds without both rates";
    else if (refinement().enabled())
        whenUnknown = "The odds are waiting for both rates";
    odds_->display(oddsOf(result), whenUnknown);
    reasons_->setText(reasonsOf(result));
    reasons_->setHidden(reasons_->text().isEmpty());
}

} // namespace dimerlab::ui
