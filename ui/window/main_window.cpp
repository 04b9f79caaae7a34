#include "ui/window/main_window.h"

#include "core/version.h"
#include "ui/docks/conditions_dock.h"
#include "ui/docks/description_dock.h"
#include "ui/docks/free_energy_dock.h"
#include "ui/docks/growth_dock.h"
#include "ui/docks/rate_dock.h"
#include "ui/style/labels.h"
#include "ui/window/export_dialog.h"
#include "ui/window/menu_commands.h"
#include "ui/window/run_status.h"
#include "ui/window/speed_control.h"
#include "ui/window/study_dialog.h"

#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QScreen>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

namespace dimerlab::ui {
namespace {

/// Raise it when docks are added or renamed, so that older layouts are ignored.
constexpr int layoutVersion = 2;

} // namespace

MainWindow::MainWindow(Session& session, QSettings& settings, Renderer renderer)
    : session_(session), settings_(settings), refinement_(session),
      panel_(new LatticePanel(session, renderer, appearance_.theme())) {
    appearance_.follow(this, [this] { applyTheme(appearance_.theme(), *this); });
    setWindowTitle("Dimerlab");
    setWindowIcon(QIcon(":/icons/dimerlab.svg"));
    setContentsMargins(8, 0, 8, 0);
    setContextMenuPolicy(Qt::NoContextMenu);
    setCentralWidget(panel_);
    addDocks();

    QToolBar* toolBar = addToolBar("Run");
    toolBar->setObjectName("run");
    toolBar->setMovable(false);
    toolBar->setFixedHeight(toolBar->fontMetrics().height() + 30);
    QAction* exportAction = addFileMenu();
    addRunMenu(*toolBar);
    addButton(*toolBar, exportAction, "Saves a figure or a movie");
    addViewMenu();
    addStudyMenu();
    addHelpMenu();
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(new RunStatus(session), 1);
    statusBar()->addPermanentWidget(
        new QLabel("Scroll to zoom · drag to shift · hover over a dimer to inspect it"));

    constexpr QSize windowFrame(8, 40);
    if (!restoreGeometry(settings.value("window/geometry").toByteArray()))
        resize(QSize(1440, 900).boundedTo(screen()->availableSize() - windowFrame));
    resetLayout();
    restoreState(settings.value("window/docks").toByteArray(), layoutVersion);
    panel_->view().setFocus();
}

// The widgets refer to members, which would otherwise go before them.
MainWindow::~MainWindow() {
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    qDeleteAll(leftDocks_ + rightDocks_);
    delete takeCentralWidget();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    settings_.setValue("window/geometry", saveGeometry());
    settings_.setValue("window/docks", saveState(layoutVersion));
    QMainWindow::closeEvent(event);
}

void MainWindow::addDocks() {
    leftDocks_ = {new ConditionsDock(session_, refinement_, appearance_),
                  new DescriptionDock(session_)};
    rightDocks_ = {new GrowthDock(session_, appearance_),
                   new FreeEnergyDock(session_, refinement_, appearance_),
                   new RateDock(session_, refinement_, appearance_)};
}

void MainWindow::resetLayout() {
    for (const auto& [docks, area] :
         {std::pair{leftDocks_, Qt::LeftDockWidgetArea}, {rightDocks_, Qt::RightDockWidgetArea}})
        for (QDockWidget* dock : docks) {
            removeDockWidget(dock);
            addDockWidget(area, dock, Qt::Vertical);
            dock->setFloating(false);
            dock->show();
        }
    constexpr int barsHeight = 100;
    constexpr int conditionsHeight = 400;
    const int room = height() - barsHeight;
    resizeDocks({leftDocks_[0], rightDocks_[0]}, {286, std::max(340, width() * 28 / 100)},
                Qt::Horizontal);
    resizeDocks(leftDocks_, {conditionsHeight, std::max(room - conditionsHeight, 80)},
                Qt::Vertical);
    resizeDocks(rightDocks_, {room / 3, room / 3, room / 3}, Qt::Vertical);
}

QAction* MainWindow::addFileMenu() {
    QMenu& menu = *menuBar()->addMenu("&File");
    addCommand(menu, "&Open Preset…", {{"Ctrl+O"}}, [this] { choosePresetFile(); });
    QAction* save = addCommand(menu, "&Export…", {{"Ctrl+E"}}, [this] { chooseExport(); });
    menu.addSeparator();
    addCommand(menu, "&Quit", {{"Ctrl+Q"}}, [this] { close(); });
    return save;
}

void MainWindow::addRunMenu(QToolBar& toolBar) {
    QMenu& menu = *menuBar()->addMenu("&Run");
    QAction* play = addCommand(menu, "&Play", {Qt::Key_Space},
                               [this] { session_.setPlaying(!session_.playing()); });
    QAction* step = addCommand(menu, "&Step", {Qt::Key_S}, [this] {
        session_.step(session_.parameters().size.movesPerTimeUnit());
    });
    addCommand(menu, "Step One &Move", {{"Shift+S"}}, [this] { session_.step(1); });
    menu.addSeparator();
    QAction* restart = addCommand(menu, "&Restart", {Qt::Key_R}, [this] { session_.restart(); });
    QAction* reseed =
        addCommand(menu, "&New Seed", {Qt::Key_N}, [this] { session_.restartWithNewSeed(); });
    menu.addSeparator();
    auto* speed = new SpeedControl(session_);
    speed->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    addCommand(menu, "&Faster", {Qt::Key_BracketRight}, [speed] { speed->faster(); });
    addCommand(menu, "S&lower", {Qt::Key_BracketLeft}, [speed] { speed->slower(); });
    addCommand(menu, "Flat &Out", {{"Ctrl+]"}}, [this] { session_.setSpeed(flatOut); });

    QWidget* playButton = addButton(toolBar, play, "Plays or pauses the run");
    playButton->setObjectName("play");
    playButton->setMinimumWidth(76);
    addButton(toolBar, step, "Pauses and advances by one time unit");
    addButton(toolBar, restart, "Empties the lattice and starts again with the same seed");
    addButton(toolBar, reseed, "Starts again with other random numbers");
    toolBar.addWidget(speed);

    const auto showPlayback = [this, play] {
        play->setText(session_.playing() ? "&Pause" : "&Play");
    };
    connect(&session_, &Session::playbackChanged, this, showPlayback);
    showPlayback();
}

void MainWindow::addViewMenu() {
    QMenu& menu = *menuBar()->addMenu("&View");
    LatticeView* view = &panel_->view();
    addCommand(menu, "Zoom &In", {Qt::Key_Plus, Qt::Key_Equal}, [view] { view->zoom(1.5); });
    addCommand(menu, "Zoom &Out", {Qt::Key_Minus}, [view] { view->zoom(1 / 1.5); });
    addCommand(menu, "&Fit", {Qt::Key_0}, [view] { view->fit(); });
    addCommand(menu, "&Centre Largest Cluster", {Qt::Key_C},
               [view] { view->centreLargestCluster(); });
    QAction* fade = addCommand(menu, "Fade &Small Clusters", {Qt::Key_F}, [this, view] {
        view->setFading(!view->look().fadeSmallClusters);
        settings_.setValue("view/fade", view->look().fadeSmallClusters);
    });
    view->setFading(settings_.value("view/fade", true).toBool());
    fade->setCheckable(true);
    fade->setChecked(view->look().fadeSmallClusters);

    menu.addSeparator();
    for (const QDockWidget* dock : leftDocks_ + rightDocks_)
        menu.addAction(dock->toggleViewAction());
    addCommand(menu, "&Reset Layout", {}, [this] { resetLayout(); });
}

void MainWindow::addStudyMenu() {
    QMenu& menu = *menuBar()->addMenu("&Study");
    addSwitch(menu, "Refine &Charts", {}, settings_.value("study/refine", true).toBool(),
              [this](bool on) {
                  refinement_.setEnabled(on);
                  settings_.setValue("study/refine", on);
              });
    menu.addSeparator();
    for (const auto& [text, make] : {std::pair{"&Solubility…", &makeSolubilityDialog},
                                     {"&Outcome…", &makeOutcomeDialog},
                                     {"&Race…", &makeRaceDialog}}) {
        StudyDialog* dialog = make(session_, appearance_, this);
        addCommand(menu, text, {}, [dialog] { dialog->present(); });
    }
    menu.addSeparator();
    for (const ChartDock* dock : findChildren<ChartDock*>())
        menu.addMenu(&dock->menu());
}

void MainWindow::addHelpMenu() {
    addCommand(*menuBar()->addMenu("&Help"), "&About Dimerlab", {}, [this] {
        QMessageBox::about(
            this, "About Dimerlab",
            QString("<h3>Dimerlab %1</h3><p>Red (A) and green (B) dimers race to crystallise on a "
                    "lattice.</p><p>The model is from Mandal and Quigley, “Kinetic control of "
                    "competing nuclei in a dimer lattice-gas model”, doi:10.1063/5.0120483.</p>"
                    "<p>The lattice is drawn %2 OpenGL. Licence: GPL-3.0-only.</p>")
                .arg(toQString(version),
                     panel_->view().renderer() == Renderer::OpenGL ? "with" : "without"));
    });
}

void MainWindow::choosePresetFile() {
    const QString path =
        QFileDialog::getOpenFileName(this, "Open Preset", {}, "Presets (*.json);;All files (*)");
    if (!path.isEmpty())
        session_.open(path);
}

void MainWindow::chooseExport() {
    session_.whenUpToDate(this, [this](const SnapshotPtr& snapshot) {
        ExportSource source = exportSource(*snapshot, panel_->view());
        addCharts(source, *this, snapshot->parameters, refinement_);
        auto* dialog = new ExportDialog(std::move(source), settings_, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &ExportDialog::saved, this,
                [this](const QString& path) { statusBar()->showMessage("Saved " + path, 6000); });
        dialog->open();
    });
}

} // namespace dimerlab::ui
