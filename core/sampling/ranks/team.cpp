#include "core/sampling/ranks.h"

#include "core/sampling/ranks/batch.h"
#include "core/sampling/ranks/dealt_calls.h"

#include <stdexcept>

namespace dimerlab::ranks {

class Team::SharedExecutor final : public Executor {
public:
    SharedExecutor(Team& team, int threads)
        : team_(team), threads_(threads), local_(makeThreadExecutor(threads)) {}

    std::vector<Bytes> run(std::size_t count, const Task& task) override {
        if (team_.inRound_)
            return local_->run(count, task);
        return team_.inRound([&] {
            const Batch batch{count, task, *local_, threads_};
            return team_.isLead() ? leadBatch(*team_.link_, batch)
                                  : followBatch(*team_.link_, batch);
        });
    }

private:
    Team& team_;
    int threads_;
    std::unique_ptr<Executor> local_;
};

Team::Team(Network& network, std::stop_token interruption)
    : link_(std::make_unique<Link>(network, std::move(interruption))) {}

Team::~Team() = default;

bool Team::isLead() const {
    return link_->isLead();
}

std::stop_token Team::stop() const {
    return link_->stop();
}

std::unique_ptr<Executor> Team::makeExecutor(int threads) {
    return std::make_unique<SharedExecutor>(*this, std::max(1, threads));
}

Bytes Team::onLead(const std::function<Bytes()>& work) {
    if (inRound_ && !isLead())
        throw std::logic_error("a task cannot hand work to the lead");
    if (inRound_)
        return work();
    std::vector<Bytes> values = inRound([&] {
        if (!isLead())
            return link_->await(Message::Kind::Value);
        Message value{.kind = Message::Kind::Value, .outcome = Outcome::of(work)};
        link_->announce(value);
        return std::move(value.outcome);
    });
    return std::move(values.front());
}

void Team::runSideBySide(IndependentCalls& calls, int threads, EngineChoice engine) {
    inRound([&] { return runDealtCalls(*link_, calls, std::max(1, threads), engine); });
}

bool Team::disband() {
    if (isLead()) {
        Message end{Message::Kind::End};
        link_->announce(end);
        return true;
    }
    try {
        link_->await(Message::Kind::End);
        return true;
    } catch (const OutOfStep&) {
        return false;
    }
}

std::vector<Bytes> Team::inRound(const std::function<Outcome()>& round) {
    link_->beginRound();
    inRound_ = true;
    Outcome outcome = round();
    inRound_ = false;
    return outcome.take();
}

} // namespace dimerlab::ranks
