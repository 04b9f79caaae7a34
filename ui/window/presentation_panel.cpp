#include "ui/window/presentation_panel.h"

#include "ui/docks/lesson_card.h"
#include "ui/docks/odds_bar.h"
#include "ui/docks/things_to_try.h"
#include "ui/style/labels.h"
#include "ui/window/run_heading.h"

#include <QScrollArea>

namespace dimerlab::ui {
namespace {

constexpr const char* toTryTitle = "To try";

QString stepLabel(Remote::Step step) {
    switch (step) {
    case Remote::Step::Play:
        return "Play ›";
    case Remote::Step::SkipTheWait:
        return "Skip the wait ›";
    case Remote::Step::HurryToVerdict:
        return "To the end ›";
    case Remote::Step::NextLesson:
        return "Next lesson ›";
    case Remote::Step::None:
        break;
    }
    return "Last lesson";
}

QStringList paneTitles(const DockLayout& docks) {
    QStringList titles;
    for (const ChartDock* chart : docks.charts())
        titles << chart->windowTitle();
    return titles << toTryTitle;
}

QWidget* scrollingThingsToTry(Session& session) {
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setWidget(frameOf(columnOf({{new ThingsToTry(session)}, {}}, {QMargins()}), "scrolled"));
    return area;
}

} // namespace

PresentationPanel::PresentationPanel(const Workbench& bench, const DockLayout& docks,
                                     const std::function<void()>& leave)
    : session_(bench.session), docks_(docks), remote_(bench.session, bench.trials),
      forward_(quietButton({}, "The next step (Page Down). Page Up goes back.",
                           [this] { remote_.forward(); })),
      controls_(new ControlColumn(bench.session, bench.estimates, bench.appearance)),
      paneChoice_(new Segments("Show", paneTitles(docks), [this](int pane) { togglePane(pane); })) {
    setObjectName("card");
    paneChoice_->setToolTip("Two of these can be shown at once");
    for (const ChartDock* chart : docks.charts()) {
        panes_ << &chart->content();
        connect(chart, &QWidget::windowTitleChanged,
                paneChoice_->findChild<QAbstractButton*>(chart->windowTitle()),
                &QAbstractButton::setText);
    }
    panes_ << scrollingThingsToTry(session_);
    QBoxLayout* panes = columnOf({}, {QMargins(), 2});
    for (QWidget* pane : panes_) {
        pane->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
        panes->addWidget(pane, 1);
    }
    auto* card = new LessonCard(session_);
    auto* odds = new OddsBar(bench.appearance);
    QLabel* answer = plainLabel({}, "answer");
    QLayout* heading = rowOf(
        {{title_, 1}, {forward_}, {quietButton("Leave", "Ends the presentation (Esc)", leave)}},
        {QMargins(), 16});
    setLayout(columnOf({{heading},
                        {new RunHeading(session_, bench.boxes, bench.appearance)},
                        {task_},
                        {description_},
                        {card},
                        {controls_},
                        {paneChoice_},
                        {panes, 1},
                        {odds},
                        {answer},
                        {makeButtons(bench)}},
                       {QMargins(12, 8, 12, 10), 6}));
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Ignored);
    layout()->setSizeConstraint(QLayout::SetNoConstraint);

    const auto refresh = [this, bench, odds, answer] {
        odds->displayPrediction(bench.estimates.now(), bench.estimates.isSampling());
        odds->setVisible(session_.shows(Aid::Rate) && !session_.asking() && !session_.showsBoxes());
        answer->setText(bench.trials.answer());
        answer->setHidden(answer->text().isEmpty());
        showStage();
    };
    connect(&session_, &Session::presetChanged, this, &PresentationPanel::showLesson);
    for (const auto signal : {&Session::playbackChanged, &Session::parametersChanged})
        connect(&session_, signal, this, refresh);
    connect(&bench.estimates, &LiveEstimates::changed, this, refresh);
    connect(&bench.trials, &NucleusTrials::changed, this, refresh); // Also at each snapshot.
    connect(&session_, &Session::parametersChanged, this, &PresentationPanel::fitWidth);
    showLesson();
    refresh();
}

PresentationPanel::~PresentationPanel() {
    for (ChartDock* chart : docks_.charts()) {
        chart->content().setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
        chart->takeBackContent();
    }
}

QWidget* PresentationPanel::makeButtons(const Workbench& bench) {
    QPushButton* play = pushButton("Pause", "Plays or pauses the run (Space)",
                                   [this] { session_.setPlaying(!session_.playing()); });
    QPushButton* another = pushButton("New Run", "Plays again with other random numbers (N)",
                                      [this] { session_.playAnother(); });
    QPushButton* skip = pushButton("Skip the wait", "Finds a rare nucleation, and plays it (K)",
                                   [bench] { bench.trials.toggle(NucleusTrial::SkipTheWait); });
    QPushButton* boxes =
        pushButton("16 boxes", "Plays many boxes at once, and keeps the score (G)", [this] {
            session_.setBoxLayout(session_.showsBoxes() ? BoxLayout::Single : BoxLayout::Sixteen);
        });
    QPushButton* timeline = pushButton("Timeline", "Shows it under the lattice", [] {});
    timeline->setCheckable(true);
    bench.timeline.setShownInPresentation(false);
    connect(timeline, &QPushButton::toggled, &bench.timeline,
            &TimelinePanel::setShownInPresentation);
    const auto refresh = [=, this] {
        play->setText(session_.playing() ? "Pause" : "Play");
        skip->setText(bench.trials.inHand() == NucleusTrial::SkipTheWait ? "Cancel"
                                                                         : "Skip the wait");
        skip->setVisible(session_.preset().show.names(Aid::Skip) && !session_.showsBoxes());
        another->setHidden(session_.card().stage == LessonStage::Ended); // The card has one.
        boxes->setText(session_.showsBoxes() ? "1 box" : "16 boxes");
        timeline->setHidden(session_.showsBoxes());
    };
    QWidget* buttons = frameOf(
        rowOf({{play}, {another}, {skip}, {}, {timeline}, {boxes}}, {QMargins(), 4}), "presenter");
    for (QPushButton* button : buttons->findChildren<QPushButton*>())
        button->setFocusPolicy(Qt::TabFocus);
    connect(&session_, &Session::playbackChanged, this, refresh);
    connect(&bench.trials, &NucleusTrials::changed, this, refresh);
    refresh();
    return buttons;
}

double PresentationPanel::textScaleIn(QSize window) {
    return std::clamp(std::min(window.height() / 640.0, window.width() / 1060.0), 1.0, 2.0);
}

void PresentationPanel::showLesson() {
    constexpr std::size_t mostControls = 3;
    const Preset& preset = session_.preset();
    title_->setText(toQString(preset.title));
    task_->setText("Your task: " + toQString(session_.lecture().task()));
    task_->setHidden(session_.lecture().task().empty());
    std::vector<Parameter> controls = preset.show.only.empty()
                                          ? std::vector{Parameter::Mu, Parameter::Alpha}
                                          : controlsOf(preset.show);
    controls.resize(std::min(controls.size(), mostControls));
    controls_->list(controls);
    openPanes_ = {static_cast<int>(docks_.charts().indexOf(&docks_.leadingChart()))};
    showPanes();
}

void PresentationPanel::showStage() {
    const LessonCourse& course = session_.course();
    const Suggestion* tried = course.suggestionAt(session_.parameters());
    description_->setText(tried != nullptr ? "You are trying: " + toQString(tried->text)
                                           : toQString(session_.preset().description));
    description_->setVisible(tried != nullptr ||
                             ((session_.asking() || session_.card().lines.empty()) &&
                              course.holdsAt(session_.parameters(), session_.boxLayout()) &&
                              !description_->text().isEmpty()));
    paneChoice_->findChild<QWidget*>(toTryTitle)
        ->setEnabled(course.showsRemarks() && !session_.preset().lesson.toTry.empty());
    forward_->setText(stepLabel(remote_.nextStep()));
    forward_->setEnabled(remote_.nextStep() != Remote::Step::None);
}

void PresentationPanel::togglePane(int pane) {
    if (!openPanes_.contains(pane))
        openPanes_ = {openPanes_.back(), pane};
    else if (openPanes_.size() > 1)
        openPanes_.removeAll(pane);
    showPanes();
}

void PresentationPanel::showPanes() {
    for (int pane = 0; pane < panes_.size(); ++pane)
        panes_[pane]->setVisible(openPanes_.contains(pane));
    paneChoice_->selectAll(openPanes_);
    for (ChartDock* chart : docks_.charts())
        chart->refreshSoon();
}

/// It takes the width that the lattice cannot use.
QSize PresentationPanel::sizeHint() const {
    const QSize room = window()->size() - QSize(16, 12);
    const LatticeSize size = session_.parameters().size;
    const int spare = room.width() - room.height() * size.width / size.height;
    const int least = qRound(370 * textScaleIn(window()->size()));
    return {std::max(least, std::min(spare, room.width() * 45 / 100)), 0};
}

} // namespace dimerlab::ui
