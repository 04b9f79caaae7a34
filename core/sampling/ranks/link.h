#pragma once

#include "core/sampling/ranks.h"
#include "core/sampling/ranks/message.h"

#include <deque>
#include <thread>

namespace dimerlab::ranks {

/// Sleeps until `isDone`. MPI's own waits spin, which takes a core from the tasks.
void pollUntil(const std::function<bool()>& isDone);

/// A thread that calls `attend` at intervals for as long as it lives, so that a long task does not
/// leave the other ranks unanswered.
std::jthread attendEvery(std::chrono::milliseconds interval, std::function<void()> attend);

/// One rank's connection to the others. Time is divided into rounds, one for each call that all
/// ranks make together, and the lead ends each with an announcement.
class Link {
public:
    Link(Network& network, std::stop_token interruption);

    [[nodiscard]] bool isLead() const { return network_.rank() == 0; }
    [[nodiscard]] int size() const { return network_.size(); }
    /// Stops on every rank in the same round, whichever rank was interrupted.
    [[nodiscard]] std::stop_token stop() const { return agreed_.get_token(); }

    void send(int receiver, Message message);
    /// The next message of this round that is no announcement.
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
