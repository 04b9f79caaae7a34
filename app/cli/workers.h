#pragma once

#include "core/sampling/ranks.h"

namespace dimerlab::cli {

/// The threads, or the MPI ranks, that share a command's tasks. Every rank runs the whole command,
/// so all must make the same calls here in the same order, and only the lead may write files.
/// What the others print is discarded, and a CheckpointFile is shared by itself. The command's stop
/// token reads the same on every rank; a clock does not, so read one only in a task or in
/// `onLead`.
class Workers {
public:
    /// Zero threads is one for each core, or under MPI one for each rank.
    explicit Workers(int threads);

    [[nodiscard]] Executor& executor() const { return *executor_; }
    [[nodiscard]] bool areRanks() const { return team_ != nullptr; }
    [[nodiscard]] bool isLead() const;

    /// Does the work on the lead alone, and gives every rank its result or its exception. For
    /// files, clocks and whatever else could differ between ranks.
    Bytes onLead(const std::function<Bytes()>& work) const;

    void runSideBySide(IndependentCalls& calls, const std::stop_token& stop,
                       EngineChoice engine) const;

    /// Throws on a rank where the text, which came from `source`, is not what the lead has.
    void requireSame(const std::string& text, const std::string& source) const;

private:
    ranks::Team* team_;
    int threads_;
    std::unique_ptr<Executor> executor_;
};

} // namespace dimerlab::cli
