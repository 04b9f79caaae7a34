#include "ui/docks/rate_dock.h"

#include "ui/charts/run_plots.h"
#include "ui/charts/study_plots.h"
#include "ui/studies/findings.h"

namespace dimerlab::ui {

RateDock::RateDock(Session& session, const Refinement& refinement, const Appearance& appearance)
    : RefinedDock("rate", "Nucleation rate", session, refinement, appearance),
      odds_(new OddsBar(appearance)) {
    setExplanation("How often the largest cluster grows to λ dimers after last being below 10. The "
                   "curve levels off at the nucleation rate. Lines are from forward flux sampling, "
                   "and open points are counted in this run.");
    setContent(odds_);
}

void RateDock::display(const Snapshot& snapshot) {
    const Study<RateResult>& study = refinement().rate();
    const RateResult none;
    const RateResult& result = study.result() != nullptr ? *study.result() : none;

    Layers layers;
    layers.sampled = fluxPlot(result);
    if (study.previous() != nullptr)
        layers.ghosts = fluxPlot(*study.previous()).curves;
    layers.counted = ratePlot(snapshot.census);
    // The lowest counts rest on one event, and beside a sampled curve would pass for its level.
    if (!layers.sampled.curves.empty())
        for (Curve& counted : layers.counted.curves)
            if (!counted.points.empty())
                counted.points.removeIf([lowest = counted.points.back().y()](QPointF point) {
                    return point.y() <= lowest;
                });
    layers.status = result.status;
    layers.findings = findings(result);
    int rounds = 0;
    for (const std::optional<RateCurve>& curve : result.curves.values) {
        rounds = std::max(rounds, curve ? curve->rounds : 0);
        layers.lacksAnswer = layers.lacksAnswer || !curve || !curve->nucleationRate;
    }
    layers.lacksAnswer = layers.lacksAnswer && result.status.finished;
    layers.progress = rounds > 0 ? QString("round %1…").arg(rounds + 1) : "scouting…";
    compose(std::move(layers), study.task(), snapshot.census);

    QString whenUnknown = "A first: needs Study > Refine Charts";
    if (result.status.finished || !study.task().failure().isEmpty())
        whenUnknown = "A first: no odds without both rates";
    else if (refinement().enabled())
        whenUnknown = "A first: waiting for both rates";
    odds_->display(oddsOf(result), whenUnknown);
}

} // namespace dimerlab::ui
