#include "ui/window/main_window.h"

#include "ui/dialogs/export_dialog.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/window/menu_commands.h"
#include "ui/window/run_status.h"

#include <QApplication>
#include <QDragEnterEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QStatusBar>

namespace dimerlab::ui {
namespace {

/// Empty unless all that is dragged is on this machine.
QStringList droppedFiles(const QMimeData& dragged) {
    QStringList paths;
    for (const QUrl& url : dragged.urls())
        paths << url.toLocalFile();
    return paths.contains(QString()) ? QStringList() : paths;
}

} // namespace

MainWindow::MainWindow(Session& session, QSettings& settings, Renderer renderer)
    : session_(session), settings_(settings), estimates_(session),
      record_(QFileInfo(recoveryFolder(settings).path()).dir().filePath("record.csv")),
      boxes_(session), trials_(session, estimates_), files_(session, settings, *this),
      recovery_(session, recoveryFolder(settings)),
      panel_(new LatticePanel(session, estimates_, boxes_, renderer, appearance_)),
      timeline_(new TimelinePanel(session, trials_, panel_->view(), appearance_)),
      toolBar_(addToolBar("Run")) {
    setWindowTitle("Dimerlab");
    setWindowIcon(QIcon(":/icons/dimerlab.svg"));
    setContentsMargins(8, 0, 8, 0);
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);
    toolBar_->setObjectName("run");
    toolBar_->setMovable(false);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setFixedHeight(19);
    statusBar()->addWidget(new RunStatus(session, boxes_), 1);

    setCentralWidget(frameOf(
        rowOf({{columnOf({{panel_, 1}, {timeline_}}, {QMargins(), 8}), 1}}, {QMargins(), 4})));
    docks_.emplace(*this, session, estimates_, boxes_, panel_->view(), appearance_);
    addMenus();
    reportFiles();
    offerRecovery();
    appearance_.follow(this, [this] { applyTheme(appearance_.theme(), *this); });
    toolBar_->setFixedHeight(36);

    constexpr QSize windowFrame(8, 40);
    if (!restoreGeometry(settings.value("window/geometry").toByteArray()))
        resize(QSize(1440, 900).boundedTo(screen()->availableSize() - windowFrame));
    docks_->reset();
    panel_->setFocus();
}

// The widgets refer to members, which would otherwise go before them.
MainWindow::~MainWindow() {
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete presentation_;
    docks_.reset();
    delete toolBar_;
    delete takeCentralWidget();
}

/// Only now does the window have its size, and can a floating dock come up in front of it.
void MainWindow::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    if (!std::exchange(wasShown_, true))
        QTimer::singleShot(0, this, [this] { docks_->restore(settings_); });
}

/// A presentation is sized by the window, since only the window manager knows which monitor it
/// gets.
void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    if (presentation_.isNull())
        return;
    if (const double scale = PresentationPanel::textScaleIn(size());
        scale != appearance_.theme().textScale)
        appearance_.setPresenting(scale);
    presentation_->fitWidth();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    settings_.setValue("window/geometry",
                       beforePresenting_ ? beforePresenting_->geometry : saveGeometry());
    docks_->save(settings_);
    QMainWindow::closeEvent(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (droppedFiles(*event->mimeData()).isEmpty())
        return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction); // After a move, the source would delete its file.
    event->accept();
    files_.open(droppedFiles(*event->mimeData()));
}

Workbench MainWindow::workbench() {
    return {*this,   *toolBar_, settings_,   session_,       estimates_, boxes_,
            record_, trials_,   appearance_, panel_->view(), *timeline_};
}

void MainWindow::addMenus() {
    QMenu& file = *menuBar()->addMenu("&File");
    files_.addCommandsTo(file);
    QAction* save = addCommand(file, "&Export…", {{"Ctrl+E"}}, [this] { exportRun({}); });
    file.addSeparator();
    addCommand(file, "&Quit", {{"Ctrl+Q"}}, [this] { close(); });

    const Workbench bench = workbench();
    addEditMenu(bench);
    addRunMenu(bench);
    addToolMenu(bench);
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    toolBar_->addWidget(gap);

    QMenu& view = addViewMenu(bench);
    addButton(*toolBar_, save, "Saves a figure or a movie");
    addCommand(view, "&Presentation", {Qt::Key_F5, Qt::Key_F11, {"Shift+F5"}},
               [this] { present(!appearance_.presenting()); });
    for (QAction* action : {addCommand(view, "Leave", {Qt::Key_Escape}, [this] { present(false); }),
                            addCommand(view, "Next Step", {Qt::Key_PageDown},
                                       [this] { presentation_->remote().forward(); }),
                            addCommand(view, "Step Back", {Qt::Key_PageUp},
                                       [this] { presentation_->remote().back(); })})
        appearance_.follow(this, [this, action] { action->setVisible(appearance_.presenting()); });
    view.addSeparator();
    for (const CardDock* dock : docks_->all())
        view.addAction(dock->toggleViewAction());
    QAction* extensions = docks_->extensions().toggleViewAction();
    extensions->setObjectName("Extensions");
    extensions->setShortcut(Qt::Key_X);
    addCommand(view, "&Reset Layout", {}, [this] { docks_->reset(); });

    QMenu& study = addStudyMenu(bench);
    for (ChartDock* dock : docks_->charts()) {
        study.addMenu(&dock->menu());
        connect(dock, &ChartDock::exportAsked, this, [this, dock] {
            if (dock->subject() != Subject::OtherChart)
                exportRun(dock->subject());
            else if (const BoxesSnapshotPtr& boxes = boxes_.snapshot())
                openExport(exportSource(*boxes, estimates_.now()), this);
        });
    }
    for (WorkDialog* dialog : findChildren<WorkDialog*>())
        connect(dialog, &WorkDialog::exportAsked, this, [this, dialog](const ChartFigure& chart) {
            openExport(exportSource(chart), dialog);
        });
    addHelpMenu(bench);
}

void MainWindow::present(bool presenting) {
    if (presenting) {
        beforePresenting_ = beforePresenting_.value_or(Frame{saveGeometry(), windowState()});
        docks_->setAway(true);
    }
    for (QWidget* part : std::initializer_list<QWidget*>{menuBar(), statusBar(), toolBar_})
        part->setHidden(presenting);
    setContentsMargins(presenting ? QMargins(4, 4, 4, 4) : QMargins(8, 0, 8, 0));
    delete presentation_;
    appearance_.setPresenting(presenting ? std::optional(PresentationPanel::textScaleIn(size()))
                                         : std::nullopt);
    panel_->setFocus();
    if (presenting) {
        // Its own button must not delete it from within the click.
        presentation_ = new PresentationPanel(workbench(), *docks_, [this] {
            QTimer::singleShot(0, this, [this] { present(false); });
        });
        centralWidget()->layout()->addWidget(presentation_);
        presentation_->show();
        showFullScreen();
    } else if (beforePresenting_) {
        setWindowState(beforePresenting_->state);
        // The docks take their old sizes only once the window has its own.
        QTimer::singleShot(200, this, [this] {
            if (appearance_.presenting())
                return;
            beforePresenting_.reset();
            docks_->setAway(false);
        });
    }
}

void MainWindow::reportFiles() {
    const auto showError = [this](const QString& message) { panel_->showError(message); };
    connect(&files_, &RunFiles::failed, this, showError);
    connect(&recovery_, &Recovery::failed, this, showError);
    connect(&record_, &LiveRecord::failed, panel_, &LatticePanel::showError);
    connect(&session_, &Session::recorded, &record_, &LiveRecord::add);
    record_.load();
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

void MainWindow::exportRun(std::optional<Subject> asked) {
    // A figure is of one run, and the one that waits behind the boxes may never have been played.
    if (const BoxesSnapshotPtr boxes = boxes_.snapshot();
        boxes && session_.showsBoxes() && asked != Subject::FreeEnergy && asked != Subject::Rate) {
        const BoxGroup& group = boxes->groups.back();
        const BoxRun& oldest = *std::ranges::max_element(group.boxes, {}, &BoxRun::time);
        session_.openAlone({group.parameters.conditions, group.parameters.size, oldest.seed},
                           oldest.time);
    }
    session_.whenUpToDate(this, [this, asked](const SnapshotPtr& snapshot) {
        ExportSource source = exportSource(*snapshot, estimates_, panel_->view());
        source.depletion = session_.depletion();
        source.asked = asked;
        openExport(std::move(source), this);
    });
}

void MainWindow::openExport(ExportSource source, QWidget* parent) {
    auto* dialog = new ExportDialog(std::move(source), settings_, parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ExportDialog::warned, &session_, &Session::warned);
    connect(dialog, &ExportDialog::saved, this,
            [this](const QString& path) { statusBar()->showMessage("Saved " + path, 6000); });
    dialog->open();
}

} // namespace dimerlab::ui
