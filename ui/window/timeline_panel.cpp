#include "ui/window/timeline_panel.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {
namespace {

QPushButton* questionButton(NucleusTrials& trials, NucleusTrial trial, const QString& text,
                            const QString& tip) {
    QPushButton* button =
        named("trial", pushButton(text, tipOf({tip}), [&trials, trial] { trials.toggle(trial); }));
    button->setFocusPolicy(Qt::TabFocus);
    QObject::connect(&trials, &NucleusTrials::changed, button, [=, &trials] {
        const bool inHand = trials.inHand() == trial;
        button->setMinimumWidth(inHand ? button->width() : 0);
        button->setText(inHand ? "Cancel" : text);
    });
    return button;
}

} // namespace

TimelinePanel::TimelinePanel(Session& session, NucleusTrials& trials, const LatticeView& view,
                             const Appearance& appearance)
    : session_(session), appearance_(appearance), timeline_(new Timeline(session, appearance)) {
    setObjectName("card");
    auto* title = named("note", new QLabel("Timeline"));
    title->setContentsMargins(0, 0, 8, 2);
    QBoxLayout* upper = rowOf({{title}, {timeline_, 1}});
    upper->setAlignment(title, Qt::AlignBottom);

    QLabel* answer = plainLabel({}, "answer");

    QPushButton* chances = questionButton(
        trials, NucleusTrial::Chances, "What are its chances?",
        "Runs 40 copies from this moment, each with other random numbers, and counts those in "
        "which the largest nucleus of a colour grows rather than dissolves. (W)");
    QPushButton* skip = questionButton(
        trials, NucleusTrial::SkipTheWait, "Skip the wait",
        "Where nucleation is too rare to watch, finds one from many short runs, and plays it. (K)");
    QPushButton* counts =
        named("trial", pushButton({}, "Works out the ratio of the two rates from these counts",
                                  [this] { emit sendCountsAsked(); }));
    counts->setFocusPolicy(Qt::TabFocus);
    QWidget* tools = frameOf(rowOf({{chances}, {skip}, {counts}, {}}, {QMargins(), 6}));
    counts->setMinimumWidth(1);
    setLayout(columnOf({{upper}, {tools}, {answer}}, {QMargins(11, 3, 11, 6), 3}));

    const auto refresh = [=, this, &session, &trials, &view] {
        if (const QString text = trials.answer(); text != answer->text())
            answer->setText(text);
        answer->setHidden(answer->text().isEmpty() || appearance_.presenting());
        chances->setVisible(session.shows(Aid::Plant) || view.brush().planted());
        skip->setVisible(session.shows(Aid::Skip) && !appearance_.presenting());
        counts->setVisible(view.numbering());
        tools->setHidden(chances->isHidden() && skip->isHidden() && counts->isHidden());
        if (view.numbering() && session.snapshot()) {
            const auto [red, green] = session.snapshot()->lattice.crystallites().values;
            counts->setText(QString("Send %1 red, %2 green to Outcome").arg(red).arg(green));
            counts->setEnabled(red + green > 0);
        }
    };
    connect(&session, &Session::boxesChanged, this, &TimelinePanel::showOrHide);
    appearance.follow(this, [this, refresh] {
        showOrHide();
        refresh();
    });
    connect(&trials, &NucleusTrials::changed, this, refresh); // Also at each snapshot.
    connect(&session, &Session::shownPartsChanged, this, refresh);
    connect(&view, &LatticeView::numberingChanged, this, refresh);
    connect(&view, &LatticeView::brushChanged, this, refresh);
    refresh();
}

void TimelinePanel::setShownInPresentation(bool shown) {
    isShownInPresentation_ = shown;
    showOrHide();
}

void TimelinePanel::showOrHide() {
    if (parentWidget() != nullptr || session_.showsBoxes())
        setHidden(session_.showsBoxes() || (appearance_.presenting() && !isShownInPresentation_));
}

} // namespace dimerlab::ui
