#pragma once

#include "core/sampling/ranks/link.h"
#include "core/sampling/side_by_side.h"

#include <atomic>

namespace dimerlab::ranks {

/// Processes that all run the same code on the same state, and divide only its tasks. So a task
/// is sent as its number, and a method needs no second form. All must make the same calls here and
/// on the executor, in the same order; a follower that does not gets OutOfStep.
class Team {
public:
    Team(Network& network, std::stop_token interruption)
        : link_(network, std::move(interruption)) {}

    [[nodiscard]] bool isLead() const { return link_.isLead(); }
    /// Between calls it reads the same on every rank, so it is safe to branch on.
    [[nodiscard]] std::stop_token stop() const { return link_.stop(); }

    /// Spreads tasks over the ranks, with this many threads in each. Called from within a task or
    /// within `onLead`, it keeps them on the calling rank.
    std::unique_ptr<Executor> makeExecutor(int threads);

    /// Does the work on the lead alone, and gives every rank its result or its exception.
    Bytes onLead(const std::function<Bytes()>& work);

    /// Gives each of every rank's threads a study, and shares them among those that are left.
    void runSideBySide(Studies& studies, int threads, EngineChoice engine);

    /// Every rank's last call. False on a follower if the lead is going on without it.
    bool disband();

private:
    class SharedExecutor;

    std::vector<Bytes> inRound(const std::function<Outcome()>& round);

    Link link_;
    std::atomic<bool> inRound_ = false;
};

} // namespace dimerlab::ranks
