#include "ui/docks/growth_dock.h"

#include "ui/plots/run_plots.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {

GrowthDock::GrowthDock(Session& session, const Appearance& appearance)
    : ChartDock("growth", "Growth", session, appearance), measure_(new QComboBox) {
    named("measure", measure_, "Measure of growth");
    measure_->addItem("largest cluster", QVariant::fromValue(GrowthMeasure::LargestCluster));
    measure_->addItem("coverage", QVariant::fromValue(GrowthMeasure::Coverage));
    connect(measure_, &QComboBox::currentIndexChanged, this, [this] { refresh(); });
    addToHeading(measure_);
    addExportButton();
    setExplanation("How each colour has grown: its largest cluster, or the share of the box that "
                   "it covers. Red is the solid line, and green the dashed one. Dotted lines mark "
                   "where you changed the run.");
    plot().setToolTip(tipOf({explanation()}));
    const auto followLesson = [this, &session] {
        if (const Showing& show = session.preset().show;
            show.names(Aid::Growth) || show.names(Aid::Coverage))
            measure_->setCurrentIndex(show.names(Aid::Growth) ? 0 : 1);
    };
    connect(&session, &Session::presetChanged, this, followLesson);
    followLesson();
}

Subject GrowthDock::subject() const {
    return measure_->currentData().value<GrowthMeasure>() == GrowthMeasure::Coverage
               ? Subject::Coverage
               : Subject::Growth;
}

void GrowthDock::display(const Snapshot& snapshot) {
    plot().display(
        growthPlot(snapshot.growthSoFar(), measure_->currentData().value<GrowthMeasure>()));
}

} // namespace dimerlab::ui
