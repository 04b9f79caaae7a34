#include "ui/window/menus.h"

#include "core/version.h"
#include "ui/dialogs/paper_dialog.h"
#include "ui/dialogs/study_dialog.h"
#include "ui/dialogs/sweep_dialog.h"
#include "ui/style/labels.h"
#include "ui/widgets/bond_picture.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/window/menu_commands.h"
#include "ui/window/speed_control.h"

#include <QActionGroup>
#include <QMenuBar>
#include <QMessageBox>
#include <QStatusBar>

namespace dimerlab::ui {
namespace {

/// A switch whose state the settings keep.
void addKeptSwitch(const Workbench& bench, QMenu& menu, const QString& text,
                   const QList<QKeySequence>& keys, const QString& key, bool atFirst,
                   const std::function<void(bool)>& apply) {
    QAction* action = addCommand(menu, text, keys, {});
    action->setCheckable(true);
    action->setChecked(bench.settings.value(key, atFirst).toBool());
    apply(action->isChecked());
    QObject::connect(action, &QAction::toggled, &menu, [=](bool on) {
        apply(on);
        bench.settings.setValue(key, on);
    });
}

QDialog* makeBondDialog(const Workbench& bench) {
    auto* dialog = named("bonds", new QDialog(&bench.window));
    dialog->setWindowTitle("Faces and Bonds");
    auto* picture = new BondPicture(bench.appearance);
    const auto follow = [bench, picture] {
        picture->display(bench.session.parameters().conditions);
    };
    QObject::connect(&bench.session, &Session::parametersChanged, picture, follow);
    follow();
    QLabel* key = plainLabel(
        "Each dimer has six faces, lettered a, b and c. Where two faces of one colour touch, the "
        "table gives their energy, and a bar marks each bond. With the paper's table, red and "
        "green never bond, and nor do crossed dimers. View > Extensions > Bonds edits the table.");
    dialog->setLayout(columnOf({{picture, 1}, {key}}));
    return dialog;
}

QString toolHint(Tool tool) {
    if (tool == Tool::Inspect)
        return "Scroll to zoom · drag to shift · hover over a dimer to inspect it";
    QString use = tool == Tool::Erase ? "Drag to erase" : "Click to plant a nucleus";
    if (Brush{tool}.wallStroke())
        use = tool == Tool::PaintWalls ? "Drag to paint walls" : "Drag to erase walls";
    return use + " · or arrow keys and Enter · Ctrl+Z undoes";
}

} // namespace

void addEditMenu(const Workbench& bench) {
    QMenu& menu = *bench.window.menuBar()->addMenu("&Edit");
    QAction* undo = addCommand(menu, "&Undo", {{"Ctrl+Z"}}, [bench] { bench.session.undo(); });
    QAction* redo = addCommand(menu, "&Redo", {{"Ctrl+Shift+Z"}, {"Ctrl+Y"}},
                               [bench] { bench.session.redo(); });
    QObject::connect(&bench.session, &Session::snapshotArrived, &menu, [bench, undo, redo] {
        const Snapshot& snapshot = *bench.session.snapshot();
        undo->setText(("&Undo " + toQString(snapshot.toUndo)).trimmed());
        redo->setText(("&Redo " + toQString(snapshot.toRedo)).trimmed());
        undo->setEnabled(!snapshot.toUndo.empty());
        redo->setEnabled(!snapshot.toRedo.empty());
    });
}

void addRunMenu(const Workbench& bench) {
    QMenu& menu = *bench.window.menuBar()->addMenu("&Run");
    Session& session = bench.session;
    QAction* play = addCommand(menu, "&Play", {Qt::Key_Space},
                               [&session] { session.setPlaying(!session.playing()); });
    QAction* step = addCommand(menu, "&Step", {Qt::Key_S}, [&session] {
        session.step(session.parameters().size.movesPerTimeUnit());
    });
    addCommand(menu, "Step One &Move", {{"Shift+S"}}, [&session] { session.step(1); });
    menu.addSeparator();
    QAction* restart = addCommand(menu, "&Restart", {Qt::Key_R}, [&session] { session.restart(); });
    QAction* reseed =
        addCommand(menu, "&New Seed", {Qt::Key_N}, [&session] { session.restartWithNewSeed(); });
    menu.addSeparator();
    addCommand(menu, "&Back in Time", {Qt::Key_Comma}, [bench] { bench.timeline.back(); });
    addCommand(menu, "For&ward in Time", {Qt::Key_Period}, [bench] { bench.timeline.forward(); });
    menu.addSeparator();
    auto* speed = new SpeedControl(session);
    addCommand(menu, "&Faster", {Qt::Key_BracketRight}, [speed] { speed->faster(); });
    addCommand(menu, "S&lower", {Qt::Key_BracketLeft}, [speed] { speed->slower(); });
    addCommand(menu, "Flat &Out", {{"Ctrl+]"}}, [&session] { session.setSpeed(flatOut); });

    QWidget* playButton =
        bench.toolBar.widgetForAction(addButton(bench.toolBar, play, "Plays or pauses the run"));
    playButton->setObjectName("play");
    QAction* stepButton = addButton(bench.toolBar, step, "Pauses and advances by one time unit");
    addButton(bench.toolBar, restart, "Starts again with the same conditions and seed");
    QAction* reseedButton =
        addButton(bench.toolBar, reseed, "Starts again with other random numbers");
    bench.toolBar.addWidget(speed);
    bench.appearance.follow(&menu, [bench, playButton, stepButton, reseedButton] {
        playButton->setMinimumWidth(qRound(72 * bench.appearance.theme().textScale));
        for (QAction* minor : {stepButton, reseedButton})
            minor->setVisible(!bench.appearance.presenting());
    });

    const auto showPlayback = [&session, play] {
        play->setText(session.playing() ? "&Pause" : "&Play");
    };
    QObject::connect(&session, &Session::playbackChanged, &menu, showPlayback);
    showPlayback();
}

void addToolMenu(const Workbench& bench) {
    struct Entry {
        Tool tool;
        const char* text;
        Qt::Key key;
        const char* tip; ///< Null if its button is not on the tool bar.
    };
    QMenu& menu = *bench.window.menuBar()->addMenu("&Tools");
    auto* hint = new QLabel(toolHint(Tool::Inspect));
    bench.window.statusBar()->addPermanentWidget(hint);
    QSpinBox* size =
        named("brush", bench.view.makeSizeField(&Brush::dimers, 5000, "dimers"), "Dimers to plant");
    size->setToolTip("The dimers in a planted nucleus. The eraser is as large.");

    auto* tools = new QActionGroup(&menu);
    for (const Entry& entry :
         {Entry{Tool::Inspect, "&Inspect", Qt::Key_1, "Shifts the lattice and describes dimers"},
          Entry{Tool::PlantA, "Plant &A", Qt::Key_2, "A click plants a red nucleus"},
          Entry{Tool::PlantB, "Plant &B", Qt::Key_3, "A click plants a green nucleus"},
          Entry{Tool::Erase, "&Erase", Qt::Key_4, "A drag removes dimers"},
          Entry{Tool::PaintWalls, "&Paint Walls", Qt::Key_6, nullptr},
          Entry{Tool::EraseWalls, "E&rase Walls", Qt::Key_7, nullptr}}) {
        const Tool tool = entry.tool;
        QAction* action =
            addCommand(menu, entry.text, {entry.key}, [bench, tool] { bench.view.setTool(tool); });
        QObject::connect(&bench.view, &LatticeView::brushChanged, action, [=] {
            if (bench.view.brush().tool != tool)
                return;
            action->setChecked(true);
            hint->setText(toolHint(tool));
        });
        action->setCheckable(true);
        action->setChecked(entry.tool == Tool::Inspect);
        tools->addAction(action);
        if (entry.tip != nullptr)
            addButton(bench.toolBar, action, entry.tip);
    }
    bench.toolBar.addWidget(size);
    addCommand(menu, "Set the &Size", {Qt::Key_5}, [size] {
        size->setFocus();
        size->selectAll();
    });
    menu.addSeparator();
    addCommand(menu, "&What Are Its Chances?", {Qt::Key_W},
               [bench] { bench.trials.toggle(NucleusTrial::Chances); });
    addCommand(menu, "S&kip the Wait", {Qt::Key_K},
               [bench] { bench.trials.toggle(NucleusTrial::SkipTheWait); });
}

QMenu& addViewMenu(const Workbench& bench) {
    QMenu& menu = *bench.window.menuBar()->addMenu("&View");
    LatticeView* view = &bench.view;
    addCommand(menu, "Zoom &In", {Qt::Key_Plus, Qt::Key_Equal}, [view] { view->zoom(1.5); });
    addCommand(menu, "Zoom &Out", {Qt::Key_Minus}, [view] { view->zoom(1 / 1.5); });
    addCommand(menu, "&Fit", {Qt::Key_0}, [view] { view->fit(); });
    addCommand(menu, "&Centre Largest Cluster", {Qt::Key_C},
               [view] { view->centreLargestCluster(); });
    addKeptSwitch(bench, menu, "Fade &Small Clusters", {Qt::Key_F}, "view/fade", true,
                  [view](bool on) { view->setFading(on); });
    addKeptSwitch(bench, menu, "&Label Nuclei", {Qt::Key_L}, "view/labels", true,
                  [view](bool on) { view->setLabelling(on); });
    menu.addSeparator();
    addCommand(menu, "Faces and &Bonds", {Qt::Key_B},
               [dialog = makeBondDialog(bench)] { dialog->setVisible(!dialog->isVisible()); });
    addKeptSwitch(bench, menu, "&Dark", {Qt::Key_D}, "view/dark", false,
                  [bench](bool on) { bench.appearance.setDark(on); });
    return menu;
}

QMenu& addStudyMenu(const Workbench& bench) {
    QMenu& menu = *bench.window.menuBar()->addMenu("&Study");
    addKeptSwitch(bench, menu, "Refine &Charts", {}, "study/refine", true,
                  [bench](bool on) { bench.refinement.setEnabled(on); });
    menu.addSeparator();
    const auto add = [&menu](WorkDialog* dialog, const QString& text) {
        addCommand(menu, text + "…", {}, [dialog] { dialog->present(); });
        return dialog;
    };
    for (StudyDialog* dialog :
         makeStudyDialogs(bench.session, bench.refinement, bench.appearance, &bench.window))
        add(dialog, '&' + dialog->windowTitle());
    for (const WorkDialog* dialog :
         {add(new SweepDialog(bench.session, bench.appearance, &bench.window), "S&weep"),
          add(new PaperDialog(bench.settings, &bench.window), "Reproduce the &Paper")})
        bench.refinement.giveWayTo(dialog->task());
    menu.addSeparator();
    return menu;
}

void addHelpMenu(const Workbench& bench) {
    addCommand(*bench.window.menuBar()->addMenu("&Help"), "&About Dimerlab", {}, [bench] {
        QMessageBox::about(
            &bench.window, "About Dimerlab",
            QString("<h3>Dimerlab %1</h3><p>Red (A) and green (B) dimers race to crystallise on a "
                    "lattice.</p><p>The model is from Mandal and Quigley, “Kinetic control of "
                    "competing nuclei in a dimer lattice-gas model”, doi:10.1063/5.0120483.</p>"
                    "<p>The lattice is drawn %2 OpenGL. Licence: GPL-3.0-only.</p>")
                .arg(toQString(version),
                     bench.view.renderer() == Renderer::OpenGL ? "with" : "without"));
    });
}

} // namespace dimerlab::ui
