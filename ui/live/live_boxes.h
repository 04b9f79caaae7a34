#pragma once

#include "ui/live/background_task.h"
#include "ui/live/session.h"

namespace dimerlab::ui {

/// The window's side of many boxes. They play at the session's speed, on all cores, and any change
/// of conditions starts a new score. While one run is watched alone, they wait.
class LiveBoxes : public QObject {
    Q_OBJECT

public:
    explicit LiveBoxes(Session& session);
    ~LiveBoxes() override { endScore(); }

    /// Null until there have been boxes. It stays while one run is watched alone.
    [[nodiscard]] const BoxesSnapshotPtr& snapshot() const { return snapshot_; }

signals:
    void changed();

private:
    /// One score. Only the task's thread touches its boxes.
    struct Score {
        explicit Score(BoxesPlan itsPlan) : plan(std::move(itsPlan)) {}

        BoxesPlan plan;
        std::optional<Boxes> boxes;
        std::atomic<bool> frameIsWaiting = false;
    };

    void follow();
    void endScore();
    void play(const std::shared_ptr<Score>& score, double speed, const Job& job);

    Session& session_;
    std::shared_ptr<Score> score_;
    std::optional<LessonCourse> course_; ///< The lesson that the score's rows belong to.
    std::uint64_t sessionSeed_ = 0;
    BoxesSnapshotPtr snapshot_;
    std::vector<RecordRow> unscored_;
    BackgroundTask task_;
};

} // namespace dimerlab::ui
