#pragma once

#include "core/io/preset.h"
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

    [[nodiscard]] const Preset& preset() const { return preset_; }
    [[nodiscard]] const Parameters& parameters() const { return parameters_; }
    [[nodiscard]] bool playing() const { return playing_; }
    [[nodiscard]] double speed() const { return speed_; }
    /// Null until the first one arrives.
    [[nodiscard]] const SnapshotPtr& snapshot() const { return snapshot_; }
    /// Whether the snapshot reflects everything asked for so far.
    [[nodiscard]] bool upToDate() const;

    void load(const Preset& preset);
    /// A bad name or file is refused, and the run goes on.
    void open(const QString& nameOrPath);
    /// A bad value is refused, and the run goes on. A new size or seed restarts it.
    void set(Parameter parameter, const QString& text);

    void setPlaying(bool playing);
    /// In time units a second, or flatOut.
    void setSpeed(double speed);
    /// Pauses, then makes the moves.
    void step(std::uint64_t moves);
    void restart();
    void restartWithNewSeed();

signals:
    void presetChanged();
    void parametersChanged();
    void playbackChanged();
    void snapshotArrived();
    void refused(const QString& message);

private:
    void sendEdit(Parameter parameter);
    void sendPlayback();
    void collectSnapshot();

    Preset preset_;
    Parameters parameters_;
    double speed_;
    bool playing_ = false;
    std::optional<Parameter> lastEdited_;
    QElapsedTimer sinceLastEdit_;
    SnapshotPtr snapshot_;
    SimulationThread thread_;
    QTimer frameTimer_;
};

} // namespace dimerlab::ui
