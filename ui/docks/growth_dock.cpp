#include "ui/docks/growth_dock.h"

#include "ui/plots/box_plots.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {

GrowthDock::GrowthDock(Session& session, const LiveBoxes& boxes, const LiveEstimates& estimates,
                       const Appearance& appearance)
    : ChartDock("growth", "Growth", session, appearance), boxes_(boxes), estimates_(estimates),
      measure_(new QComboBox) {
    named("measure", measure_, "Measure of growth");
    measure_->addItem("largest cluster", QVariant::fromValue(Subject::Growth));
    measure_->addItem("coverage", QVariant::fromValue(Subject::Coverage));
    connect(measure_, &QComboBox::currentIndexChanged, this, [this] {
        setWindowTitle(subject() == Subject::OtherChart ? "Waiting" : "Growth");
        setHeading(windowTitle());
        refresh();
    });
    addToHeading(measure_);
    addExportButton();
    const auto followLesson = [this, &session] {
        if (const Showing& show = session.preset().show;
            show.names(Aid::Growth) || show.names(Aid::Coverage))
            measure_->setCurrentIndex(show.names(Aid::Growth) ? 0 : 1);
    };
    connect(&session, &Session::presetChanged, this, followLesson);
    connect(&session, &Session::boxesChanged, this, &GrowthDock::offerWaiting);
    connect(&boxes, &LiveBoxes::changed, this, &GrowthDock::refreshSoon);
    followLesson();
    offerWaiting();
}

void GrowthDock::offerWaiting() {
    const bool hasScore = session().showsBoxes() && session().boxLayout() != BoxLayout::SideBySide;
    const int entry = measure_->findData(QVariant::fromValue(Subject::OtherChart));
    if (hasScore && entry < 0) {
        measure_->addItem("boxes waiting", QVariant::fromValue(Subject::OtherChart));
        measure_->setCurrentIndex(measure_->count() - 1);
    } else if (!hasScore && entry >= 0) {
        if (measure_->currentIndex() == entry)
            measure_->setCurrentIndex(0);
        measure_->removeItem(entry);
    }
}

Subject GrowthDock::subject() const {
    return measure_->currentData().value<Subject>();
}

void GrowthDock::display(const Snapshot& snapshot) {
    const BoxesSnapshotPtr boxes = session().showsBoxes() ? boxes_.snapshot() : nullptr;
    const bool waits = subject() == Subject::OtherChart;
    setExplanation(
        waits ? "The share of the runs that have had no birth by each time, counting those that "
                "are still going. It falls as exp(−K · sites · t), a little late, since an empty "
                "box must first fill with solution. That is how an experiment measures K."
              : "How each colour has grown: its largest cluster, or the share of the box that it "
                "covers. Red is solid, and green dashed. Faint lines are earlier runs, and dotted "
                "ones mark your changes.");
    plot().setToolTip(tipOf({explanation()}));
    const GrowthMeasure measure =
        subject() == Subject::Coverage ? GrowthMeasure::Coverage : GrowthMeasure::LargestCluster;
    if (!boxes)
        showChart(growthPlot(snapshot.growthSoFar(), measure, snapshot.earlierGrowth));
    else if (waits)
        showChart(waitingPlot(*boxes, session().asking() ? Estimates{} : estimates_.now()));
    else
        showChart(boxGrowthPlot(*boxes, measure));
}

} // namespace dimerlab::ui
