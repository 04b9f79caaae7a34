#pragma once

#include "core/sampling/ranks/link.h"

#include <atomic>
#include <mutex>

namespace dimerlab::ranks {

struct Letter {
    enum class Kind : std::uint8_t {
        // From the dealer.
        Begin,
        Recall,
        Halt,
        // Within a group: a message of its own Team.
        Inner,
        // From a group's lead to the dealer. The last three end its turn.
        Progress,
        Checkpoint,
        Paused,
        Finished,
        Failed
    };

    Kind kind = Kind::Halt;
    /// Turns are numbered as they are dealt, so a letter that is late or early is known by it.
    std::uint64_t turn = 0;
    std::uint64_t study = 0;
    std::vector<int> workers{};
    Bytes body{}; ///< A state, or an inner message.
    Outcome outcome{};
    double share = 0;
};

/// Carries letters between the threads of all ranks, within one round. Every thread is a worker,
/// and they are numbered through the ranks. Any of them may call it.
class Post {
public:
    Post(Link& link, int threads);

    [[nodiscard]] int threads() const { return threads_; }
    [[nodiscard]] int workers() const { return link_.size() * threads_; }
    [[nodiscard]] int firstWorker() const { return link_.rank() * threads_; }
    /// The address of the lead's dealer.
    [[nodiscard]] int dealer() const { return workers(); }

    void send(int address, Letter letter);
    /// The first letter of the turn and kind. Those of earlier turns are dropped.
    std::optional<Letter> take(int worker, std::uint64_t turn, Letter::Kind kind);
    std::optional<Letter> takeNextTurn(int worker);
    std::deque<Letter> takeDealers();

    /// Must be called often, even while all workers are busy.
    void collect();
    /// Stops once the dealer has sent Halt to this rank, or the round is over.
    [[nodiscard]] std::stop_token halt() const { return halt_.get_token(); }
    /// The lead ends the round for its own workers. The others hear of it from its announcement.
    void close();
    [[nodiscard]] bool isClosed() const { return isClosed_; }

private:
    std::deque<Letter>& boxOf(int address);
    void deliver(int address, Letter letter);

    Link& link_;
    int threads_;
    std::mutex mutex_;
    std::vector<std::deque<Letter>> boxes_; ///< Of this rank's workers, and then the dealer's.
    std::stop_source halt_;
    std::atomic<bool> isClosed_ = false;
};

} // namespace dimerlab::ranks
