#include "ui/docks/lesson_card.h"

#include "ui/style/labels.h"

#include <QGridLayout>

namespace dimerlab::ui {
namespace {

/// Empty if a nucleus was put there by hand.
QString whoWasFirst(const Snapshot& snapshot) {
    const auto isPlanting = [](const TimedEdit& timed) {
        return std::holds_alternative<edit::Plant>(timed.edit);
    };
    std::vector<Nucleation> found =
        snapshot.growth.nucleations(Census::crystalSize(snapshot.parameters.size));
    if (found.empty() || std::ranges::any_of(snapshot.record.edits, isPlanting))
        return {};
    std::ranges::stable_sort(found, {}, &Nucleation::time);
    const auto about = [](double time) {
        const double unit = std::pow(10.0, std::floor(std::log10(std::max(10.0, time))) - 1);
        return numberLabel(unit * std::round(time / unit));
    };
    const Species first = found.front().species;
    const auto second = std::ranges::find(found, other(first), &Nucleation::species);
    if (second == found.end())
        return QString(" Only %1 grew large, from t ≈ %2.")
            .arg(colourName(first), about(found.front().time));
    return QString(" %1 nucleated at t ≈ %2, and %3 at %4.")
        .arg(colourTitle(first), about(found.front().time), colourName(other(first)),
             about(second->time));
}

} // namespace

QString whatHappened(const Snapshot& snapshot) {
    const auto& [cause, seen] = snapshot.ending.value();
    const auto filled = [&seen = seen](std::string_view text) {
        return toQString(
            filledIn(text, seen, [](double value) { return numberLabel(value).toStdString(); }));
    };
    const std::string report = snapshot.preset ? snapshot.preset->lesson.report : "";
    const bool isTheLessonsEnd =
        cause == EndCause::LessonStop || (snapshot.preset && snapshot.preset->lesson.stop.empty());
    if (isTheLessonsEnd && !report.empty())
        return filled(report);
    return filled(std::string(cause == EndCause::FullBox ? "The box is full:" : "At t = {time},") +
                  " red covers {red cover}% and green {green cover}%.") +
           whoWasFirst(snapshot);
}

QString verdictOn(const Prediction& guess, const Snapshot& snapshot) {
    const Preset& preset = *snapshot.preset;
    const Ending& ending = snapshot.ending.value();
    // The question was about the lesson as it stands, with whatever seed.
    if (snapshot.record.start.conditions != preset.parameters.conditions ||
        snapshot.record.start.size != preset.parameters.size ||
        snapshot.record.edits.size() != preset.nuclei.size() ||
        (ending.cause == EndCause::FullBox && !preset.lesson.stop.empty()))
        return {};
    const auto right =
        std::ranges::find_if(preset.lesson.predictions, [&ending](const Prediction& one) {
            return !one.criterion.empty() && holds(one.criterion, ending.seen);
        });
    const QString said = "You said “" + toQString(guess.text) + "”";
    if (right == preset.lesson.predictions.end())
        return said + '.';
    return *right == guess ? said + ", and so it was."
                           : said + ". This time it was “" + toQString(right->text) + "”.";
}

std::optional<std::size_t> lessonNumber(const Preset& preset) {
    const std::vector<Preset>& builtIn = builtInPresets();
    const auto found = std::ranges::find(builtIn, preset);
    return found == builtIn.end() ? std::nullopt
                                  : std::optional<std::size_t>(found - builtIn.begin());
}

LessonCard::LessonCard(Session& session) : session_(session) {
    setObjectName("lessonCard");
    setLayout(column_);
    hide();
    connect(&session, &Session::presetChanged, this, [this] {
        shown_ = {"of another lesson"};
        refresh();
    });
    for (const auto signal : {&Session::playbackChanged, &Session::snapshotArrived})
        connect(&session, signal, this, &LessonCard::refresh);
    refresh();
}

void LessonCard::refresh() {
    const Lesson& lesson = session_.preset().lesson;
    const SnapshotPtr& snapshot = session_.snapshot();
    const bool isPresent = snapshot && snapshot->preset.get() == &session_.preset();
    const bool ended = isPresent && snapshot->ending && !session_.asking();
    const std::optional<std::size_t> guess = session_.prediction();
    QStringList lines; // The first is the heading.
    if (session_.asking())
        lines << toQString(lesson.question);
    else if (ended)
        lines << "What happened" << whatHappened(*snapshot)
              << (guess ? verdictOn(lesson.predictions.at(*guess), *snapshot) : "");
    else if (guess && session_.parameters().conditions == session_.preset().parameters.conditions)
        lines << toQString(lesson.question)
              << "You said “" + toQString(lesson.predictions.at(*guess).text) + "”.";
    lines.removeAll(QString());
    if (std::exchange(shown_, lines) == lines)
        return;

    clearLayout(*column_);
    for (const QString& line : lines)
        column_->addWidget(plainLabel(line, column_->count() == 0 ? "heading" : "outcome"));
    std::vector<QPushButton*> buttons;
    if (session_.asking()) {
        for (std::size_t index = 0; index < lesson.predictions.size(); ++index)
            buttons.push_back(
                pushButton(toQString(lesson.predictions[index].text).replace('&', "&&"), {},
                           [this, index] { session_.predict(index); }));
        if (buttons.empty())
            buttons.push_back(pushButton("Find Out", {}, [this] { session_.setPlaying(true); }));
    } else if (ended) {
        buttons = {pushButton("Replay", "Plays this run again", [this] { session_.replay(); }),
                   pushButton("New Run", "Plays again with other random numbers",
                              [this] { session_.playAnother(); })};
        if (const auto number = lessonNumber(session_.preset());
            number && *number + 1 < builtInPresets().size())
            buttons.push_back(pushButton("Next Lesson", {}, [this, number] {
                session_.begin(builtInPresets()[*number + 1]);
            }));
    }
    addButtons(buttons);
    setHidden(lines.empty());
    emit changed();
}

void LessonCard::addButtons(const std::vector<QPushButton*>& buttons) {
    if (buttons.empty())
        return;
    qsizetype letters = 0;
    for (const QPushButton* button : buttons)
        letters += button->text().size() + 3;
    constexpr int lettersInARow = 36;
    const int count = static_cast<int>(buttons.size());
    const int columns = letters <= lettersInARow ? count : letters <= 2 * lettersInARow ? 2 : 1;
    auto* grid = new QGridLayout;
    grid->setContentsMargins({});
    grid->setSpacing(5);
    for (int index = 0; index < count; ++index) {
        buttons[index]->setFocusPolicy(Qt::TabFocus);
        buttons[index]->setMinimumWidth(1);
        grid->addWidget(buttons[index], index / columns, index % columns);
    }
    column_->addWidget(frameOf(grid));
}

} // namespace dimerlab::ui
