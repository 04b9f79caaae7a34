#pragma once

#include "core/sampling/job.h"

#include <optional>

namespace dimerlab {

/// Numbered calls of methods that do not depend on each other, such as the points of a sweep. Each
/// finds its own result wherever it runs, and however often it is stopped and goes on elsewhere.
class IndependentCalls {
public:
    IndependentCalls() = default;
    IndependentCalls(const IndependentCalls&) = delete;
    IndependentCalls& operator=(const IndependentCalls&) = delete;
    virtual ~IndependentCalls() = default;

    /// On any rank, and on several threads at once. Empty if the job was stopped. After each step
    /// it must report the share that is done.
    virtual std::optional<Bytes> run(std::size_t call, const Job& job,
                                     const OnProgress<double>& onStep) = 0;

    // The rest is called on the lead alone, and by one thread at a time.

    /// The next to begin, if any is left.
    virtual std::optional<std::size_t> next() = 0;
    /// Empty for a fresh start.
    virtual Bytes load(std::size_t call) = 0;
    virtual void save(std::size_t call, Bytes state) = 0;
    virtual void finish(std::size_t call, Bytes result, Bytes state) = 0;
    virtual void noteProgress(std::size_t call, double share) = 0;
    /// Asked after progress or a result. With false, all stop after the step that they are in.
    virtual bool goOn() = 0;
};

/// Gives each of the job's threads a call. Those left without one help with the others' tasks.
/// The job's own checkpoints are not used.
void runSideBySide(IndependentCalls& calls, const Job& job, double secondsBetweenSaves = 2);

} // namespace dimerlab
