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
    void setShownInPresentation(bool shown);

signals:
    void sendCountsAsked();

private:
    void showOrHide();

    const Session& session_;
    const Appearance& appearance_;
    Timeline* timeline_;
    bool isShownInPresentation_ = false;
};

} // namespace dimerlab::ui
