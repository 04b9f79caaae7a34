#pragma once

#include "core/live/box_choice.h"
#include "core/live/lecture.h"
#include "core/live/lesson_course.h"
#include "core/model/regions.h"
#include "ui/live/document.h"
#include "ui/live/simulation_thread.h"

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

namespace dimerlab::ui {

/// The window's side of a run. It holds what the user asked for, so controls answer at once, and
/// passes on the newest snapshot once a frame.
class Session : public QObject {
    Q_OBJECT

public:
    /// Starts paused.
    explicit Session(const Preset& preset);

    [[nodiscard]] const Preset& preset() const { return *course_.preset(); }
    [[nodiscard]] const Parameters& parameters() const { return parameters_; }
    [[nodiscard]] bool playing() const { return playing_; }
    [[nodiscard]] double speed() const { return speed_; }
    /// Whose depletion zone is shaded while transport is local.
    [[nodiscard]] std::optional<Species> depletion() const { return depletion_; }
    [[nodiscard]] const LessonCourse& course() const { return course_; }
    [[nodiscard]] const Lecture& lecture() const { return lecture_; }
    [[nodiscard]] bool asking() const { return course_.isAsking(); }
    [[nodiscard]] LessonCardText card() const;
    /// With many boxes, the single run waits behind them, and playing and speed are theirs.
    [[nodiscard]] BoxLayout boxLayout() const { return boxes_.layout(); }
    [[nodiscard]] bool showsBoxes() const { return boxLayout() != BoxLayout::Single; }
    [[nodiscard]] BoxesPlan boxesPlan() const { return boxes_.plan(parameters_); }
    /// Conditions that are kept for comparison, with the usual seed.
    [[nodiscard]] const std::vector<Parameters>& pinned() const { return boxes_.pinned(); }
    /// False while the lesson has put some of the window away.
    [[nodiscard]] bool showsAll() const { return showsAll_ || preset().show.only.empty(); }
    [[nodiscard]] bool shows(const WindowPart& part) const {
        return showsAll() || preset().show.names(part);
    }
    /// Null until the first one arrives. It holds the run's record; see savedRunOf.
    [[nodiscard]] const SnapshotPtr& snapshot() const { return snapshot_; }
    /// Whether the snapshot reflects everything asked for so far.
    [[nodiscard]] bool upToDate() const;
    /// Calls `use` with the first snapshot that does, unless the owner is gone by then.
    void whenUpToDate(QObject* owner, const std::function<void(const SnapshotPtr&)>& use);

    /// A saved run stands paused at its end, and a lesson with a question at its start.
    void load(const Document& document);
    /// Loads a preset, and plays it unless it asks a question.
    void begin(const Preset& preset);
    /// Begins the lesson at this place of the playlist, if there is a place.
    void turnTo(std::optional<std::size_t> place);
    /// Begins its first lesson.
    void setPlaylist(Playlist playlist);
    /// Answers the question, and plays.
    void predict(std::size_t prediction);
    /// Plays the lesson from its start, with these settings over its own.
    void tryOut(const std::vector<Setting>& settings);
    void setShowsAll(bool all);
    /// Several make a playlist, and one lesson joins the present playlist. A bad name or file is
    /// refused, and the run goes on.
    bool open(const QStringList& namesOrPaths);
    bool open(const QString& nameOrPath) { return open(QStringList{nameOrPath}); }
    /// A bad value or an impossible set-up is refused, and the run goes on. A new size or seed
    /// restarts it.
    bool set(Parameter parameter, const QString& text);
    /// All of them, or none.
    bool set(const std::vector<Setting>& settings);
    /// Refuses a stroke that would leave an impossible set-up.
    void paintWalls(Stroke kind, const std::vector<Patch>& covered);
    /// Plants or erases. A nucleus that has no crystal or no room is refused.
    void touch(const Edit& edit, Gesture gesture = Gesture::Begins);
    /// Plays a finished path from this moment, at a speed that can be followed.
    void playPath(const PathResult& path);

    /// Refused if the lattices are too large for so many boxes.
    void setBoxLayout(BoxLayout layout);
    /// Keeps the present conditions. Refused if three are kept already.
    void pin();
    void unpin(const Parameters& conditions);
    /// Leaves the boxes, and stands at this time of the run that these parameters give.
    void openAlone(const Parameters& parameters, double time);
    /// For the boxes to call, with each snapshot.
    void takeBoxes(const BoxesSnapshot& boxes, bool haveEnded);

    void setDepletion(std::optional<Species> species);
    void setPlaying(bool playing);
    /// In time units a second, or flatOut.
    void setSpeed(double speed);
    /// Keeps snapshots in step with the screen that shows them.
    void frameShown(double refreshRate);
    /// Pauses, then makes the moves.
    void step(std::uint64_t moves);
    /// Pauses at a moment of the timeline. The controls follow the conditions of that moment.
    void seek(std::uint64_t moves);
    void restart();
    /// Plays the timeline from its start, with all its edits.
    void replay();
    /// Plays from the start with another seed, unless the question still waits.
    void playAnother();
    void undo() { redirect(command::Undo{}); }
    void redo() { redirect(command::Redo{}); }

signals:
    void playlistChanged();
    void presetChanged();
    void parametersChanged();
    void playbackChanged();
    void depletionChanged();
    /// Their layout, or the pinned conditions.
    void boxesChanged();
    void boxesRestarted();
    void recorded(const dimerlab::RecordRow& row);
    /// Follows presetChanged too.
    void shownPartsChanged();
    /// The run has paused by itself; the snapshot says why.
    void ended();
    /// The user has done something to the run other than let it play.
    void redirected();
    void snapshotArrived();
    void refused(const QString& message);
    /// Something went wrong that was no fault of the user.
    void failed(const QString& message);
    void warned(const QString& message);

private:
    bool attempt(const std::function<void()>& work, const QString& refusal = "%1");
    /// Says why if it is not.
    bool isPossible(const Parameters& wanted);
    void changeConditions(const Conditions& conditions, Gesture gesture);
    /// Anything but a change of conditions or a restart is meant for one run, and leaves the boxes.
    void redirect(Command command);
    void announceBoxes();
    void goToOpening();
    void noteEnding(const std::optional<Outcome>& outcome);
    void send(Command command);
    void takePreset(PresetPtr preset, LessonCourse::Start start);
    void sendPlayback();
    void collectSnapshot();

    Lecture lecture_{allLessons()};
    LessonCourse course_;
    Parameters parameters_;
    double speed_;
    std::optional<Species> depletion_;
    BoxChoice boxes_;
    std::optional<Outcome> boxesOutcome_;
    bool playing_ = false;
    bool showsAll_ = false;
    std::uint64_t endingsHeard_ = 0;
    std::optional<Parameter> lastEdited_;
    QElapsedTimer sinceLastEdit_;
    SnapshotPtr snapshot_;
    SimulationThread thread_;
    QTimer frameTimer_;
    double refreshRate_ = 60;
};

} // namespace dimerlab::ui
