#include "core/sampling/ranks/groups.h"

#include "core/sampling/ranks/post.h"
#include "core/sampling/ranks/roster.h"
#include "core/sampling/ranks/team.h"

#include <thread>

namespace dimerlab::ranks {
namespace {

using GroupClock = std::chrono::steady_clock;

/// A group's workers, as if they were all the ranks of a job.
class GroupNetwork final : public Network {
public:
    GroupNetwork(Post& post, int worker, const Letter& turn)
        : post_(post), worker_(worker), turn_(turn) {}

    [[nodiscard]] int rank() const override {
        return static_cast<int>(std::ranges::find(turn_.workers, worker_) - turn_.workers.begin());
    }
    [[nodiscard]] int size() const override { return static_cast<int>(turn_.workers.size()); }
    [[nodiscard]] bool isSending() const override { return false; }
    void abort(int /*status*/) override { throw std::logic_error("a group cannot end the job"); }

    void send(int receiver, std::shared_ptr<const Bytes> message) override {
        post_.send(turn_.workers.at(receiver),
                   {.kind = Letter::Kind::Inner, .turn = turn_.turn, .body = *message});
    }

    std::optional<Bytes> receive() override {
        if (std::optional<Letter> letter = post_.take(worker_, turn_.turn, Letter::Kind::Inner))
            return std::move(letter->body);
        // The group's lead may be gone, and this frees those that wait for it.
        if (post_.isClosed() && rank() > 0 && !std::exchange(gaveUp_, true))
            return encode({.kind = Message::Kind::End, .interrupted = true});
        return std::nullopt;
    }

private:
    Post& post_;
    int worker_;
    const Letter& turn_;
    bool gaveUp_ = false;
};

class GroupWorker {
public:
    GroupWorker(Post& post, int worker, Studies& studies, EngineChoice engine)
        : post_(post), worker_(worker), studies_(studies), engine_(engine) {}

    void work() {
        while (true) {
            std::optional<Letter> turn;
            pollUntil([&] { return (turn = post_.takeNextTurn(worker_)) || post_.isClosed(); });
            if (!turn)
                return;
            takeTurn(*turn);
        }
    }

private:
    void takeTurn(const Letter& turn) {
        GroupNetwork network(post_, worker_, turn);
        Team team(network, post_.halt());
        const auto tell = [&](Letter letter) {
            letter.turn = turn.turn;
            letter.study = turn.study;
            post_.send(post_.dealer(), std::move(letter));
        };
        // The lead writes them all, so each comes less often when there are many.
        RelayedCheckpoints checkpoints(
            turn.body, std::max(2.0, 0.1 * post_.workers() / network.size()),
            [&](const Bytes& state) {
                if (team.isLead())
                    tell({.kind = Letter::Kind::Checkpoint, .body = state});
            });
        std::stop_source stop;
        const std::stop_callback onHalt(team.stop(), [&stop] { stop.request_stop(); });
        GroupClock::time_point nextReport;
        const auto onStep = [&](double share) {
            if (team.isLead() && GroupClock::now() >= nextReport) {
                nextReport = GroupClock::now() + std::chrono::milliseconds(200);
                tell({.kind = Letter::Kind::Progress, .share = share});
            }
            const auto verdict = [&] {
                return Bytes(post_.take(worker_, turn.turn, Letter::Kind::Recall) ? "recalled"
                                                                                  : "");
            };
            if (!team.onLead(verdict).empty())
                stop.request_stop();
        };

        const auto executor = network.size() > 1 ? team.makeExecutor(1) : makeThreadExecutor(1);
        Letter end{Letter::Kind::Paused};
        bool isInStep = true;
        try {
            end.outcome = Outcome::of([&] {
                auto result = studies_.run(
                    turn.study, {*executor, stop.get_token(), engine_, &checkpoints}, onStep);
                end.kind = result ? Letter::Kind::Finished : Letter::Kind::Paused;
                return std::move(result).value_or("");
            });
            isInStep = team.disband();
        } catch (const OutOfStep&) {
            isInStep = false;
        }
        if (!isInStep)
            end.outcome.failure = {Failure::Kind::Other, "a rank fell out of step with its group"};
        if (end.outcome.failure)
            end.kind = Letter::Kind::Failed;
        end.body = checkpoints.load();
        if (team.isLead() || (!isInStep && !post_.isClosed()))
            tell(std::move(end));
    }

    Post& post_;
    int worker_;
    Studies& studies_;
    EngineChoice engine_;
};

class StudyDealer {
public:
    StudyDealer(Post& post, Studies& studies, std::stop_token interruption)
        : post_(post), studies_(studies), interruption_(std::move(interruption)),
          roster_(post.workers(), [&studies] { return studies.next(); }) {}

    void run() {
        // An interruption may mean that a rank has died, so the others get only so long.
        constexpr std::chrono::seconds patience(2);
        std::optional<GroupClock::time_point> deadline;
        for (deal(); roster_.running() > 0 && (!deadline || GroupClock::now() < *deadline);
             deal()) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            bool hasNews = false;
            for (Letter& letter : post_.takeDealers()) {
                read(letter);
                hasNews = true;
            }
            if (hasNews && !studies_.goOn())
                recall(roster_.close());
            if (interruption_.stop_requested() && !deadline) {
                deadline = GroupClock::now() + patience;
                roster_.close();
                for (int worker = 0; worker < post_.workers(); worker += post_.threads())
                    post_.send(worker, {Letter::Kind::Halt});
            }
        }
        // What was in hand between two turns.
        for (auto& [study, state] : paused_)
            studies_.save(study, std::move(state));
    }

private:
    void deal() {
        for (const Roster::Turn& turn : roster_.deal()) {
            auto paused = paused_.extract(turn.study);
            const Letter begin{Letter::Kind::Begin, turns_[turn.study] = ++lastTurn_, turn.study,
                               turn.workers,
                               paused ? std::move(paused.mapped()) : studies_.load(turn.study)};
            for (const int worker : turn.workers)
                post_.send(worker, begin);
        }
        recall(roster_.recall());
    }

    void recall(const std::vector<Roster::Turn>& turns) {
        for (const Roster::Turn& turn : turns)
            post_.send(turn.workers.front(), {Letter::Kind::Recall, turns_.at(turn.study)});
    }

    void read(Letter& letter) {
        const std::size_t study = letter.study;
        if (letter.kind == Letter::Kind::Failed) {
            letter.outcome.failure.value().raise();
        } else if (letter.kind == Letter::Kind::Progress) {
            roster_.noteProgress(study, letter.share);
            studies_.noteProgress(study, letter.share);
        } else if (letter.kind == Letter::Kind::Checkpoint) {
            studies_.save(study, std::move(letter.body));
        } else if (letter.kind == Letter::Kind::Paused) {
            roster_.endTurn(study, false);
            // A study that changes groups often might otherwise never be due for a checkpoint.
            if (GroupClock::now() - start_ >
                std::chrono::seconds(std::max(2, post_.workers() / 10)))
                studies_.save(study, letter.body);
            paused_[study] = std::move(letter.body);
        } else {
            roster_.endTurn(study, true);
            turns_.erase(study);
            studies_.finish(study, std::move(letter.outcome.values.at(0)), std::move(letter.body));
        }
    }

    Post& post_;
    Studies& studies_;
    std::stop_token interruption_;
    Roster roster_;
    std::map<std::size_t, std::uint64_t> turns_; ///< The latest of each study in hand.
    std::uint64_t lastTurn_ = 0;
    std::map<std::size_t, Bytes> paused_;
    GroupClock::time_point start_ = GroupClock::now();
};

} // namespace

Outcome runInGroups(Link& link, Studies& studies, int threads, EngineChoice engine) {
    Post post(link, threads);
    Message results{.kind = Message::Kind::Results};
    {
        std::vector<std::jthread> workers;
        workers.reserve(threads);
        for (int thread = 0; thread < threads; ++thread)
            workers.emplace_back([&, worker = post.firstWorker() + thread] {
                GroupWorker(post, worker, studies, engine).work();
            });
        if (link.isLead()) {
            results.outcome = Outcome::of([&] {
                StudyDealer(post, studies, link.stop()).run();
                return Bytes();
            });
            post.close();
        }
        for (; !post.isClosed(); post.collect())
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    if (!link.isLead())
        return link.await(Message::Kind::Results);
    link.announce(results);
    return std::move(results.outcome);
}

} // namespace dimerlab::ranks
