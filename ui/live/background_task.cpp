#include "ui/live/background_task.h"

#include "core/io/platform.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {

BackgroundTask::BackgroundTask() {
    thread_.setMaxThreadCount(1);
}

BackgroundTask::~BackgroundTask() {
    stop_.request_stop();
    thread_.waitForDone();
}

void BackgroundTask::start(Work work) {
    stop_.request_stop();
    stop_ = {};
    running_ = true;
    failure_.clear();
    thread_.start([this, work = std::move(work), stop = stop_.get_token()] {
        if (stop.stop_requested())
            return;
        platform::lowerThreadPriority();
        const QString failure = failureOf([&] {
            const auto executor = makeThreadExecutor(0, platform::lowerThreadPriority);
            work({*executor, stop});
        });
        deliver([this, stop, failure] {
            if (stop.stop_requested())
                return;
            running_ = false;
            failure_ = failure;
        });
    });
    emit changed();
}

void BackgroundTask::cancel() {
    stop_.request_stop();
    running_ = false;
    failure_.clear();
    emit changed();
}

void BackgroundTask::deliver(const Job& job, std::function<void()> take) {
    deliver([stop = job.stop, take = std::move(take)] {
        if (!stop.stop_requested())
            take();
    });
}

void BackgroundTask::deliver(std::function<void()> take) {
    QMetaObject::invokeMethod(
        this,
        [this, take = std::move(take)] {
            take();
            emit changed();
        },
        Qt::QueuedConnection);
}

} // namespace dimerlab::ui
