#include "ui/docks/growth_dock.h"

#include "ui/plots/run_plots.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {

GrowthDock::GrowthDock(Session& session, const Appearance& appearance)
    : ChartDock("growth", "Growth", session, appearance), measure_(new QComboBox) {
    named("measure", measure_, "Measure of growth");
    measure_->addItem("largest cluster", QVariant::fromValue(GrowthMeasure::LargestCluster));
    measure_->addItem("coverage", QVariant::fromValue(GrowthMeasure::Coverage));
    connect(measure_, &QComboBox::currentIndexChanged, this, [this] { refresh(); });
    addToHeading(measure_);
    addCsvButton(appearance);
    plot().setToolTip("<p>Red (A) is solid and green (B) is dashed. Blue marks show where you "
                      "changed the run.</p>");
}

void GrowthDock::display(const Snapshot& snapshot) {
    plot().display(
        growthPlot(snapshot.growthSoFar(), measure_->currentData().value<GrowthMeasure>()));
}

} // namespace dimerlab::ui
