#pragma once

#include "ui/dialogs/export_source.h"
#include "ui/live/live_record.h"
#include "ui/live/nucleus_trials.h"
#include "ui/live/session.h"
#include "ui/widgets/input_manners.h"
#include "ui/window/dock_layout.h"
#include "ui/window/lattice_panel.h"
#include "ui/window/presentation_panel.h"
#include "ui/window/recovery.h"
#include "ui/window/run_files.h"
#include "ui/window/timeline_panel.h"

#include <QMainWindow>
#include <QPointer>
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
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    struct Frame {
        QByteArray geometry;
        Qt::WindowStates state{};
    };

    Workbench workbench();
    void addMenus();
    void present(bool presenting);
    void reportFiles();
    void offerRecovery();
    void exportRun(std::optional<Subject> asked);
    void openExport(ExportSource source, QWidget* parent);

    Session& session_;
    QSettings& settings_;
    Appearance appearance_;
    LiveEstimates estimates_;
    LiveRecord record_;
    LiveBoxes boxes_; // After the record, which takes its last rows.
    NucleusTrials trials_;
    RunFiles files_;
    Recovery recovery_;
    LatticePanel* panel_;
    TimelinePanel* timeline_;
    QToolBar* toolBar_;
    InputManners manners_;
    std::optional<DockLayout> docks_;
    QPointer<PresentationPanel> presentation_;
    std::optional<Frame> beforePresenting_;
    bool wasShown_ = false;
};

} // namespace dimerlab::ui
