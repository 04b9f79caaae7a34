#pragma once

#include "core/live/box_choice.h"
#include "core/live/lesson_course.h"
#include "core/live/opened_run.h"
#include "core/live/player.h"

#include <deque>
#include <random>

namespace dimerlab::web {

/// What the user has asked for, and the run or the boxes that follow it. A call that throws
/// InputError has changed nothing.
class Session {
public:
    explicit Session(const Preset& preset);

    [[nodiscard]] const LessonCourse& course() const { return course_; }
    [[nodiscard]] const Preset& preset() const { return *course_.preset(); }
    [[nodiscard]] const Parameters& parameters() const { return parameters_; }
    [[nodiscard]] const BoxChoice& boxChoice() const { return choice_; }
    [[nodiscard]] bool showsBoxes() const { return choice_.layout() != BoxLayout::Single; }
    [[nodiscard]] bool isPlaying() const { return isPlaying_; }
    [[nodiscard]] double speed() const { return speed_; }
    /// These two are as of the last call of `look`. There are boxes only while they are shown.
    [[nodiscard]] const Snapshot& run() const { return *run_; }
    [[nodiscard]] const BoxesSnapshot* boxes() const { return boxesSeen_.get(); }
    [[nodiscard]] LessonCardText card() const { return course_.card(outcome(), parameters_); }
    /// Whether the run has yet to reach a moment that was asked for.
    [[nodiscard]] bool isOnItsWay() const { return player_.isStepping(); }
    /// The time that a link or a box has asked for, until it is reached.
    [[nodiscard]] std::optional<double> goal() const { return isOnItsWay() ? goal_ : std::nullopt; }

    /// Plays it, unless it asks a question.
    void begin(const Preset& preset);
    /// Stands paused at this time of the lesson's run with these parameters, or else at its
    /// opening.
    void openAt(const Preset& preset, const Parameters& parameters, std::optional<double> time);
    void open(const OpenedRun& opened);
    void predict(std::size_t answer);
    void tryOut(std::size_t suggestion);
    void set(const Setting& setting, Gesture gesture);
    void touch(const Edit& edit, Gesture gesture);
    void playPath(const PathResult& path);
    void setPlaying(bool playing);
    void setSpeed(double speed);
    void seek(double time);
    void undo();
    void restart();
    void replay();
    void playAnother();
    void setLayout(BoxLayout layout);
    void pin() { choice_.pin(parameters_); }
    void unpin(const Parameters& conditions) { choice_.unpin(conditions); }
    /// Leaves the boxes, and stands at this time of the run that these parameters give.
    void visit(const Parameters& parameters, double time);

    /// Plays as much of this many time units as a short slice holds, and returns how much that was.
    double advance(double timeUnits);
    /// Brings the snapshots up to date, and notes what has happened since the last look.
    void look();
    std::vector<RecordRow> takeRows() { return std::exchange(rows_, {}); }

private:
    [[nodiscard]] std::optional<Outcome> outcome() const;
    void take(const Preset& preset, LessonCourse::Start start);
    void checkPossible(const Parameters& wanted) const;
    void order(Command command);
    void obeyWaiting();
    void startRun();
    void stepTo(double time);
    void followWithBoxes();
    void endScore();
    void noteEnding();

    LessonCourse course_;
    Parameters parameters_;
    BoxChoice choice_;
    double speed_;
    bool isPlaying_ = false;

    Player player_;
    std::deque<Command> waiting_; ///< For a seek to end.
    std::optional<double> goal_;
    SnapshotPtr run_;

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    std::optional<Boxes> boxes_;
    BoxesPlan plan_;              ///< Of those boxes, but with the session's own seed.
    std::uint64_t firstSeed_ = 0; ///< A replay keeps it.
    BoxesSnapshotPtr boxesSeen_;
    bool boxesHaveEnded_ = false;

    std::vector<RecordRow> rows_;
    std::mt19937 seeds_{std::random_device()()};
};

} // namespace dimerlab::web
