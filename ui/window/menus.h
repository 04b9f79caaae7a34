#pragma once

#include "ui/lattice/lattice_view.h"
#include "ui/live/live_boxes.h"
#include "ui/live/live_estimates.h"
#include "ui/live/live_record.h"
#include "ui/live/nucleus_trials.h"
#include "ui/widgets/appearance.h"
#include "ui/window/timeline_panel.h"

#include <QMainWindow>
#include <QSettings>
#include <QToolBar>

namespace dimerlab::ui {

/// What the menus act on. All of it outlives them.
struct Workbench {
    QMainWindow& window;
    QToolBar& toolBar;
    QSettings& settings;
    Session& session;
    LiveEstimates& estimates;
    LiveBoxes& boxes;
    LiveRecord& record;
    NucleusTrials& trials;
    Appearance& appearance;
    LatticeView& view;
    TimelinePanel& timeline;
};

/// Each adds its menu to the window, and its buttons to the tool bar.
void addEditMenu(const Workbench& bench);
void addRunMenu(const Workbench& bench);
void addToolMenu(const Workbench& bench);
QMenu& addViewMenu(const Workbench& bench);
QMenu& addStudyMenu(const Workbench& bench);
void addHelpMenu(const Workbench& bench);

} // namespace dimerlab::ui
