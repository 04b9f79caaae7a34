#pragma once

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

    [[nodiscard]] const Preset& preset() const { return *preset_; }
    [[nodiscard]] const Parameters& parameters() const { return parameters_; }
    [[nodiscard]] bool playing() const { return playing_; }
    [[nodiscard]] double speed() const { return speed_; }
    /// Whose depletion zone is shaded while transport is local.
    [[nodiscard]] std::optional<Species> depletion() const { return depletion_; }
    /// Null until the first one arrives. It holds the run's record; see savedRunOf.
    [[nodiscard]] const SnapshotPtr& snapshot() const { return snapshot_; }
    /// Whether the snapshot reflects everything asked for so far.
    [[nodiscard]] bool upToDate() const;
    /// Calls `use` with the first snapshot that does, unless the owner is gone by then.
    void whenUpToDate(QObject* owner, const std::function<void(const SnapshotPtr&)>& use);

    /// A saved run stands paused at its end.
    void load(const Document& document);
    /// A bad name or file is refused, and the run goes on.
    bool open(const QString& nameOrPath);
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

    void setDepletion(std::optional<Species> species);
    void setPlaying(bool playing);
    /// In time units a second, or flatOut.
    void setSpeed(double speed);
    /// Pauses, then makes the moves.
    void step(std::uint64_t moves);
    /// Pauses at a moment of the timeline. The controls follow the conditions of that moment.
    void seek(std::uint64_t moves);
    void restart();
    void restartWithNewSeed();
    void undo() { redirect(command::Undo{}); }
    void redo() { redirect(command::Redo{}); }

signals:
    void presetChanged();
    void parametersChanged();
    void playbackChanged();
    void depletionChanged();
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
    void redirect(Command command);
    void sendPlayback();
    void collectSnapshot();

    PresetPtr preset_;
    Parameters parameters_;
    double speed_;
    std::optional<Species> depletion_;
    bool playing_ = false;
    std::optional<Parameter> lastEdited_;
    QElapsedTimer sinceLastEdit_;
    SnapshotPtr snapshot_;
    SimulationThread thread_;
    QTimer frameTimer_;
};

} // namespace dimerlab::ui
