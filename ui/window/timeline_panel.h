#pragma once

#include "ui/docks/timeline.h"
#include "ui/studies/nucleus_trials.h"

#include <QFrame>

namespace dimerlab::ui {

/// The card under the lattice: the timeline, the two trials, and their answer.
class TimelinePanel : public QFrame {
public:
    TimelinePanel(Session& session, NucleusTrials& trials, const Appearance& appearance);

    [[nodiscard]] Timeline& timeline() const { return *timeline_; }

private:
    Timeline* timeline_;
};

} // namespace dimerlab::ui
