#pragma once

#include "ui/docks/extensions_dock.h"
#include "ui/docks/timeline.h"
#include "ui/live/session.h"
#include "ui/studies/nucleus_trials.h"
#include "ui/studies/refinement.h"
#include "ui/widgets/appearance.h"
#include "ui/window/lattice_panel.h"
#include "ui/window/recovery.h"
#include "ui/window/run_files.h"

#include <QMainWindow>
#include <QSettings>

namespace dimerlab::ui {

class MainWindow : public QMainWindow {
public:
    /// The session and the settings must outlive the window.
    MainWindow(Session& session, QSettings& settings, Renderer renderer);
    ~MainWindow() override;

    [[nodiscard]] RunFiles& files() { return files_; }
    [[nodiscard]] Recovery& recovery() { return recovery_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Layout {
        QByteArray geometry;
        QByteArray docks;
        Qt::WindowStates state{};
    };

    void addDocks();
    void resetLayout();
    void shareOutRoom();
    void showTitles();
    void addMenus(Timeline& timeline);
    void present(bool presenting);
    void reportFiles();
    void offerRecovery();
    void chooseExport();

    Session& session_;
    QSettings& settings_;
    Appearance appearance_;
    Refinement refinement_;
    NucleusTrials trials_;
    RunFiles files_;
    Recovery recovery_;
    LatticePanel* panel_;
    QToolBar* toolBar_;
    std::optional<Layout> beforePresenting_;
    ExtensionsDock* extensions_ = nullptr; ///< It shares the place of the first left dock.
    QList<QDockWidget*> leftDocks_;
    QList<QDockWidget*> rightDocks_;
};

} // namespace dimerlab::ui
