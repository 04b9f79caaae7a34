#pragma once

#include "core/live/commands.h"
#include "core/live/snapshot.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <stop_token>
#include <utility>

namespace dimerlab::ui {

/// All that the window and the simulation thread share. Commands queue up; a snapshot replaces the
/// one before it. The lock is held only to move a value in or out.
class Mailbox {
public:
    void send(Command command) {
        {
            const std::scoped_lock lock(mutex_);
            commands_.push_back(std::move(command));
        }
        arrived_.notify_one();
    }

    /// The oldest command, if there is one and it is welcome.
    template <class Predicate>
    std::optional<Command> nextCommandIf(Predicate isWelcome) {
        const std::scoped_lock lock(mutex_);
        if (commands_.empty() || !isWelcome(commands_.front()))
            return std::nullopt;
        Command command = std::move(commands_.front());
        commands_.pop_front();
        return command;
    }

    void setFrameInterval(std::chrono::microseconds interval) { frameInterval_ = interval; }
    [[nodiscard]] std::chrono::microseconds frameInterval() const { return frameInterval_; }

    void waitForCommand(const std::stop_token& stop, std::chrono::milliseconds atMost) {
        std::unique_lock lock(mutex_);
        arrived_.wait_for(lock, stop, atMost, [this] { return !commands_.empty(); });
    }

    void publish(SnapshotPtr snapshot) {
        const std::scoped_lock lock(mutex_);
        newest_.swap(snapshot); // The dropped one is freed after the lock is released.
    }

    void fail(std::string reason) {
        const std::scoped_lock lock(mutex_);
        failure_ = std::move(reason);
    }

    std::optional<std::string> takeFailure() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(failure_, std::nullopt);
    }

    /// Null if there is nothing new.
    SnapshotPtr takeSnapshot() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(newest_, nullptr);
    }

private:
    std::mutex mutex_;
    std::condition_variable_any arrived_;
    std::deque<Command> commands_;
    SnapshotPtr newest_;
    std::optional<std::string> failure_;
    std::atomic<std::chrono::microseconds> frameInterval_{std::chrono::milliseconds(30)};
};

} // namespace dimerlab::ui
