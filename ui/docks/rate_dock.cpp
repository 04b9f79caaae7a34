#include "ui/docks/rate_dock.h"

#include "ui/plots/estimate_plots.h"
#include "ui/studies/findings.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {

RateDock::RateDock(Session& session, LiveEstimates& estimates, const Appearance& appearance)
    : EstimateDock("rate", "Nucleation rate", session, estimates, appearance),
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
    const auto& [result, sources, sampledWith] = estimates().now().rates;
    displayPlot(liveRatePlot(estimates().now(), estimates().kept(), snapshot), sources,
                result.status, findings(result));

    QString whenUnknown = "The odds need Study > Refine Charts";
    if (sources.lackAnAnswer() || result.status.finished)
        whenUnknown = "No odds without both rates";
    else if (estimates().isSampling())
        whenUnknown = "The odds are waiting for both rates";
    odds_->display(oddsOf(result), whenUnknown);
    reasons_->setText(toQString(reasonsOf(result)));
    reasons_->setHidden(reasons_->text().isEmpty());
}

} // namespace dimerlab::ui
