#include "core/sampling/ranks/link.h"
#include "core/text/input_error.h"
#include "tests/support/test_main.h"

#include <QTest>

#include <latch>
#include <map>
#include <mutex>
#include <set>
#include <thread>

using namespace dimerlab;

namespace {

struct PostOffice {
    std::mutex mutex;
    std::vector<std::deque<Bytes>> boxes;
};

/// Joins threads as if they were processes.
class ThreadNetwork final : public Network {
public:
    ThreadNetwork(PostOffice& office, int rank) : office_(office), rank_(rank) {}

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int size() const override { return static_cast<int>(office_.boxes.size()); }
    [[nodiscard]] bool isSending() const override { return false; }
    void abort(int /*status*/) override { std::abort(); }

    void send(int receiver, std::shared_ptr<const Bytes> message) override {
        const std::scoped_lock lock(office_.mutex);
        office_.boxes.at(receiver).push_back(*message);
    }

    std::optional<Bytes> receive() override {
        const std::scoped_lock lock(office_.mutex);
        std::deque<Bytes>& box = office_.boxes[rank_];
        if (box.empty())
            return std::nullopt;
        const Bytes message = box.front();
        box.pop_front();
        return message;
    }

private:
    PostOffice& office_;
    int rank_;
};

struct Member {
    int rank;
    ranks::Team& team;
    Executor& executor;
    std::stop_source& interruption;
};

using RankReports = std::vector<std::string>;

/// What the program returned or threw on each rank.
RankReports onRanks(int count, int threads, const std::function<std::string(Member)>& program) {
    PostOffice office{{}, std::vector<std::deque<Bytes>>(count)};
    RankReports reports(count);
    const auto runRank = [&](int rank) {
        ThreadNetwork network(office, rank);
        std::stop_source interruption;
        ranks::Team team(network, interruption.get_token());
        try {
            reports[rank] = program({rank, team, *team.makeExecutor(threads), interruption});
        } catch (const InputError& error) {
            reports[rank] = std::string("bad input: ") + error.what();
        } catch (const Stopped&) {
            reports[rank] = team.stop().stop_requested() ? "interrupted" : "stopped";
        } catch (const ranks::OutOfStep&) {
            reports[rank] = "out of step";
        }
        if (!team.disband())
            reports[rank] += ", left behind";
    };
    std::vector<std::jthread> members(count);
    for (int rank = 0; rank < count; ++rank)
        members[rank] = std::jthread(runRank, rank);
    members.clear();
    return reports;
}

Bytes letterOfTask(std::size_t index) {
    return Bytes(1, static_cast<char>('a' + index % 26));
}

std::string allResults(Executor& executor, std::size_t count, const Executor::Task& task) {
    std::string text;
    for (const Bytes& result : executor.run(count, task))
        text += result;
    return text;
}

} // namespace

/// A call's state is its text so far, to which each step adds the letters of some tasks.
class SpellingCalls final : public IndependentCalls {
public:
    struct Log {
        std::mutex mutex;
        std::map<std::size_t, Bytes> saved;
        std::map<std::size_t, Bytes> finished;
        std::map<std::size_t, std::set<std::thread::id>> threads;
    };

    /// The steps of each call. Only the lead's copy writes results to the log.
    SpellingCalls(std::vector<std::size_t> steps, Log& log) : steps_(std::move(steps)), log_(log) {}

    std::function<bool()> mayGoOn = [] { return true; };

    std::optional<Bytes> run(std::size_t call, const Job& job,
                             const OnProgress<double>& onStep) override {
        if (steps_[call] == 0)
            throw InputError("no steps");
        Bytes text = job.checkpoints->load();
        try {
            while (text.size() < tasksPerStep * steps_[call]) {
                text += allResults(job.executor, tasksPerStep, [&](std::size_t task) {
                    throwIfStopped(job.stop);
                    std::this_thread::sleep_for(std::chrono::milliseconds(1));
                    const std::scoped_lock lock(log_.mutex);
                    log_.threads[call].insert(std::this_thread::get_id());
                    return letterOfTask(call + text.size() + task);
                });
                onStep(0.5);
            }
        } catch (const Stopped&) {
            job.checkpoints->save(text);
            return std::nullopt;
        }
        return text;
    }

    std::optional<std::size_t> next() override {
        while (log_.finished.contains(next_))
            ++next_;
        return next_ < steps_.size() ? std::optional(next_++) : std::nullopt;
    }
    Bytes load(std::size_t call) override { return log_.saved[call]; }
    void save(std::size_t call, Bytes state) override { log_.saved[call] = state; }
    void finish(std::size_t call, Bytes result, Bytes /*state*/) override {
        log_.finished[call] += result;
    }
    void noteProgress(std::size_t /*call*/, double /*share*/) override {}
    bool goOn() override { return mayGoOn(); }

    static std::map<std::size_t, Bytes> expected(const std::vector<std::size_t>& steps) {
        std::map<std::size_t, Bytes> texts;
        for (std::size_t call = 0; call < steps.size(); ++call)
            for (std::size_t letter = 0; letter < tasksPerStep * steps[call]; ++letter)
                texts[call] += letterOfTask(call + letter);
        return texts;
    }

private:
    static constexpr std::size_t tasksPerStep = 8;

    std::vector<std::size_t> steps_;
    Log& log_;
    std::size_t next_ = 0;
};

class RanksTest : public QObject {
    Q_OBJECT

private slots:
    void everyRankGetsEveryResultAndEachTaskRunsOnce() {
        const auto letters = [](Executor& executor, const Executor::Task& task) {
            std::string text;
            for (const std::size_t count : {0, 1, 300, 2, 57})
                text += allResults(executor, count, task) + "|";
            return text;
        };
        const std::string expected = letters(*makeThreadExecutor(1), letterOfTask);
        // Seven ranks are more than the lead announces to by itself.
        for (const auto& [count, threads] : {std::pair{1, 1}, {2, 2}, {7, 1}}) {
            std::atomic<int> calls = 0;
            const RankReports reports = onRanks(count, threads, [&](Member member) {
                return letters(member.executor, [&](std::size_t index) {
                    ++calls;
                    std::this_thread::sleep_for(std::chrono::microseconds(100));
                    return letterOfTask(index);
                });
            });
            QCOMPARE(reports, RankReports(count, expected));
            QCOMPARE(calls.load(), 360);
        }
    }

    /// It would never end if tasks were divided in advance, or if a busy lead dealt none.
    void freeRanksTakeWhatALongTaskHoldsUp() {
        for (const int slowRank : {0, 1}) {
            std::latch bothAtWork(2);
            std::latch shortTasks(3);
            const RankReports reports = onRanks(2, 1, [&](Member member) {
                bool isFirst = true;
                return allResults(member.executor, 4, [&](std::size_t) {
                    if (std::exchange(isFirst, false))
                        bothAtWork.arrive_and_wait();
                    member.rank == slowRank ? shortTasks.wait() : shortTasks.count_down();
                    return Bytes(member.rank == slowRank ? "" : "s");
                });
            });
            QCOMPARE(reports, RankReports(2, "sss"));
        }
    }

    void theLowestFailingTaskIsReportedEverywhere() {
        std::atomic<bool> laterFailed = false;
        const RankReports reports = onRanks(3, 1, [&](Member member) {
            return allResults(member.executor, 2, [&](std::size_t index) -> Bytes {
                ranks::pollUntil([&] { return index == 1 || laterFailed; });
                laterFailed = true;
                throw InputError(letterOfTask(index));
            });
        });
        QCOMPARE(reports, RankReports(3, "bad input: a"));
    }

    void theLeadWorksForAllAndNestedTasksStayPut() {
        const RankReports reports = onRanks(3, 1, [](Member member) {
            const auto nested = [&](std::size_t count) {
                return allResults(member.executor, count, letterOfTask);
            };
            const Bytes first =
                member.team.onLead([&] { return std::to_string(member.rank) + nested(2); });
            return first + allResults(member.executor, 4, nested);
        });
        QCOMPARE(reports, RankReports(3, "0abaababc"));
    }

    void anInterruptionReachesAllRanksInOneRound() {
        for (const int interrupted : {0, 2}) {
            const RankReports reports = onRanks(3, 1, [&](Member member) {
                int rounds = 0;
                for (; !member.team.stop().stop_requested(); ++rounds) {
                    member.executor.run(5, letterOfTask);
                    if (rounds == 2 && member.rank == interrupted)
                        member.interruption.request_stop();
                }
                return std::to_string(rounds);
            });
            QVERIFY(std::stoi(reports[0]) > 3);
            QCOMPARE(reports, RankReports(3, reports[0]));
        }
    }

    void anInterruptedLeadDoesNotWaitForASilentRank() {
        std::latch bothAtWork(2);
        const RankReports reports = onRanks(2, 1, [&](Member member) {
            return allResults(member.executor, 2, [&](std::size_t) {
                throwIfStopped(member.team.stop());
                bothAtWork.arrive_and_wait();
                if (member.rank == 0)
                    member.interruption.request_stop();
                // The follower's token stops only once the lead has gone on without it.
                ranks::pollUntil([&] { return member.team.stop().stop_requested(); });
                return Bytes();
            });
        });
        QCOMPARE(reports, RankReports(2, "interrupted"));
    }

    void callsRunSideBySideAndEachFinishesOnce() {
        const std::vector<std::size_t> steps{1, 60, 2, 1, 3, 1, 1, 2};
        for (const auto& [count, threads] : {std::pair{2, 1}, {3, 2}, {11, 1}}) {
            SpellingCalls::Log log;
            const RankReports reports =
                onRanks(count, 1, [&, threadsEach = threads](Member member) {
                    SpellingCalls calls(steps, log);
                    member.team.runSideBySide(calls, threadsEach, {});
                    return allResults(member.executor, 2, letterOfTask);
                });
            QCOMPARE(reports, RankReports(count, "ab"));
            QVERIFY(log.finished == SpellingCalls::expected(steps));
            std::set<std::thread::id> all;
            for (const auto& [call, ofCall] : log.threads)
                all.insert(ofCall.begin(), ofCall.end());
            QVERIFY(all.size() > 1);
        }
    }

    void callsThatWereCutShortGoOnUnderOtherWorkers() {
        const std::vector<std::size_t> steps{200, 200};
        SpellingCalls::Log log;
        for (const bool interrupts : {false, true}) {
            const std::size_t before = log.saved[0].size() + log.saved[1].size();
            const RankReports reports = onRanks(3, 1, [&](Member member) {
                SpellingCalls calls(steps, log);
                calls.mayGoOn = [&] {
                    if (interrupts)
                        member.interruption.request_stop();
                    return interrupts;
                };
                member.team.runSideBySide(calls, 1, {});
                return member.team.stop().stop_requested() ? "interrupted" : "";
            });
            QCOMPARE(reports, RankReports(3, interrupts ? "interrupted" : ""));
            QVERIFY(log.finished.empty() && log.saved[0].size() + log.saved[1].size() > before);
        }
        const std::vector<std::size_t> fewer(
            2, std::max(log.saved[0].size(), log.saved[1].size()) / 8 + 2);
        SpellingCalls rest(fewer, log);
        runSideBySide(rest, {*makeThreadExecutor()});
        QVERIFY(log.finished == SpellingCalls::expected(fewer));
    }

    void aCallThatThrowsEndsThemAll() {
        SpellingCalls::Log log;
        const std::vector<std::size_t> steps{1000000, 0};
        const RankReports reports = onRanks(5, 1, [&](Member member) {
            SpellingCalls calls(steps, log);
            member.team.runSideBySide(calls, 1, {});
            return "";
        });
        QCOMPARE(reports, RankReports(5, "bad input: no steps"));
    }

    void aLeadThatCannotKeepAResultEndsThemAll() {
        SpellingCalls::Log log;
        const RankReports reports = onRanks(3, 1, [&](Member member) {
            SpellingCalls calls({1000000, 1000000}, log);
            calls.mayGoOn = []() -> bool { throw InputError("disk full"); };
            member.team.runSideBySide(calls, 1, {});
            return "";
        });
        QCOMPARE(reports, RankReports(3, "bad input: disk full"));
    }

    void noCallIsMadeBeforeARankIsFreeForIt() {
        SpellingCalls::Log log;
        onRanks(3, 1, [&](Member member) {
            SpellingCalls calls(std::vector<std::size_t>(9, 1000000), log);
            calls.mayGoOn = [&] { return log.saved.size() < 3; }; // Each load makes an entry.
            member.team.runSideBySide(calls, 1, {});
            return "";
        });
        QCOMPARE(log.saved.size(), 3U);
    }

    void aRankThatGoesItsOwnWayIsFoundOut() {
        const RankReports reports = onRanks(3, 1, [](Member member) {
            return member.rank == 1 ? ""
                                    : allResults(member.executor, 3 + member.rank, letterOfTask);
        });
        QCOMPARE(reports, (RankReports{"abc", ", left behind", "out of step, left behind"}));
    }
};

DIMERLAB_TEST(RanksTest);
#include "ranks_test.moc"
