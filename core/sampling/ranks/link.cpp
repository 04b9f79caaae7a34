#include "core/sampling/ranks/link.h"

#include <algorithm>
#include <condition_variable>
#include <mutex>

namespace dimerlab::ranks {

void pollUntil(const std::function<bool()>& isDone) {
    using namespace std::chrono_literals;
    using Clock = std::chrono::steady_clock;
    // The pause grows with the wait, so that a short wait stays short and a long one is cheap.
    for (const Clock::time_point start = Clock::now(); !isDone();)
        std::this_thread::sleep_for(
            std::clamp<Clock::duration>((Clock::now() - start) / 32, 20us, 10ms));
}

std::jthread attendEvery(std::chrono::milliseconds interval, std::function<void()> attend) {
    return std::jthread([interval, attend = std::move(attend)](const std::stop_token& done) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any pause;
        while (!pause.wait_for(lock, done, interval, [&] { return done.stop_requested(); }))
            attend();
    });
}

Link::Link(Network& network, std::stop_token interruption)
    : network_(network), interruption_(std::move(interruption)) {
    beginRound(); // A command that never calls on the followers must still be able to stop.
}

void Link::send(int receiver, Message message) {
    message.sender = network_.rank();
    message.round = round_;
    network_.send(receiver, std::make_shared<const Bytes>(encode(message)));
}

std::optional<Message> Link::receive() {
    if (inbox_.empty() || inbox_.front().round != round_)
        collect();
    const auto found = std::ranges::find(inbox_, round_, &Message::round);
    if (found == inbox_.end())
        return std::nullopt;
    Message message = std::move(*found);
    inbox_.erase(found);
    return message;
}

void Link::collect() {
    if (!isLead() && interruption_.stop_requested() && !reportedInterruption_) {
        send(0, {Message::Kind::Interrupt});
        reportedInterruption_ = true;
    }
    while (std::optional<Bytes> bytes = network_.receive()) {
        Message message = decode(std::move(*bytes));
        if (message.kind == Message::Kind::Interrupt) {
            reportedInterruption_ = true;
        } else if (message.endsRound()) {
            passOn(message);
            announcements_.push_back(std::move(message));
        } else if (message.round >= round_) {
            inbox_.push_back(std::move(message));
        }
    }
    const bool mayStop = isLead() ? listening_ && reportedInterruption_
                                  : isRoundOver() && announcements_.front().interrupted;
    if (mayStop)
        agreed_.request_stop();
}

/// Announcements go down a tree, so that no rank sends a step's results more than a few times.
void Link::passOn(const Message& announcement) {
    constexpr int branches = 4;
    const int first = branches * network_.rank() + 1;
    if (first >= size())
        return;
    const auto bytes = std::make_shared<const Bytes>(encode(announcement));
    for (int receiver = first; receiver < std::min(first + branches, size()); ++receiver)
        network_.send(receiver, bytes);
}

void Link::beginRound() {
    if (isLead())
        listening_.emplace(interruption_, [this] { agreed_.request_stop(); });
}

void Link::announce(Message& message) {
    collect();
    listening_.reset();
    message.interrupted = agreed_.stop_requested();
    passOn(message);
    finishRound();
}

Outcome Link::await(Message::Kind kind, std::uint64_t number) {
    pollUntil([&] {
        collect();
        return isRoundOver();
    });
    if (announcements_.front().kind != kind || announcements_.front().number != number)
        throw OutOfStep();
    Outcome outcome = std::move(announcements_.front().outcome);
    // It is dropped last, or the next one could stop this rank a round before the others.
    finishRound();
    announcements_.pop_front();
    return outcome;
}

void Link::finishRound() {
    // The launcher interrupts every rank when one dies, and the dead one will never receive.
    pollUntil([&] {
        collect();
        return !network_.isSending() || interruption_.stop_requested();
    });
    std::erase_if(inbox_, [&](const Message& message) { return message.round == round_; });
    ++round_;
}

} // namespace dimerlab::ranks
