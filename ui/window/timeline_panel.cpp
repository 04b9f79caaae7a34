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

TimelinePanel::TimelinePanel(Session& session, NucleusTrials& trials, const Appearance& appearance)
    : timeline_(new Timeline(session, appearance)) {
    setObjectName("card");
    auto* title = named("note", new QLabel("Timeline"));
    title->setContentsMargins(0, 0, 8, 2);
    QBoxLayout* upper = rowOf({{title}, {timeline_, 1}});
    upper->setAlignment(title, Qt::AlignBottom);

    QLabel* answer = plainLabel({}, "answer");
    answer->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(&trials, &NucleusTrials::changed, answer, [answer, &trials] {
        if (const QString text = trials.answer(); text != answer->text()) {
            answer->setText(text);
            answer->setToolTip(tipOf(text.split('\n')));
        }
    });

    QPushButton* chances = questionButton(
        trials, NucleusTrial::Chances, "What are its chances?",
        "Runs 40 copies from this moment, each with other random numbers, and counts those in "
        "which the largest nucleus of a colour grows rather than dissolves. (W)");
    QPushButton* skip = questionButton(
        trials, NucleusTrial::SkipTheWait, "Skip the wait",
        "Where nucleation is too rare to watch, finds one by forward flux sampling and plays it. "
        "(K)");
    QBoxLayout* lower = rowOf({{rowOf({{chances}, {skip}, {}}, {.spacing = 6})}, {answer, 1}});
    setLayout(columnOf({{upper}, {lower}}, {QMargins(11, 3, 11, 4), 2}));

    // The answer has its room from the start, so that the lattice does not jump.
    appearance.follow(this, [=, &appearance] {
        const bool stacked = appearance.presenting();
        lower->setDirection(stacked ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
        lower->setSpacing(stacked ? 2 : 8);
        const int line = QFontMetrics(appearance.theme().smallFont()).lineSpacing() + 1;
        answer->setFixedHeight((stacked ? 2 : 3) * line);
    });
}

} // namespace dimerlab::ui
