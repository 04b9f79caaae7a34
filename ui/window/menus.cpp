#include "ui/window/menus.h"

#include "core/version.h"
#include "ui/dialogs/help_dialog.h"
#include "ui/dialogs/outcome_dialog.h"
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
QAction* addKeptSwitch(const Workbench& bench, QMenu& menu, const QString& text,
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
    return action;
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

CrystalCounts countsOn(const LatticeFrame& lattice) {
    CrystalCounts counts;
    for (const Species species : bothSpecies)
        counts[species] = lattice.crystallites()[species];
    return counts;
}

QString toolHint(Tool tool) {
    if (tool == Tool::Inspect)
        return "Scroll to zoom · drag to shift · hover over a dimer to inspect it";
    QString use = tool == Tool::Erase ? "Drag to erase" : "Click to plant a nucleus";
    if (Brush{tool}.wallStroke())
        use = tool == Tool::PaintWalls ? "Drag to paint walls" : "Drag to erase walls";
    return use + " · " + QKeySequence("Ctrl+Z").toString(QKeySequence::NativeText) +
           " undoes · 1 puts the tool down";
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
    addCommand(menu, "&Step", {Qt::Key_S},
               [&session] { session.step(session.parameters().size.movesPerTimeUnit()); });
    addCommand(menu, "Step One &Move", {{"Shift+S"}}, [&session] { session.step(1); });
    menu.addSeparator();
    QAction* restart = addCommand(menu, "&Restart", {Qt::Key_R}, [&session] { session.restart(); });
    QAction* reseed =
        addCommand(menu, "&New Run", {Qt::Key_N}, [&session] { session.playAnother(); });
    menu.addSeparator();
    addCommand(menu, "&Back in Time", {Qt::Key_Comma},
               [bench] { bench.timeline.timeline().back(); });
    addCommand(menu, "For&ward in Time", {Qt::Key_Period},
               [bench] { bench.timeline.timeline().forward(); });
    menu.addSeparator();
    addCommand(menu, "Many Bo&xes", {Qt::Key_G}, [&session] {
        session.setBoxLayout(session.showsBoxes() ? BoxLayout::Single : BoxLayout::Sixteen);
    });
    addCommand(menu, "Pin &Conditions", {Qt::Key_P}, [&session] { session.pin(); });
    menu.addSeparator();
    auto* speed = new SpeedControl(session);
    addCommand(menu, "&Faster", {Qt::Key_BracketRight}, [speed] { speed->faster(); });
    addCommand(menu, "S&lower", {Qt::Key_BracketLeft}, [speed] { speed->slower(); });
    addCommand(menu, "Flat &Out", {{"Ctrl+]"}}, [&session] { session.setSpeed(flatOut); });

    QWidget* playButton =
        bench.toolBar.widgetForAction(addButton(bench.toolBar, play, "Plays or pauses the run"));
    playButton->setObjectName("play");
    playButton->setMinimumWidth(72);
    addButton(bench.toolBar, restart, "Starts again with the same conditions and random numbers");
    addButton(bench.toolBar, reseed, "Plays again with other random numbers");
    bench.toolBar.addWidget(speed);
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
    QList<QAction*> buttons;
    for (const Entry& entry :
         {Entry{Tool::Inspect, "&Inspect", Qt::Key_1, nullptr},
          Entry{Tool::PlantA, "Plant &Red", Qt::Key_2, "A click plants a red nucleus"},
          Entry{Tool::PlantB, "Plant &Green", Qt::Key_3, "A click plants a green nucleus"},
          Entry{Tool::Erase, "&Erase", Qt::Key_4, "A drag removes dimers"},
          Entry{Tool::PaintWalls, "&Paint Walls", Qt::Key_6, nullptr},
          Entry{Tool::EraseWalls, "Erase W&alls", Qt::Key_7, nullptr}}) {
        const Tool tool = entry.tool;
        QAction* action = addCommand(menu, entry.text, {entry.key}, [bench, tool] {
            bench.session.setBoxLayout(BoxLayout::Single);
            bench.view.setTool(bench.view.brush().tool == tool ? Tool::Inspect : tool);
        });
        QObject::connect(&bench.view, &LatticeView::brushChanged, action, [=] {
            if (bench.view.brush().tool == tool)
                action->setChecked(true);
        });
        action->setCheckable(true);
        action->setChecked(entry.tool == Tool::Inspect);
        tools->addAction(action);
        if (entry.tip != nullptr)
            buttons << addButton(bench.toolBar, action, entry.tip);
    }
    buttons << bench.toolBar.addWidget(size);
    const auto showButtons = [bench, buttons, hint] {
        const Tool tool = bench.view.brush().tool;
        for (QAction* button : buttons)
            button->setVisible(!bench.session.showsBoxes() &&
                               (bench.session.shows(Aid::Plant) ||
                                (tool != Tool::Inspect && !Brush{tool}.wallStroke())));
        hint->setText(bench.session.showsBoxes() ? "Click a box to watch its run alone"
                                                 : toolHint(tool));
    };
    QObject::connect(&bench.session, &Session::presetChanged, &menu,
                     [bench] { bench.view.setTool(Tool::Inspect); });
    for (const auto signal : {&Session::shownPartsChanged, &Session::boxesChanged})
        QObject::connect(&bench.session, signal, &menu, showButtons);
    QObject::connect(&bench.view, &LatticeView::brushChanged, &menu, showButtons);
    showButtons();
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
    QAction* numbers = addCommand(menu, "&Number Crystals", {Qt::Key_M}, {});
    numbers->setCheckable(true);
    QObject::connect(numbers, &QAction::toggled, view, &LatticeView::setNumbering);
    menu.addSeparator();
    QAction* all = addKeptSwitch(bench, menu, "Show &All", {Qt::Key_A}, "view/all", false,
                                 [bench](bool on) { bench.session.setShowsAll(on); });
    QAction* allButton =
        addButton(bench.toolBar, all,
                  "Brings out every chart, control and tool that the lesson has put away");
    const auto followLesson = [bench, numbers, allButton] {
        numbers->setChecked(bench.session.preset().show.names(Aid::Count));
        allButton->setVisible(!bench.session.preset().show.only.empty());
    };
    QObject::connect(&bench.session, &Session::presetChanged, &menu, followLesson);
    followLesson();
    addCommand(menu, "Faces and &Bonds", {Qt::Key_B}, [dialog = makeBondDialog(bench)] {
        dialog->show();
        dialog->activateWindow();
    });
    addKeptSwitch(bench, menu, "&Dark", {Qt::Key_D}, "view/dark", false,
                  [bench](bool on) { bench.appearance.setDark(on); });
    return menu;
}

QMenu& addStudyMenu(const Workbench& bench) {
    QMenu& menu = *bench.window.menuBar()->addMenu("&Study");
    addKeptSwitch(bench, menu, "Refine &Charts", {}, "study/refine", true,
                  [bench](bool on) { bench.estimates.setSampling(on); });
    menu.addSeparator();
    const auto add = [&menu](WorkDialog* dialog, const QString& text) {
        addCommand(menu, text + "…", {}, [dialog] { dialog->present(); });
    };
    auto* outcome = new OutcomeDialog(bench.session, bench.estimates, bench.boxes, bench.record,
                                      bench.appearance, &bench.window);
    add(outcome, "&Outcome and Record");
    for (StudyDialog* dialog : makeStudyDialogs(bench.session, bench.appearance, &bench.window))
        add(dialog, '&' + dialog->windowTitle());
    add(new SweepDialog(bench.session, bench.appearance, &bench.window), "S&weep");
    add(new PaperDialog(bench.settings, &bench.window), "Reproduce the &Paper");
    QObject::connect(&bench.timeline, &TimelinePanel::sendCountsAsked, &menu, [bench, outcome] {
        const Snapshot& snapshot = *bench.session.snapshot();
        RecordRow row{RowKind::Crystallites, snapshot.parameters, snapshot.time()};
        row.crystallites = snapshot.lattice.crystallites();
        emit bench.session.recorded(bench.session.course().signedRow(row));
        outcome->presentCounts(snapshot.parameters, countsOn(snapshot.lattice));
    });
    menu.addSeparator();
    return menu;
}

void addHelpMenu(const Workbench& bench) {
    QMenu& menu = *bench.window.menuBar()->addMenu("&Help");
    addCommand(menu, "&What Am I Looking At?", {Qt::Key_F1}, [bench] {
        QDialog* dialog = makeHelpDialog(bench.window, bench.appearance.theme());
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->show();
    });
    addCommand(menu, "&About Dimerlab", {}, [bench] {
        QMessageBox::about(
            &bench.window, "About Dimerlab",
            QString("<h3>Dimerlab %1</h3><p>Red and green dimers race to crystallise on a "
                    "lattice.</p><p>The model is from Mandal and Quigley, “Kinetic control of "
                    "competing nuclei in a dimer lattice-gas model”, doi:10.1063/5.0120483.</p>"
                    "<p>The lattice is drawn %2 OpenGL. Licence: GPL-3.0-only.</p>")
                .arg(toQString(version),
                     bench.view.renderer() == Renderer::OpenGL ? "with" : "without"));
    });
}

} // namespace dimerlab::ui
