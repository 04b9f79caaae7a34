#pragma once

#include "core/sampling/executor.h"

namespace dimerlab::cli {

/// The threads, or the MPI ranks, that share a command's tasks. Every rank runs the whole command,
/// so all must make the same calls here in the same order, and only the lead may write.
class Workers {
public:
    /// Zero threads is one for each core.
    explicit Workers(int threads) : executor_(makeThreadExecutor(threads)) {}

    [[nodiscard]] Executor& executor() const { return *executor_; }
    [[nodiscard]] bool isLead() const { return true; }

    /// Does the work on the lead alone, and gives every rank its result or its exception. For
    /// files, clocks and whatever else could differ between ranks.
    Bytes onLead(const std::function<Bytes()>& work) const { return work(); }

private:
    std::unique_ptr<Executor> executor_;
};

} // namespace dimerlab::cli
