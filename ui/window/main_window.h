#pragma once

#include "ui/live/session.h"
#include "ui/studies/refinement.h"
#include "ui/style/appearance.h"
#include "ui/window/lattice_panel.h"

#include <QMainWindow>
#include <QSettings>

namespace dimerlab::ui {

class MainWindow : public QMainWindow {
public:
    /// The session and the settings must outlive the window.
    MainWindow(Session& session, QSettings& settings, Renderer renderer);
    ~MainWindow() override;

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void addDocks();
    void resetLayout();
    /// Returns the export action, which has a button too.
    QAction* addFileMenu();
    void addRunMenu(QToolBar& toolBar);
    void addViewMenu();
    void addStudyMenu();
    void addHelpMenu();
    void choosePresetFile();
    void chooseExport();

    Session& session_;
    QSettings& settings_;
    Appearance appearance_;
    Refinement refinement_;
    LatticePanel* panel_;
    QList<QDockWidget*> leftDocks_;
    QList<QDockWidget*> rightDocks_;
};

} // namespace dimerlab::ui
