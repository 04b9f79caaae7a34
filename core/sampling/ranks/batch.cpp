#include "core/sampling/ranks/batch.h"

#include <mutex>

namespace dimerlab::ranks {
namespace {

using namespace std::chrono_literals;

void workAndAttend(const Batch& batch, const std::function<void()>& work,
                   std::chrono::milliseconds interval, const std::function<void()>& attend) {
    const std::jthread attendant = attendEvery(interval, attend);
    batch.local.run(batch.threads, [&](std::size_t /*thread*/) {
        work();
        return Bytes();
    });
}

class Dealer {
public:
    Dealer(Link& link, const Batch& batch)
        : link_(link), batch_(batch), outcomes_(batch.count), needed_(batch.count) {}

    Outcome run() {
        workAndAttend(
            batch_, [this] { work(); }, 1ms,
            [this] {
                const std::scoped_lock lock(mutex_);
                serve();
            });
        pollUntil([this] {
            serve();
            return isComplete() || link_.stop().stop_requested();
        });
        // An interruption may mean that a rank has died. Its tasks, done here, see the stop.
        while (!isComplete())
            record(complete_, Outcome::of([this] { return batch_.task(complete_); }));

        Message results{.kind = Message::Kind::Results, .number = batch_.count};
        for (std::size_t index = 0; index < needed_; ++index)
            if (Outcome& outcome = outcomes_[index].value(); outcome.failure)
                results.outcome = std::move(outcome);
            else
                results.outcome.values.push_back(std::move(outcome.values.front()));
        link_.announce(results);
        return std::move(results.outcome);
    }

private:
    void work() {
        std::unique_lock lock(mutex_);
        while (next_ < needed_) {
            const std::size_t index = next_++;
            serve();
            lock.unlock();
            Outcome outcome = Outcome::of([&] { return batch_.task(index); });
            lock.lock();
            record(index, std::move(outcome));
        }
    }

    /// A request that cannot be met gets no answer: the results follow soon enough.
    void serve() {
        while (std::optional<Message> message = link_.receive())
            if (message->kind == Message::Kind::Result)
                record(message->number, std::move(message->outcome));
            else if (next_ < needed_ && message->number == batch_.count)
                link_.send(message->sender, {.kind = Message::Kind::Grant, .number = next_++});
    }

    /// The failure that counts is that of the lowest task, as on one thread.
    void record(std::size_t index, Outcome outcome) {
        if (outcome.failure)
            needed_ = std::min(needed_, index + 1);
        outcomes_.at(index) = std::move(outcome);
    }

    bool isComplete() {
        while (complete_ < needed_ && outcomes_[complete_])
            ++complete_;
        return complete_ >= needed_;
    }

    Link& link_;
    const Batch& batch_;
    std::mutex mutex_;
    std::vector<std::optional<Outcome>> outcomes_;
    std::size_t needed_;
    std::size_t next_ = 0;
    std::size_t complete_ = 0; ///< Every task below this has its outcome.
};

class Taker {
public:
    Taker(Link& link, const Batch& batch) : link_(link), batch_(batch) {}

    Outcome run() {
        workAndAttend(
            batch_, [this] { work(); }, 5ms,
            [this] {
                const std::scoped_lock lock(mutex_);
                takeGrants();
            });
        return link_.await(Message::Kind::Results, batch_.count);
    }

private:
    void work() {
        using Clock = std::chrono::steady_clock;
        // The lead may take a millisecond or two to answer, so short tasks are asked for one
        // ahead. A task held behind a long one, or near the end, could leave another rank idle.
        constexpr auto shortTask = 200ms;
        const std::size_t endGame = std::size_t{2} * link_.size() * batch_.threads;
        bool lastWasShort = false;
        bool hasAsked = false;
        while (true) {
            if (!hasAsked)
                ask();
            const std::optional<std::size_t> index = awaitGrant();
            if (!index)
                return;
            hasAsked = lastWasShort && *index + endGame < batch_.count;
            if (hasAsked)
                ask();
            const Clock::time_point start = Clock::now();
            Outcome outcome = Outcome::of([&] { return batch_.task(*index); });
            lastWasShort = Clock::now() - start < shortTask;
            tell({.kind = Message::Kind::Result, .number = *index, .outcome = std::move(outcome)});
        }
    }

    void ask() { tell({.kind = Message::Kind::Request, .number = batch_.count}); }

    void tell(Message message) {
        const std::scoped_lock lock(mutex_);
        link_.send(0, std::move(message));
    }

    /// Nothing, once the round is over.
    std::optional<std::size_t> awaitGrant() {
        std::optional<std::size_t> index;
        pollUntil([&] {
            const std::scoped_lock lock(mutex_);
            takeGrants();
            if (!link_.isRoundOver() && !granted_.empty()) {
                index = granted_.front();
                granted_.pop_front();
            }
            return index || link_.isRoundOver();
        });
        return index;
    }

    void takeGrants() {
        while (const std::optional<Message> grant = link_.receive())
            granted_.push_back(grant->number);
    }

    Link& link_;
    const Batch& batch_;
    std::mutex mutex_;
    std::deque<std::size_t> granted_;
};

} // namespace

Outcome leadBatch(Link& link, const Batch& batch) {
    return Dealer(link, batch).run();
}

Outcome followBatch(Link& link, const Batch& batch) {
    return Taker(link, batch).run();
}

} // namespace dimerlab::ranks
