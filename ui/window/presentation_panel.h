#pragma once

#include "ui/docks/control_column.h"
#include "ui/widgets/segments.h"
#include "ui/window/dock_layout.h"
#include "ui/window/menus.h"
#include "ui/window/remote.h"
#include "ui/window/stay_awake.h"

namespace dimerlab::ui {

/// All that a presentation has beside the lattice: the lesson's question, its sliders, and one or
/// two panes. A pane is a chart, or the things to try.
class PresentationPanel : public QFrame {
public:
    PresentationPanel(const Workbench& bench, const DockLayout& docks,
                      const std::function<void()>& leave);
    ~PresentationPanel() override;

    /// Of its text, in a window of this size.
    static double textScaleIn(QSize window);

    Remote& remote() { return remote_; }
    /// Call it when the window has another size.
    void fitWidth() { updateGeometry(); }

    [[nodiscard]] QSize sizeHint() const override;
    /// Whatever the text, the window must not grow beyond its screen.
    [[nodiscard]] QSize minimumSizeHint() const override { return {0, 0}; }

private:
    QWidget* makeButtons(const Workbench& bench);
    void showLesson();
    void showStage();
    void togglePane(int pane);
    void showPanes();

    Session& session_;
    const DockLayout& docks_;
    Remote remote_;
    StayAwake awake_;
    QLabel* title_ = plainLabel({}, "title");
    QLabel* task_ = plainLabel({}, "task");
    QLabel* description_ = plainLabel({}, "description");
    QToolButton* forward_;
    ControlColumn* controls_;
    Segments* paneChoice_;
    QList<QWidget*> panes_; ///< The charts, borrowed from their docks, and then the things to try.
    QList<int> openPanes_;  ///< The newest is last.
};

} // namespace dimerlab::ui
