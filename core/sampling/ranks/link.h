#pragma once

#include "core/sampling/ranks/message.h"
#include "core/sampling/ranks/network.h"

#include <deque>
#include <stop_token>

namespace dimerlab::ranks {

/// Thrown on a follower when the lead has ended, or has made another call than it did. It is no
/// std::exception, so that a command which records failures and goes on does not swallow it.
struct OutOfStep {};

/// Sleeps until `isDone`. MPI's own waits spin, which takes a core from the tasks.
void pollUntil(const std::function<bool()>& isDone);

/// One rank's end of the talk between the lead, which is rank 0, and its followers.
class Link {
public:
    Link(Network& network, std::stop_token interruption);

    [[nodiscard]] bool isLead() const { return network_.rank() == 0; }
    [[nodiscard]] int rank() const { return network_.rank(); }
    [[nodiscard]] int size() const { return network_.size(); }
    /// Stops on every rank in the same round, whichever rank was interrupted.
    [[nodiscard]] std::stop_token stop() const { return agreed_.get_token(); }

    void send(int receiver, Message message);
    /// The next Request, Result, Grant or Letter of this round.
    std::optional<Message> receive();

    void beginRound();
    /// The lead's way to end a round.
    void announce(Message& message);
    /// Whether the lead's announcement is here, as of the last `receive`.
    [[nodiscard]] bool isRoundOver() const { return !announcements_.empty(); }
    /// A follower's way to end a round. Throws OutOfStep if the lead announces anything else.
    Outcome await(Message::Kind kind, std::uint64_t number = 0);

private:
    void collect();
    void passOn(const Message& announcement);
    void finishRound();

    Network& network_;
    std::stop_token interruption_;
    std::stop_source agreed_;
    /// Set while the lead may act on an interruption. Between rounds it may not, or it could
    /// leave a loop that its followers stay in.
    std::optional<std::stop_callback<std::function<void()>>> listening_;
    bool reportedInterruption_ = false;
    std::uint64_t round_ = 0;
    std::deque<Message> inbox_;
    std::deque<Message> announcements_;
};

} // namespace dimerlab::ranks
