#include "ui/window/main_window.h"

#include "ui/dialogs/export_dialog.h"
#include "ui/docks/conditions_dock.h"
#include "ui/docks/free_energy_dock.h"
#include "ui/docks/growth_dock.h"
#include "ui/docks/lesson_dock.h"
#include "ui/docks/rate_dock.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/window/menu_commands.h"
#include "ui/window/menus.h"
#include "ui/window/run_status.h"
#include "ui/window/timeline_panel.h"

#include <QApplication>
#include <QDragEnterEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QStatusBar>

namespace dimerlab::ui {
namespace {

/// Raise it when docks are added or renamed, so that older layouts are ignored.
constexpr int layoutVersion = 4;

/// Empty unless what is dragged is one file on this machine.
QString droppedFile(const QMimeData& dragged) {
    const QList<QUrl> urls = dragged.urls();
    return urls.size() == 1 ? urls.front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow(Session& session, QSettings& settings, Renderer renderer)
    : session_(session), settings_(settings), refinement_(session), trials_(session, refinement_),
      files_(session, settings, *this),
      recovery_(session, QFileInfo(settings.fileName()).dir().filePath("recovery")),
      panel_(new LatticePanel(session, refinement_, renderer, appearance_)),
      toolBar_(addToolBar("Run")) {
    setWindowTitle("Dimerlab");
    setWindowIcon(QIcon(":/icons/dimerlab.svg"));
    setContentsMargins(8, 0, 8, 0);
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);
    toolBar_->setObjectName("run");
    toolBar_->setMovable(false);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(new RunStatus(session), 1);

    auto* timeline = new TimelinePanel(session, trials_, appearance_);
    setCentralWidget(frameOf(columnOf({{panel_, 1}, {timeline}}, {QMargins(), 8})));
    refinement_.giveWayTo(trials_.task());
    addDocks();
    addMenus(timeline->timeline());
    reportFiles();
    offerRecovery();
    appearance_.follow(this, [this] {
        applyTheme(appearance_.theme(), *this);
        toolBar_->setFixedHeight(qRound(16 * appearance_.theme().textScale) + 30);
    });
    qApp->installEventFilter(this);

    constexpr QSize windowFrame(8, 40);
    if (!restoreGeometry(settings.value("window/geometry").toByteArray()))
        resize(QSize(1440, 900).boundedTo(screen()->availableSize() - windowFrame));
    resetLayout();
    restoreState(settings.value("window/docks").toByteArray(), layoutVersion);
    extensions_->hide();
    extensions_->followLesson();
    panel_->view().setFocus();
}

// The widgets refer to members, which would otherwise go before them.
MainWindow::~MainWindow() {
    qApp->removeEventFilter(this);
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    for (QDockWidget* dock : findChildren<QDockWidget*>())
        dock->disconnect(this);
    delete extensions_;
    qDeleteAll(leftDocks_ + rightDocks_);
    delete toolBar_;
    delete takeCentralWidget();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    const Layout kept =
        beforePresenting_.value_or(Layout{saveGeometry(), saveState(layoutVersion)});
    settings_.setValue("window/geometry", kept.geometry);
    settings_.setValue("window/docks", kept.docks);
    QMainWindow::closeEvent(event);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    if (appearance_.presenting()) // The full screen's size comes some time after it is asked for.
        shareOutRoom();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (droppedFile(*event->mimeData()).isEmpty())
        return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction); // After a move, the source would delete its file.
    event->accept();
    files_.open(droppedFile(*event->mimeData()));
}

/// The one-key shortcuts give way where the key has a meaning of its own: a letter in an open menu
/// or list, and Space on a button.
bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride)
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    const bool inMenu = QApplication::activePopupWidget() != nullptr || watched == menuWidget();
    const bool onButton = qobject_cast<QAbstractButton*>(watched) != nullptr;
    const bool typed = key->modifiers() == Qt::NoModifier && key->key() < Qt::Key_Escape;
    if (!typed || !(inMenu || (onButton && key->key() == Qt::Key_Space)))
        return false;
    event->accept();
    return true;
}

void MainWindow::addDocks() {
    leftDocks_ = {new ConditionsDock(session_, refinement_, appearance_), new LessonDock(session_)};
    rightDocks_ = {new GrowthDock(session_, appearance_),
                   new FreeEnergyDock(session_, refinement_, appearance_),
                   new RateDock(session_, refinement_, appearance_)};
    extensions_ = new ExtensionsDock(session_, panel_->view(), appearance_);
    addDockWidget(Qt::LeftDockWidgetArea, extensions_);
    extensions_->hide();
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setDocumentMode(true);
    for (const QDockWidget* dock : {leftDocks_.front(), static_cast<QDockWidget*>(extensions_)})
        connect(dock, &QDockWidget::visibilityChanged, this, &MainWindow::showTitles,
                Qt::QueuedConnection);
}

void MainWindow::showTitles() {
    for (QDockWidget* dock : {leftDocks_.front(), static_cast<QDockWidget*>(extensions_)})
        dynamic_cast<CardDock&>(*dock).setTitleShown(
            dock->isFloating() ||
            std::ranges::all_of(tabifiedDockWidgets(dock), &QWidget::isHidden));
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
    const bool closed = extensions_->isHidden();
    extensions_->setFloating(false);
    tabifyDockWidget(leftDocks_.front(), extensions_);
    extensions_->setHidden(closed);
    shareOutRoom();
}

void MainWindow::shareOutRoom() {
    const bool presenting = appearance_.presenting();
    const int room = height() - (presenting ? 68 : 108);
    const int chartsWidth = std::max(340, width() * 28 / 100);
    // A low window has width that the square lattice cannot use. There the controls take one line
    // each, which leaves the lesson its room.
    const bool low = !presenting && height() < 800 && width() - chartsWidth - room > 300;
    const int conditionsHeight = presenting ? 288 : low ? 280 : 364;
    const int conditionsWidth = presenting ? 380 : low ? 404 : 292;
    resizeDocks({leftDocks_[0], rightDocks_[0]}, {conditionsWidth, chartsWidth}, Qt::Horizontal);
    resizeDocks(leftDocks_, {conditionsHeight, std::max(room - conditionsHeight, 80)},
                Qt::Vertical);
    resizeDocks(rightDocks_, {room * 28 / 100, room * 35 / 100, room * 37 / 100}, Qt::Vertical);
}

void MainWindow::addMenus(Timeline& timeline) {
    QMenu& file = *menuBar()->addMenu("&File");
    files_.addCommandsTo(file);
    QAction* save = addCommand(file, "&Export…", {{"Ctrl+E"}}, [this] { chooseExport(); });
    file.addSeparator();
    addCommand(file, "&Quit", {{"Ctrl+Q"}}, [this] { close(); });

    const Workbench bench{*this,   *toolBar_,   settings_,      session_, refinement_,
                          trials_, appearance_, panel_->view(), timeline};
    addEditMenu(bench);
    addRunMenu(bench);
    addToolMenu(bench);
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    toolBar_->addWidget(gap);
    QAction* saveButton = addButton(*toolBar_, save, "Saves a figure or a movie");

    QMenu& view = addViewMenu(bench);
    QAction* enter = addCommand(view, "&Presentation", {Qt::Key_F5, Qt::Key_F11},
                                [this] { present(!appearance_.presenting()); });
    QAction* leave = addCommand(view, "Leave", {Qt::Key_Escape}, [this] { present(false); });
    leave->setShortcutContext(Qt::WindowShortcut); // Escape closes a dialog first.
    QAction* leaveButton = addButton(*toolBar_, leave, "Ends the presentation");
    appearance_.follow(this, [this, saveButton, enter, leave, leaveButton] {
        saveButton->setVisible(!appearance_.presenting());
        leaveButton->setVisible(appearance_.presenting());
        leave->setVisible(appearance_.presenting());
        enter->setText(appearance_.presenting() ? "End &Presentation" : "&Presentation");
    });
    view.addSeparator();
    for (const QDockWidget* dock : leftDocks_ + rightDocks_)
        view.addAction(dock->toggleViewAction());
    QAction* extensions = extensions_->toggleViewAction();
    extensions->setObjectName("Extensions");
    extensions->setShortcut(Qt::Key_X);
    extensions->setShortcutContext(Qt::ApplicationShortcut);
    view.addAction(extensions);
    addAction(extensions); // So that the key works while the menu bar is hidden.
    addCommand(view, "&Reset Layout", {}, [this] { resetLayout(); });

    QMenu& study = addStudyMenu(bench);
    for (QDockWidget* dock : rightDocks_)
        study.addMenu(&qobject_cast<ChartDock*>(dock)->menu());
    addHelpMenu(bench);
}

void MainWindow::present(bool presenting) {
    if (presenting)
        beforePresenting_ = {saveGeometry(), saveState(layoutVersion), windowState()};
    menuBar()->setHidden(presenting);
    statusBar()->setHidden(presenting);
    setContentsMargins(8, presenting ? 4 : 0, 8, presenting ? 8 : 0);
    appearance_.setPresenting(presenting);
    if (presenting) {
        showFullScreen();
        shareOutRoom();
    } else if (const std::optional<Layout> before = std::exchange(beforePresenting_, {})) {
        setWindowState(before->state);
        // The docks take their old sizes only once the window has its own.
        QTimer::singleShot(200, this, [this, docks = before->docks] {
            if (appearance_.presenting())
                return;
            const bool closed = extensions_->isHidden(); // The lesson may be another by now.
            restoreState(docks, layoutVersion);
            extensions_->setHidden(closed);
        });
    }
}

void MainWindow::reportFiles() {
    const auto showError = [this](const QString& message) { panel_->showError(message); };
    connect(&files_, &RunFiles::failed, this, showError);
    connect(&recovery_, &Recovery::failed, this, showError);
    connect(&files_, &RunFiles::saved, &recovery_, &Recovery::markSaved);
    // A banner of its own, since the next change of conditions clears the other.
    auto* failure = new Banner("failure");
    failure->addButton("Close");
    panel_->addBanner(failure);
    connect(&session_, &Session::failed, failure, &Banner::display);
    connect(&files_, &RunFiles::saved, this,
            [this](const QString& path) { statusBar()->showMessage("Saved " + path, 6000); });
}

void MainWindow::offerRecovery() {
    if (recovery_.leftBehind().isEmpty())
        return;
    auto* offer = new Banner("recovery");
    offer->addButton("Recover", [this] { recovery_.recover(); });
    offer->addButton("Discard", [this] { recovery_.discard(); });
    panel_->addBanner(offer);
    offer->display("An earlier run was not saved. A copy was kept on " +
                   QFileInfo(recovery_.leftBehind()).lastModified().toString("d MMMM 'at' HH:mm") +
                   '.');
}

void MainWindow::chooseExport() {
    session_.whenUpToDate(this, [this](const SnapshotPtr& snapshot) {
        ExportSource source = exportSource(*snapshot, panel_->view());
        source.depletion = session_.depletion();
        addCharts(source, *this, snapshot->parameters, refinement_);
        auto* dialog = new ExportDialog(std::move(source), settings_, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &ExportDialog::saved, this,
                [this](const QString& path) { statusBar()->showMessage("Saved " + path, 6000); });
        dialog->open();
    });
}

} // namespace dimerlab::ui
