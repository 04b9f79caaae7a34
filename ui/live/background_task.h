#pragma once

#include "core/sampling/job.h"

#include <QObject>
#include <QThreadPool>

namespace dimerlab::ui {

/// Runs one piece of work at a time, on threads that give way to the animation. Only the
/// destructor ever waits for it.
class BackgroundTask : public QObject {
    Q_OBJECT

public:
    using Work = std::function<void(const Job&)>;

    BackgroundTask();
    ~BackgroundTask() override;

    /// Cancels the work before it, and begins once that has returned.
    void start(Work work);
    void cancel();

    [[nodiscard]] bool running() const { return running_; }
    /// What the last work threw, or empty.
    [[nodiscard]] const QString& failure() const { return failure_; }

    /// For the work to call: runs `take` on the window's thread, then emits changed.
    void deliver(std::function<void()> take);
    /// The same, unless the job has been stopped by then.
    void deliver(const Job& job, std::function<void()> take);

signals:
    void changed();

private:
    bool running_ = false;
    QString failure_;
    std::stop_source stop_;
    QThreadPool thread_;
};

} // namespace dimerlab::ui
