#pragma once

#include "core/live/estimates.h"

#include <list>

namespace dimerlab {

/// One method's work at the most recent parameters, so that coming back to them goes on from
/// where it stopped.
template <class Result>
class SamplingCache {
public:
    static constexpr std::size_t mostResults = 32;
    /// Their checkpoints hold lattices, and are far larger than a result.
    static constexpr std::size_t mostUnfinished = 4;

    struct Entry {
        explicit Entry(Parameters of) : parameters(std::move(of)) {}

        Parameters parameters;
        Result result{};
        bool hasResult = false;
        std::optional<Source> refusal; ///< If the method could not be run.
        MemoryCheckpoints checkpoints;
    };

    void select(const Parameters& parameters) {
        const auto found = std::ranges::find(entries_, parameters, &Entry::parameters);
        if (found == entries_.end())
            entries_.emplace_front(parameters);
        else
            entries_.splice(entries_.begin(), entries_, found);
        std::size_t unfinished = 1;
        entries_.remove_if([&](const Entry& older) {
            return &older != &selected() &&
                   (!older.hasResult || older.refusal ||
                    (!older.result.status.finished && ++unfinished > mostUnfinished));
        });
        if (entries_.size() > mostResults)
            entries_.pop_back();
    }

    /// Something must have been selected.
    [[nodiscard]] Entry& selected() { return entries_.front(); }
    [[nodiscard]] const Entry& selected() const { return entries_.front(); }

private:
    std::list<Entry> entries_; ///< The most recent comes first.
};

} // namespace dimerlab
