#pragma once

#include "ui/studies/questions.h"
#include "ui/widgets/timeline.h"

#include <QFrame>

namespace dimerlab::ui {

/// The card under the lattice: the timeline, the two questions, and their answer.
class TimelinePanel : public QFrame {
public:
    TimelinePanel(Session& session, Questions& questions, const Appearance& appearance);

    [[nodiscard]] Timeline& timeline() const { return *timeline_; }

private:
    Timeline* timeline_;
};

} // namespace dimerlab::ui
