#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

#include <chrono>
#include <map>
#include <optional>

namespace dimerlab {

/// Numbered calls of methods that do not depend on each other, such as the points of a sweep. Each
/// finds its own result wherever it runs, and however often it is stopped and goes on elsewhere.
class Studies {
public:
    Studies() = default;
    Studies(const Studies&) = delete;
    Studies& operator=(const Studies&) = delete;
    virtual ~Studies() = default;

    /// On any rank, and on several threads at once. Empty if the job was stopped. After each step
    /// it must report the share that is done.
    virtual std::optional<Bytes> run(std::size_t study, const Job& job,
                                     const OnProgress<double>& onStep) = 0;

    // The rest is called on the lead alone, and by one thread at a time.

    /// The next to begin, if any is left.
    virtual std::optional<std::size_t> next() = 0;
    /// Empty for a fresh start.
    virtual Bytes load(std::size_t study) = 0;
    virtual void save(std::size_t study, Bytes state) = 0;
    virtual void finish(std::size_t study, Bytes result, Bytes state) = 0;
    virtual void noteProgress(std::size_t study, double share) = 0;
    /// Follows one or more of the last two. With false, all stop after the step that they are in.
    virtual bool goOn() = 0;
};

/// Gives each of the job's threads a study. Those left without one help with the others' tasks.
/// The job's own checkpoints are not used.
void runSideBySide(Studies& studies, const Job& job);

/// A way to do that, with the job or the ranks bound in.
using SideBySide = std::function<void(Studies&)>;

/// Named values and a remark, as a study's result.
struct Findings {
    bool failed = false;
    std::map<std::string, Estimate> values;
    std::string notes;
};

Bytes packFindings(const Findings& findings);
Findings unpackFindings(Bytes bytes);

/// Keeps a study's state in memory, and passes it on from time to time.
class RelayedCheckpoints final : public Checkpoints {
public:
    RelayedCheckpoints(Bytes state, double secondsApart, std::function<void(const Bytes&)> relay);

    Bytes load() override { return state_; }
    bool isDue() override;
    void save(Bytes state) override;

private:
    using Clock = std::chrono::steady_clock;

    Bytes state_;
    std::chrono::duration<double> apart_;
    std::function<void(const Bytes&)> relay_;
    Clock::time_point last_ = Clock::now();
    Clock::duration lastTook_{};
    bool wasDue_ = false;
};

} // namespace dimerlab
