#include "core/sampling/side_by_side.h"

#include "core/sampling/stepping.h"

#include <cereal/types/map.hpp>

#include <mutex>
#include <utility>

namespace dimerlab {

void runSideBySide(Studies& studies, const Job& job) {
    std::stop_source stop;
    const std::stop_callback onStop(job.stop, [&stop] { stop.request_stop(); });
    std::mutex mutex;
    bool goesOn = true;
    const auto onLead = [&mutex](const auto& work) {
        const std::scoped_lock lock(mutex);
        return work();
    };
    const auto runOne = [&](std::size_t study) {
        RelayedCheckpoints checkpoints(
            onLead([&] { return studies.load(study); }), 2,
            [&](const Bytes& state) { onLead([&] { studies.save(study, state); }); });
        std::stop_source own;
        const std::stop_callback withAll(stop.get_token(), [&own] { own.request_stop(); });
        std::optional<Bytes> result = studies.run(
            study, {job.executor, own.get_token(), job.engine, &checkpoints}, [&](double share) {
                const std::scoped_lock lock(mutex);
                studies.noteProgress(study, share);
                if (goesOn = studies.goOn() && goesOn; !goesOn)
                    own.request_stop();
            });
        const std::scoped_lock lock(mutex);
        if (result)
            studies.finish(study, *std::move(result), checkpoints.load());
        else
            studies.save(study, checkpoints.load());
        goesOn = studies.goOn() && goesOn;
    };
    // An executor does not tell its threads, and a task that finds no study ends at once.
    constexpr std::size_t mostThreads = 1024;
    bool isFirst = true;
    job.executor.run(mostThreads, [&](std::size_t /*task*/) {
        try {
            // The first begins even after a stop, so that there is a checkpoint to go on from.
            while (const auto study = onLead([&] {
                       return std::exchange(isFirst, false) || (goesOn && !stop.stop_requested())
                                  ? studies.next()
                                  : std::nullopt;
                   }))
                runOne(*study);
        } catch (...) {
            stop.request_stop();
            throw;
        }
        return Bytes();
    });
}

void serialize(auto& archive, Findings& findings) {
    archive(findings.failed, findings.values, findings.notes);
}

Bytes packFindings(const Findings& findings) {
    return toBytes(findings);
}

Findings unpackFindings(Bytes bytes) {
    return fromBytes<Findings>(std::move(bytes));
}

RelayedCheckpoints::RelayedCheckpoints(Bytes state, double secondsApart,
                                       std::function<void(const Bytes&)> relay)
    : state_(std::move(state)), apart_(secondsApart), relay_(std::move(relay)) {}

/// Never for more than a fiftieth of the time.
bool RelayedCheckpoints::isDue() {
    const Clock::duration since = Clock::now() - last_;
    return wasDue_ = since >= apart_ && since >= 50 * lastTook_;
}

/// The state at a method's end is not passed on here: its caller knows what is to become of it.
void RelayedCheckpoints::save(Bytes state) {
    state_ = std::move(state);
    if (!std::exchange(wasDue_, false))
        return;
    last_ = Clock::now();
    relay_(state_);
    lastTook_ = Clock::now() - last_;
}

} // namespace dimerlab
