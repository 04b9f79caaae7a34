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

/// Empty if a nucleus was put there by hand.
std::string whoWasFirst(const Snapshot& snapshot) {
    const auto isPlanting = [](const TimedEdit& timed) {
        return std::holds_alternative<edit::Plant>(timed.edit);
    };
    std::vector<Nucleation> found =
        snapshot.growth.nucleations(Census::crystalSize(snapshot.parameters.size));
    if (found.empty() || std::ranges::any_of(snapshot.record.edits, isPlanting))
        return {};
    std::ranges::stable_sort(found, {}, &Nucleation::time);
    const Species first = found.front().species;
    const auto second = std::ranges::find(found, other(first), &Nucleation::species);
    if (second == found.end())
        return " Only " + colourWord(first) + " grew large, from t ≈ " +
               toTwoDigits(found.front().time) + '.';
    return ' ' + colourHeading(first) + " nucleated at t ≈ " + toTwoDigits(found.front().time) +
           ", and " + colourWord(other(first)) + " at " + toTwoDigits(second->time) + '.';
}

std::string whatHappened(const Snapshot& snapshot) {
    const Ending& ending = snapshot.ending.value();
    const Lesson& lesson = snapshot.preset->lesson;
    if (!lesson.report.empty() && (ending.cause == EndCause::LessonStop || lesson.stop.empty()))
        return filledIn(lesson.report, ending.seen);
    const std::string opening =
        ending.cause == EndCause::FullBox ? "The box is full:" : "At t = {time},";
    return filledIn(opening + " red covers {red cover}% and green {green cover}%.", ending.seen) +
           whoWasFirst(snapshot);
}

std::string youSaid(const Prediction& guess) {
    return "You said “" + guess.text + "”";
}

/// Whether the guess was right, or nothing if the run cannot tell.
std::string verdictOn(const Prediction& guess, const Snapshot& snapshot) {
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
    if (right == preset.lesson.predictions.end())
        return youSaid(guess) + '.';
    return youSaid(guess) +
           (*right == guess ? ", and so it was." : ". This time it was “" + right->text + "”.");
}

} // namespace

LessonCourse::LessonCourse(PresetPtr preset, Start start)
    : preset_(std::move(preset)),
      isAsking_(start == Start::AtQuestion && !preset_->lesson.question.empty()),
      answerIsOut_(!isAsking_) {}

bool LessonCourse::showsRemarks() const {
    return answerIsOut_ || (!isAsking_ && preset_->lesson.stop.empty());
}

LessonCardText LessonCourse::card(const Snapshot* snapshot, const Conditions& wanted) const {
    const Lesson& lesson = preset_->lesson;
    if (isAsking_)
        return {LessonStage::Asking, {lesson.question}};
    const Prediction* guess = prediction_ ? &lesson.predictions.at(*prediction_) : nullptr;
    if (snapshot != nullptr && snapshot->preset == preset_ && snapshot->ending) {
        LessonCardText text{LessonStage::Ended,
                            {"What happened", whatHappened(*snapshot),
                             guess != nullptr ? verdictOn(*guess, *snapshot) : ""}};
        std::erase(text.lines, "");
        return text;
    }
    if (guess != nullptr && wanted == preset_->parameters.conditions)
        return {LessonStage::Playing, {lesson.question, youSaid(*guess) + '.'}};
    return {};
}

std::optional<std::size_t> lessonNumber(const Preset& preset) {
    const std::vector<Preset>& builtIn = builtInPresets();
    const auto found = std::ranges::find(builtIn, preset);
    return found == builtIn.end() ? std::nullopt
                                  : std::optional<std::size_t>(found - builtIn.begin());
}

} // namespace dimerlab
