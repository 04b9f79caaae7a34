#pragma once

// Running methods on many processes, as under MPI.

#include "core/sampling/side_by_side.h"

#include <atomic>

namespace dimerlab {

/// Carries messages between the numbered processes of one job. No call waits for another process,
/// and messages from one sender arrive in order. Used by one thread at a time.
class Network {
public:
    Network() = default;
    Network(const Network&) = delete;
    Network& operator=(const Network&) = delete;
    virtual ~Network() = default;

    [[nodiscard]] virtual int rank() const = 0;
    [[nodiscard]] virtual int size() const = 0;

    /// The receiver may be this process itself.
    virtual void send(int receiver, std::shared_ptr<const Bytes> message) = 0;
    /// Also moves along whatever is on its way out.
    virtual std::optional<Bytes> receive() = 0;
    /// Whether a message may still need calls to `receive` to get out.
    [[nodiscard]] virtual bool isSending() const = 0;

    /// Ends every process of the job with this exit status.
    virtual void abort(int status) = 0;
};

namespace ranks {

class Link;
struct Outcome;

/// Thrown on a follower when the lead has ended, or has made another call than it did. It is no
/// std::exception, so that a command which records failures and goes on does not swallow it.
struct OutOfStep {};

/// Processes that all run the same code on the same state, and divide only its tasks. So a task
/// is sent as its number, and a method needs no second form. Rank 0 is the lead, and the others
/// follow it. All must make the same calls here and on the executor, in the same order.
class Team {
public:
    Team(Network& network, std::stop_token interruption);
    ~Team();

    [[nodiscard]] bool isLead() const;
    /// Between calls it reads the same on every rank, so it is safe to branch on.
    [[nodiscard]] std::stop_token stop() const;

    /// Spreads tasks over the ranks, with this many threads in each. Called from within a task or
    /// within `onLead`, it keeps them on the calling rank.
    std::unique_ptr<Executor> makeExecutor(int threads);

    /// Does the work on the lead alone, and gives every rank its result or its exception.
    Bytes onLead(const std::function<Bytes()>& work);

    /// Gives each thread of each rank one call at a time. A call stays on the rank that began it.
    void runSideBySide(IndependentCalls& calls, int threads, EngineChoice engine);

    /// Every rank's last call. False on a follower if the lead is going on without it.
    bool disband();

private:
    class SharedExecutor;

    std::vector<Bytes> inRound(const std::function<Outcome()>& round);

    std::unique_ptr<Link> link_;
    std::atomic<bool> inRound_ = false;
};

} // namespace ranks
} // namespace dimerlab
