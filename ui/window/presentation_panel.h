#pragma once

#include "ui/docks/control_column.h"
#include "ui/live/nucleus_trials.h"
#include "ui/window/dock_layout.h"

namespace dimerlab::ui {

/// All that a presentation has beside the lattice: the lesson's question, its sliders and one
/// chart.
class PresentationPanel : public QFrame {
public:
    PresentationPanel(Session& session, const LiveEstimates& estimates, const LiveBoxes& boxes,
                      NucleusTrials& trials, const DockLayout& docks, const Appearance& appearance,
                      const std::function<void()>& leave);
    ~PresentationPanel() override;

    /// Of its text, on a screen of this size.
    static double textScaleOn(QSize screen);

private:
    void showLesson();
    void fitWidth();

    Session& session_;
    const DockLayout& docks_;
    QLabel* title_ = plainLabel({}, "title");
    QLabel* description_ = plainLabel({}, "description");
    ControlColumn* controls_;
    QLabel* chartTitle_ = named("heading", new QLabel);
    QBoxLayout* chartPlace_ = columnOf({}, {QMargins()});
    ChartDock* lender_ = nullptr;
};

} // namespace dimerlab::ui
