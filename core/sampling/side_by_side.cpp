#include "core/sampling/side_by_side.h"

#include <chrono>
#include <mutex>
#include <utility>

namespace dimerlab {

namespace {

/// Keeps a call's state in memory, and passes it on from time to time.
class RelayedCheckpoints final : public Checkpoints {
public:
    RelayedCheckpoints(Bytes state, double secondsApart, std::function<void(const Bytes&)> relay)
        : state_(std::move(state)), apart_(secondsApart), relay_(std::move(relay)) {}

    Bytes load() override { return state_; }

    /// Saving takes at most a fiftieth of the time.
    bool isDue() override {
        const Clock::duration since = Clock::now() - last_;
        return wasDue_ = since >= apart_ && since >= 50 * lastTook_;
    }

    /// The state at a method's end is not passed on: runSideBySide knows whether it is finished.
    void save(Bytes state) override {
        state_ = std::move(state);
        if (!std::exchange(wasDue_, false))
            return;
        last_ = Clock::now();
        relay_(state_);
        lastTook_ = Clock::now() - last_;
    }

private:
    using Clock = std::chrono::steady_clock;

    Bytes state_;
    std::chrono::duration<double> apart_;
    std::function<void(const Bytes&)> relay_;
    Clock::time_point last_ = Clock::now();
    Clock::duration lastTook_{};
    bool wasDue_ = false;
};

} // namespace

void runSideBySide(IndependentCalls& calls, const Job& job, double secondsBetweenSaves) {
    std::stop_source stop;
    const std::stop_callback onStop(job.stop, [&stop] { stop.request_stop(); });
    std::mutex mutex;
    bool goesOn = true;
    const auto locked = [&mutex](const auto& work) {
        const std::scoped_lock lock(mutex);
        return work();
    };
    const auto runOne = [&](std::size_t call) {
        RelayedCheckpoints checkpoints(
            locked([&] { return calls.load(call); }), secondsBetweenSaves,
            [&](const Bytes& state) { locked([&] { calls.save(call, state); }); });
        std::stop_source own;
        const std::stop_callback withAll(stop.get_token(), [&own] { own.request_stop(); });
        std::optional<Bytes> result = calls.run(
            call, {job.executor, own.get_token(), job.engine, &checkpoints}, [&](double share) {
                const std::scoped_lock lock(mutex);
                calls.noteProgress(call, share);
                if (goesOn = calls.goOn() && goesOn; !goesOn)
                    own.request_stop();
            });
        const std::scoped_lock lock(mutex);
        if (result)
            calls.finish(call, *std::move(result), checkpoints.load());
        else
            calls.save(call, checkpoints.load());
        goesOn = calls.goOn() && goesOn;
    };
    // An executor does not tell its threads, and a task that finds no call ends at once.
    constexpr std::size_t mostThreads = 1024;
    bool isFirst = true;
    job.executor.run(mostThreads, [&](std::size_t /*task*/) {
        try {
            // The first begins even after a stop, so that there is a checkpoint to go on from.
            while (const auto call = locked([&] {
                       return std::exchange(isFirst, false) || (goesOn && !stop.stop_requested())
                                  ? calls.next()
                                  : std::nullopt;
                   }))
                runOne(*call);
        } catch (...) {
            stop.request_stop();
            throw;
        }
        return Bytes();
    });
}

} // namespace dimerlab
