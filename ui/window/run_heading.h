#pragma once

#include "ui/live/live_boxes.h"
#include "ui/widgets/appearance.h"

#include <QLabel>

namespace dimerlab::ui {

/// The time, and the share of the lattice that each colour covers.
class RunHeading : public QWidget {
public:
    RunHeading(const Session& session, const LiveBoxes& boxes, const Appearance& appearance);

private:
    void display(const Session& session, const LiveBoxes& boxes);

    QLabel* clock_ = new QLabel("t = 0");
    PerSpecies<QLabel*> coverage_{{new QLabel, new QLabel}};
};

} // namespace dimerlab::ui
