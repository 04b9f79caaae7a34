#pragma once

#include "ui/live/mailbox.h"

#include <thread>

namespace dimerlab::ui {

/// Owns a run on a thread of its own, paused at first. Only the destructor waits for that thread.
class SimulationThread {
public:
    /// Throws InputError if a parameter is out of range.
    explicit SimulationThread(const Parameters& parameters, const PresetPtr& preset = {});

    void send(Command command);
    /// How often the window will ask for a snapshot.
    void setFrameInterval(std::chrono::microseconds interval) {
        mailbox_.setFrameInterval(interval);
    }
    [[nodiscard]] std::uint64_t commandsSent() const { return commandsSent_; }

    /// The newest snapshot, or null if there is none since the last call.
    SnapshotPtr takeSnapshot() { return mailbox_.takeSnapshot(); }
    /// What the thread threw since the last call. It has then paused, at the last snapshot if need
    /// be.
    std::optional<std::string> takeFailure() { return mailbox_.takeFailure(); }

private:
    Mailbox mailbox_;
    std::uint64_t commandsSent_ = 0;
    std::jthread thread_; // Last, so that it stops before the mailbox goes.
};

} // namespace dimerlab::ui
