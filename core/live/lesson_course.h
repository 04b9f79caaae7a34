#pragma once

#include "core/live/boxes.h"

namespace dimerlab {

enum class LessonStage : std::uint8_t { Asking, Playing, Ended };

/// A lesson's question, and then what happened. In between, the question and the user's guess.
struct LessonCardText {
    LessonStage stage = LessonStage::Playing;
    std::vector<std::string> lines; ///< The first is the heading. None if there is nothing to say.

    bool operator==(const LessonCardText&) const = default;
};

/// How a run, or many boxes, came to an end.
struct Outcome {
    Ending ending;
    bool answersTheQuestion = false; ///< The lesson was played as it stands, with whatever seed.
    std::string whoWasFirst{};       ///< A sentence, or empty.
};

/// Empty until it is known who was born first, and if a nucleus was put there by hand.
std::optional<RecordRow> decidedRow(const Snapshot& snapshot);

/// How far a user has come in one lesson.
class LessonCourse {
public:
    /// A saved run, and a lesson that undo brings back, are past their question.
    enum class Start : std::uint8_t { AtQuestion, PastQuestion };

    LessonCourse(PresetPtr preset, Start start);

    [[nodiscard]] const PresetPtr& preset() const { return preset_; }
    [[nodiscard]] bool isAsking() const { return isAsking_; }
    /// The time to which a new run goes at once, to give the question something to show.
    [[nodiscard]] std::uint64_t openingTime() const {
        return isAsking_ ? preset_->show.opensAt : 0;
    }
    /// The things to notice and to try would give the answer away, so they wait for it.
    [[nodiscard]] bool showsRemarks() const;

    void predict(std::size_t answer) { prediction_ = answer; }
    void notePlaying() { isAsking_ = false; }
    /// A thing to try has led to these conditions, from the lesson's start.
    void noteTrying(const Parameters& parameters) { tried_ = parameters; }
    void noteEnding() { answerIsOut_ = true; }

    /// Whether the controls stand at the lesson's own conditions. If not, its words do not hold.
    [[nodiscard]] bool holdsAt(const Parameters& parameters) const;
    /// The same, but boxes start empty, so words on planted nuclei do not hold there either.
    [[nodiscard]] bool holdsAt(const Parameters& parameters, BoxLayout layout) const;
    /// Where a slider ends: its usual range, widened to take in the lesson's own value.
    [[nodiscard]] Range sliderRange(Parameter parameter) const;
    /// The thing to try that has led to these conditions, if any has.
    [[nodiscard]] const Suggestion* suggestionAt(const Parameters& parameters) const;
    /// The lesson's description, or else what stands in its place at these conditions.
    [[nodiscard]] std::string introductionAt(const Parameters& parameters, BoxLayout layout) const;

    /// `outcome` is empty until the run or the boxes have come to an end.
    [[nodiscard]] LessonCardText card(const std::optional<Outcome>& outcome,
                                      const Parameters& wanted) const;
    /// Empty if the snapshot is of another lesson, or has no ending.
    [[nodiscard]] std::optional<Outcome> outcomeOf(const Snapshot& snapshot) const;
    [[nodiscard]] std::optional<Outcome> outcomeOf(const BoxesSnapshot& boxes) const;

    /// With the lesson's title and the user's prediction.
    [[nodiscard]] RecordRow signedRow(RecordRow row) const;
    /// Empty unless the user's prediction can be judged.
    [[nodiscard]] std::optional<RecordRow> answerRow(const Outcome& outcome,
                                                     const Parameters& parameters) const;

private:
    PresetPtr preset_;
    bool isAsking_;
    bool answerIsOut_;
    std::optional<std::size_t> prediction_;
    std::optional<Parameters> tried_;
};

} // namespace dimerlab
