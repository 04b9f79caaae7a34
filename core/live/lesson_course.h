#pragma once

#include "core/live/snapshot.h"

namespace dimerlab {

enum class LessonStage : std::uint8_t { Asking, Playing, Ended };

/// A lesson's question, and then what happened. In between, it holds only the user's guess.
struct LessonCardText {
    LessonStage stage = LessonStage::Playing;
    std::vector<std::string> lines; ///< The first is the heading. None if there is nothing to say.

    bool operator==(const LessonCardText&) const = default;
};

/// How far a user has come in one lesson.
class LessonCourse {
public:
    /// A saved run, and a lesson that undo brings back, are past their question.
    enum class Start : std::uint8_t { AtQuestion, PastQuestion };

    LessonCourse(PresetPtr preset, Start start);

    [[nodiscard]] const PresetPtr& preset() const { return preset_; }
    [[nodiscard]] bool isAsking() const { return isAsking_; }
    /// The things to notice and to try would give the answer away, so they wait for it.
    [[nodiscard]] bool showsRemarks() const;

    void predict(std::size_t answer) { prediction_ = answer; }
    void notePlaying() { isAsking_ = false; }
    void noteEnding() { answerIsOut_ = true; }

    /// `snapshot` may be null, or still of another lesson. `wanted` is where the controls stand.
    [[nodiscard]] LessonCardText card(const Snapshot* snapshot, const Conditions& wanted) const;

private:
    PresetPtr preset_;
    bool isAsking_;
    bool answerIsOut_;
    std::optional<std::size_t> prediction_;
};

/// The place of a preset among the built-in ones.
std::optional<std::size_t> lessonNumber(const Preset& preset);

} // namespace dimerlab
