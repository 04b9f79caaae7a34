#include "ui/docks/rate_dock.h"

#include "ui/plots/estimate_plots.h"
#include "ui/studies/findings.h"

namespace dimerlab::ui {

RateDock::RateDock(Session& session, const LiveEstimates& estimates, const Appearance& appearance)
    : EstimateDock("rate", "Nucleation rate", session, estimates, appearance) {
    setExplanation("How often a cluster grows to λ dimers after last being below 10. The curve "
                   "levels off at the nucleation rate K. Dots are counted in this run.");
}

void RateDock::display(const Snapshot& /*snapshot*/) {
    const Estimated<RateResult>& rates = estimates().now().rates;
    PlotData chart = liveRatePlot(estimates().now(), runInView());
    chart.answers.clear(); // They stand with the odds.
    displayPlot(std::move(chart), rates.source, rates.result.status, findings(rates.result));
}

} // namespace dimerlab::ui
