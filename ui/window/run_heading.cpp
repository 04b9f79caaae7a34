#include "ui/window/run_heading.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <cmath>

namespace dimerlab::ui {

RunHeading::RunHeading(const Session& session, const LiveBoxes& boxes,
                       const Appearance& appearance) {
    clock_->setObjectName("clock");
    clock_->setToolTip("Time units. Each is five moves for every row of the lattice.");
    setLayout(rowOf({{clock_}, {}}, {QMargins(), 0}));
    for (const Species species : bothSpecies) {
        QLabel* label = named("coverage" + toQString(name(species)), coverage_[species]);
        label->setToolTip("The share of the sites that " + colourName(species) + " covers");
        layout()->addWidget(label);
    }
    // Labels of fixed size change their text without a new layout of the whole window.
    appearance.follow(this, [this, &appearance] {
        const double scale = appearance.theme().textScale;
        clock_->setFixedSize(QSize(136, 22) * scale);
        coverage_[Species::A]->setFixedSize(QSize(84, 22) * scale);
        coverage_[Species::B]->setFixedSize(QSize(96, 22) * scale);
    });
    const auto refresh = [this, &session, &boxes] { display(session, boxes); };
    connect(&session, &Session::snapshotArrived, this, refresh);
    connect(&boxes, &LiveBoxes::changed, this, refresh);
    refresh();
}

void RunHeading::display(const Session& session, const LiveBoxes& boxes) {
    for (QLabel* label : coverage_.values)
        label->setHidden(session.showsBoxes());
    if (session.showsBoxes()) {
        clock_->setText("t = " + numberLabel(boxes.snapshot() ? boxes.snapshot()->time : 0));
        return;
    }
    const SnapshotPtr& snapshot = session.snapshot();
    if (!snapshot)
        return;
    const double time = snapshot->time();
    const bool movesShow = session.speed() < 10 || (!session.playing() && time < 1000);
    clock_->setText("t = " + (movesShow && time != std::floor(time)
                                  ? numberLabel(time, 3)
                                  : numberLabel(std::floor(time))));
    for (const Species species : bothSpecies)
        coverage_[species]->setText(
            QString("■ %1 %2%")
                .arg(colourName(species), numberLabel(100 * snapshot->lattice.coverage[species])));
}

} // namespace dimerlab::ui
