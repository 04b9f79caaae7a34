#include "core/live/lesson_course.h"

#include "core/model/colour_words.h"
#include "core/text/text.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

std::string toTwoDigits(double time) {
    const double unit = std::pow(10.0, std::floor(std::log10(std::max(10.0, time))) - 1);
    return formatGrouped(unit * std::round(time / unit));
}

bool hasPlacedDimers(const RunRecord& record) {
    return std::ranges::any_of(record.edits, [](const TimedEdit& timed) {
        return std::holds_alternative<edit::Plant>(timed.edit) ||
               std::holds_alternative<Configuration>(timed.edit);
    });
}

std::string whoWasFirst(const Snapshot& snapshot) {
    const std::optional<Birth>& winner = snapshot.births.winner;
    if (!winner || hasPlacedDimers(snapshot.record))
        return {};
    const std::string first =
        colourHeading(winner->species) + " nucleated first, at t ≈ " + toTwoDigits(winner->time);
    const std::optional<Birth>& second = snapshot.births.crystals[other(winner->species)];
    return first +
           (second ? ", and " + colourWord(second->species) + " at " + toTwoDigits(second->time)
                   : "") +
           '.';
}

std::string whatHappened(const Lesson& lesson, const Outcome& outcome) {
    const Ending& ending = outcome.ending;
    if (!lesson.report.empty() && (ending.cause == EndCause::LessonStop || lesson.stop.empty()))
        return filledIn(lesson.report, ending.seen);
    if (ending.seen.wins != CrystalCounts{})
        return filledIn("Red nucleated first in {red wins} of {runs} boxes.", ending.seen);
    const std::string opening =
        ending.cause == EndCause::FullBox ? "The box is full:" : "At t = {time},";
    return filledIn(opening + " red covers {red cover}% and green {green cover}%.", ending.seen) +
           (outcome.whoWasFirst.empty() ? "" : ' ' + outcome.whoWasFirst);
}

std::string youSaid(const Prediction& guess) {
    return "You said “" + guess.text + "”";
}

/// Null if no criterion holds.
const Prediction* rightAnswer(const Lesson& lesson, const Ending& ending) {
    const auto right = std::ranges::find_if(lesson.predictions, [&ending](const Prediction& one) {
        return !one.criterion.empty() && holds(one.criterion, ending.seen);
    });
    return right == lesson.predictions.end() ? nullptr : &*right;
}

std::string verdictOn(const Prediction& guess, const Prediction* right) {
    if (right == nullptr)
        return youSaid(guess) + '.';
    return youSaid(guess) +
           (*right == guess ? ", and so it was." : ". This time it was “" + right->text + "”.");
}

bool differOnlyInSeed(const Parameters& one, const Parameters& other) {
    return one.conditions == other.conditions && one.size == other.size;
}

} // namespace

std::optional<RecordRow> decidedRow(const Snapshot& snapshot) {
    const BirthWatch& births = snapshot.births;
    if (!births.winner || births.decidedAt > snapshot.time() || hasPlacedDimers(snapshot.record))
        return std::nullopt;
    const RunRecord& record = snapshot.record;
    const auto editsBefore = std::ranges::count_if(record.edits, [&](const TimedEdit& timed) {
        return record.start.size.timeAt(timed.moves) < births.decidedAt;
    });
    return rowOf(editsBefore == 0 ? RowKind::Run : RowKind::EditedRun,
                 record.parametersAfter(editsBefore), *births.winner, births.decidedAt);
}

LessonCourse::LessonCourse(PresetPtr preset, Start start)
    : preset_(std::move(preset)),
      isAsking_(start == Start::AtQuestion && !preset_->lesson.question.empty()),
      answerIsOut_(!isAsking_) {}

bool LessonCourse::showsRemarks() const {
    return answerIsOut_ || (!isAsking_ && preset_->lesson.stop.empty());
}

bool LessonCourse::holdsAt(const Parameters& parameters) const {
    return differOnlyInSeed(parameters, preset_->parameters);
}

bool LessonCourse::holdsAt(const Parameters& parameters, BoxLayout layout) const {
    return holdsAt(parameters) && (layout == BoxLayout::Single || preset_->nuclei.empty());
}

Range LessonCourse::sliderRange(Parameter parameter) const {
    const RealSpec real = spec(parameter).real.value();
    const double value = realValue(preset_->parameters.conditions, parameter);
    const double spare = (real.slider.high - real.slider.low) / 2;
    return {value < real.slider.low ? std::max(value - spare, real.allowed.low) : real.slider.low,
            value > real.slider.high ? std::min(value + spare, real.allowed.high)
                                     : real.slider.high};
}

const Suggestion* LessonCourse::suggestionAt(const Parameters& parameters) const {
    if (!tried_ || !differOnlyInSeed(*tried_, parameters) || holdsAt(parameters))
        return nullptr;
    for (const Suggestion& suggestion : preset_->lesson.toTry)
        if (differOnlyInSeed(withSettings(preset_->parameters, suggestion.settings), parameters))
            return &suggestion;
    return nullptr;
}

std::string LessonCourse::introductionAt(const Parameters& parameters, BoxLayout layout) const {
    if (layout != BoxLayout::Single && !preset_->nuclei.empty())
        return "Boxes start empty, without this lesson's nuclei. If the mean wait is long, raise μ "
               "to see crystals.";
    if (const Suggestion* tried = suggestionAt(parameters))
        return "You are trying: " + tried->text;
    if (holdsAt(parameters) || isExploration(*preset_))
        return preset_->description;
    return "These are your own conditions, so the lesson's words are put aside.";
}

LessonCardText LessonCourse::card(const std::optional<Outcome>& outcome,
                                  const Parameters& wanted) const {
    const Lesson& lesson = preset_->lesson;
    if (isAsking_)
        return {LessonStage::Asking, {lesson.question}};
    const Prediction* guess = prediction_ ? &lesson.predictions.at(*prediction_) : nullptr;
    if (outcome) {
        LessonCardText text{LessonStage::Ended, {"What happened", whatHappened(lesson, *outcome)}};
        if (guess != nullptr && outcome->answersTheQuestion)
            text.lines.push_back(verdictOn(*guess, rightAnswer(lesson, outcome->ending)));
        return text;
    }
    if (guess != nullptr && holdsAt(wanted))
        return {LessonStage::Playing, {lesson.question, youSaid(*guess) + '.'}};
    if (!answerIsOut_ && holdsAt(wanted))
        return {LessonStage::Playing, {lesson.question}};
    return {};
}

std::optional<Outcome> LessonCourse::outcomeOf(const Snapshot& snapshot) const {
    if (snapshot.preset != preset_ || !snapshot.ending)
        return std::nullopt;
    const bool isAsWritten =
        holdsAt(snapshot.record.start) && snapshot.record.edits.size() == preset_->nuclei.size() &&
        (snapshot.ending->cause == EndCause::LessonStop || preset_->lesson.stop.empty());
    return Outcome{*snapshot.ending, isAsWritten, whoWasFirst(snapshot)};
}

std::optional<Outcome> LessonCourse::outcomeOf(const BoxesSnapshot& boxes) const {
    if (!boxes.ending)
        return std::nullopt;
    const std::vector<Parameters> pinned = pinnedBy(*preset_);
    return Outcome{*boxes.ending,
                   holdsAt(boxes.groups.back().parameters) &&
                       (pinned.empty() || pinned.front() == boxes.groups.front().parameters)};
}

RecordRow LessonCourse::signedRow(RecordRow row) const {
    row.lesson = preset_->title;
    if (prediction_ && holdsAt(row.parameters))
        row.prediction = preset_->lesson.predictions.at(*prediction_).text;
    return row;
}

std::optional<RecordRow> LessonCourse::answerRow(const Outcome& outcome,
                                                 const Parameters& parameters) const {
    if (!prediction_ || !outcome.answersTheQuestion)
        return std::nullopt;
    RecordRow row = signedRow({RowKind::Answer, parameters, outcome.ending.seen.time});
    if (const Prediction* right = rightAnswer(preset_->lesson, outcome.ending))
        row.answer = right->text;
    return row;
}

} // namespace dimerlab
