#include "ui/window/presentation_panel.h"

#include "ui/docks/lesson_card.h"
#include "ui/docks/odds_bar.h"
#include "ui/style/labels.h"
#include "ui/window/run_heading.h"

#include <QScreen>

namespace dimerlab::ui {

PresentationPanel::PresentationPanel(Session& session, const LiveEstimates& estimates,
                                     const LiveBoxes& boxes, NucleusTrials& trials,
                                     const DockLayout& docks, const Appearance& appearance,
                                     const std::function<void()>& leave)
    : session_(session), docks_(docks),
      controls_(new ControlColumn(session, estimates, appearance)) {
    setObjectName("card");
    auto* card = new LessonCard(session);
    auto* odds = new OddsBar(appearance);
    QLabel* answer = plainLabel({}, "answer");
    QPushButton* play = pushButton("Pause", "Plays or pauses the run (Space)",
                                   [&session] { session.setPlaying(!session.playing()); });
    QPushButton* skip =
        pushButton("Skip the wait", "(K)", [&trials] { trials.toggle(NucleusTrial::SkipTheWait); });
    QPushButton* another = pushButton("New Run", "Plays again with other random numbers (N)",
                                      [&session] { session.playAnother(); });
    QWidget* buttons = frameOf(rowOf({{play}, {another}, {skip}, {}}, {QMargins(), 6}));
    for (QPushButton* button : buttons->findChildren<QPushButton*>())
        button->setFocusPolicy(Qt::TabFocus);
    QLayout* heading =
        rowOf({{title_, 1}, {quietButton("Leave", "Ends the presentation (Esc)", leave)}});
    setLayout(columnOf({{heading},
                        {new RunHeading(session, boxes, appearance)},
                        {description_},
                        {card},
                        {controls_},
                        {chartTitle_},
                        {chartPlace_, 1},
                        {odds},
                        {answer},
                        {buttons}},
                       {QMargins(12, 8, 12, 10), 6}));
    // The screen sets the size. Whatever the text, the window must not grow beyond it.
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
    layout()->setSizeConstraint(QLayout::SetNoConstraint);

    const auto refresh = [=, this, &session, &trials, &estimates] {
        odds->displayPrediction(estimates.now(), estimates.isSampling());
        odds->setVisible(session.shows(Aid::Rate) && !session.asking() && !session.showsBoxes());
        play->setText(session.playing() ? "Pause" : "Play");
        skip->setText(trials.inHand() == NucleusTrial::SkipTheWait ? "Cancel" : "Skip the wait");
        skip->setVisible(session.preset().show.names(Aid::Skip));
        another->setHidden(session.card().stage == LessonStage::Ended); // The card has one.
        description_->setVisible((session.asking() || card->isHidden()) &&
                                 session.course().holdsAt(session.parameters()));
        answer->setText(trials.answer());
        answer->setHidden(answer->text().isEmpty());
    };
    connect(&session, &Session::playbackChanged, this, refresh);
    connect(&trials, &NucleusTrials::changed, this, refresh);
    connect(&session, &Session::presetChanged, this, &PresentationPanel::showLesson);
    connect(&session, &Session::parametersChanged, this, &PresentationPanel::fitWidth);
    showLesson();
    refresh();
}

PresentationPanel::~PresentationPanel() {
    lender_->takeBackContent();
}

double PresentationPanel::textScaleOn(QSize screen) {
    return std::clamp(std::min(screen.height() / 620.0, screen.width() / 1060.0), 1.0, 2.0);
}

void PresentationPanel::showLesson() {
    constexpr std::size_t mostControls = 3;
    const Preset& preset = session_.preset();
    title_->setText(toQString(preset.title));
    description_->setText(toQString(preset.description));
    std::vector<Parameter> controls = preset.show.only.empty()
                                          ? std::vector{Parameter::Mu, Parameter::Alpha}
                                          : controlsOf(preset.show);
    controls.resize(std::min(controls.size(), mostControls));
    controls_->list(controls);
    if (lender_ != nullptr)
        lender_->takeBackContent();
    lender_ = &docks_.leadingChart();
    chartTitle_->setText(lender_->windowTitle());
    chartPlace_->addWidget(&lender_->content());
    lender_->content().show();
    lender_->refreshSoon();
    fitWidth();
}

/// It takes the width that the lattice cannot use.
void PresentationPanel::fitWidth() {
    const QSize room = screen()->size() - QSize(16, 12);
    const LatticeSize size = session_.parameters().size;
    const int spare = room.width() - room.height() * size.width / size.height;
    const int least = qRound(350 * textScaleOn(screen()->size()));
    setFixedWidth(std::max(least, std::min(spare, room.width() * 45 / 100)));
}

} // namespace dimerlab::ui
