#pragma once

#include "core/live/estimator.h"
#include "ui/live/background_task.h"
#include "ui/live/session.h"

namespace dimerlab::ui {

/// The window's side of the estimator, which works on a thread of its own. An edit is previewed
/// here at once.
class LiveEstimates : public QObject {
    Q_OBJECT

public:
    /// Starts without sampling.
    explicit LiveEstimates(Session& session);

    [[nodiscard]] bool isSampling() const { return isSampling_; }
    void setSampling(bool on);

    /// Always of the session's present conditions, with its pinned ones.
    [[nodiscard]] const Estimates& now() const { return *now_; }

signals:
    void changed();
    /// Follows `changed` when an edit is its cause.
    void conditionsChanged();

private:
    void turnTo(Estimates meanwhile);

    bool isSampling_ = false;
    EstimatesPtr now_;
    Estimator estimator_; ///< Only the task's thread touches it.
    BackgroundTask task_; // Last, so that it stops before the estimator goes.
};

} // namespace dimerlab::ui
