#include "core/sampling/ranks/dealt_calls.h"

#include <map>
#include <mutex>
#include <utility>

namespace dimerlab::ranks {
namespace {

using DealingClock = std::chrono::steady_clock;

/// The lead's part: it does to the real calls what the ranks' messages say.
class CallDealer {
public:
    CallDealer(Link& link, IndependentCalls& calls) : link_(link), calls_(calls) {}

    void read(Message message) {
        using enum Message::Kind;
        if (message.kind == Idle) {
            ++idleRanks_;
            fail(message.outcome.failure);
        } else if (message.kind == Request) {
            Message grant{Grant};
            attempt([&] {
                if (const auto call = isClosed_ ? std::nullopt : calls_.next())
                    grant = {.kind = Grant, .number = *call, .outcome = {{calls_.load(*call)}}};
            });
            link_.send(message.sender, std::move(grant));
        } else {
            std::vector<Bytes>& values = message.outcome.values;
            attempt([&] {
                if (message.kind == Progress)
                    calls_.noteProgress(message.number, message.share);
                else if (message.kind == Checkpoint)
                    calls_.save(message.number, std::move(values.at(0)));
                else
                    calls_.finish(message.number, std::move(values.at(0)), std::move(values.at(1)));
            });
            hasNews_ = true;
        }
    }

    /// Follows the messages that have come together, so that their rows share one write.
    void decide() {
        attempt([this] {
            if (std::exchange(hasNews_, false) && !calls_.goOn() && !isClosed_)
                close(Message::Kind::Pause);
        });
        // An interruption may mean that a rank has died, so the others get only so long to save.
        if (link_.stop().stop_requested() && !deadline_) {
            deadline_ = DealingClock::now() + std::chrono::seconds(2);
            close(Message::Kind::Halt);
        }
    }

    [[nodiscard]] bool isDone() const {
        return idleRanks_ == link_.size() || (deadline_ && DealingClock::now() > *deadline_);
    }
    [[nodiscard]] Outcome outcome() const { return {{}, failure_}; }

private:
    void attempt(const std::function<void()>& work) {
        if (!failure_)
            fail(Failure::of(work));
    }

    void fail(const std::optional<Failure>& failure) {
        if (failure && !failure_) {
            failure_ = failure;
            close(Message::Kind::Halt);
        }
    }

    void close(Message::Kind order) {
        isClosed_ = true;
        for (int rank = 0; rank < link_.size(); ++rank)
            link_.send(rank, {order});
    }

    Link& link_;
    IndependentCalls& calls_;
    int idleRanks_ = 0;
    bool hasNews_ = false;
    bool isClosed_ = false;
    std::optional<Failure> failure_;
    std::optional<DealingClock::time_point> deadline_;
};

/// The calls as one rank's threads see them. The lead's own threads send their messages too.
class RemoteCalls final : public IndependentCalls {
public:
    RemoteCalls(Link& link, IndependentCalls& calls)
        : link_(link), calls_(calls), dealer_(link, calls) {}

    Outcome takePart(int threads, EngineChoice engine) {
        {
            const std::jthread attendant =
                attendEvery(std::chrono::milliseconds(link_.isLead() ? 2 : 20), [this] {
                    const std::scoped_lock lock(mutex_);
                    readMessages();
                });
            // The lead writes all checkpoints, so each comes less often when there are many.
            const double secondsBetweenSaves = std::max(2.0, 0.1 * link_.size() * threads);
            const auto failure = Failure::of([&] {
                runSideBySide(*this, {*makeThreadExecutor(threads), halt_.get_token(), engine},
                              secondsBetweenSaves);
            });
            tell({.kind = Message::Kind::Idle, .outcome = {{}, failure}});
        }
        if (!link_.isLead())
            return link_.await(Message::Kind::Results);
        readUntil([this] { return dealer_.isDone(); });
        Message results{.kind = Message::Kind::Results, .outcome = dealer_.outcome()};
        link_.announce(results);
        return std::move(results.outcome);
    }

    std::optional<Bytes> run(std::size_t call, const Job& job,
                             const OnProgress<double>& onStep) override {
        return calls_.run(call, job, onStep);
    }

    std::optional<std::size_t> next() override {
        if (isExhausted_)
            return std::nullopt;
        tell({Message::Kind::Request});
        std::optional<Message> grant;
        readUntil([&] { return (grant = std::exchange(grant_, {})) || link_.isRoundOver(); });
        isExhausted_ = !grant || grant->outcome.values.empty();
        if (isExhausted_)
            return std::nullopt;
        states_[grant->number] = std::move(grant->outcome.values.front());
        return grant->number;
    }

    Bytes load(std::size_t call) override { return std::move(states_.extract(call).mapped()); }

    void save(std::size_t call, Bytes state) override {
        tell({.kind = Message::Kind::Checkpoint, .number = call, .outcome = {{std::move(state)}}});
    }

    void finish(std::size_t call, Bytes result, Bytes state) override {
        tell({.kind = Message::Kind::Result,
              .number = call,
              .outcome = {{std::move(result), std::move(state)}}});
    }

    void noteProgress(std::size_t call, double share) override {
        if (DealingClock::now() < nextReport_)
            return;
        nextReport_ = DealingClock::now() + std::chrono::milliseconds(200);
        tell({.kind = Message::Kind::Progress, .number = call, .share = share});
    }

    bool goOn() override { return !isPaused_; }

private:
    void tell(Message message) {
        const std::scoped_lock lock(mutex_);
        link_.send(0, std::move(message));
    }

    void readUntil(const std::function<bool()>& isDone) {
        pollUntil([&] {
            const std::scoped_lock lock(mutex_);
            readMessages();
            return isDone();
        });
    }

    void readMessages() {
        while (std::optional<Message> message = link_.receive())
            if (message->kind == Message::Kind::Grant)
                grant_ = std::move(message);
            else if (message->kind == Message::Kind::Pause)
                isPaused_ = true;
            else if (message->kind == Message::Kind::Halt)
                halt_.request_stop();
            else
                dealer_.read(*std::move(message));
        if (link_.isLead())
            dealer_.decide();
        else if (link_.isRoundOver())
            halt_.request_stop();
    }

    Link& link_;
    IndependentCalls& calls_;
    CallDealer dealer_;                   ///< Only the lead's gets messages.
    std::mutex mutex_;                    ///< For the link, the dealer and the grant.
    std::optional<Message> grant_;        ///< One without a state says that no call is left.
    std::map<std::size_t, Bytes> states_; ///< Of the calls that are granted and not yet begun.
    bool isExhausted_ = false;
    std::atomic<bool> isPaused_ = false;
    std::stop_source halt_;
    DealingClock::time_point nextReport_;
};

} // namespace

Outcome runDealtCalls(Link& link, IndependentCalls& calls, int threads, EngineChoice engine) {
    return RemoteCalls(link, calls).takePart(threads, engine);
}

} // namespace dimerlab::ranks
