#pragma once

#include "ui/docks/timeline.h"
#include "ui/lattice/lattice_view.h"
#include "ui/live/nucleus_trials.h"

#include <QFrame>

namespace dimerlab::ui {

/// The card under the lattice: the timeline, the tools that the lesson shows, and their answer.
class TimelinePanel : public QFrame {
    Q_OBJECT
public:
    TimelinePanel(Session& session, NucleusTrials& trials, const LatticeView& view,
                  const Appearance& appearance);

    [[nodiscard]] Timeline& timeline() const { return *timeline_; }

signals:
    void sendCountsAsked();

private:
    Timeline* timeline_;
};

} // namespace dimerlab::ui
