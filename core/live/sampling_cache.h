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

    /// Makes an entry for each of these, and forgets what it must of the others.
    void use(const std::vector<Parameters>& wanted) {
        for (const Parameters& parameters : wanted)
            if (const auto found = std::ranges::find(entries_, parameters, &Entry::parameters);
                found == entries_.end())
                entries_.emplace_front(parameters);
            else
                entries_.splice(entries_.begin(), entries_, found);
        std::size_t unfinished = 1;
        entries_.remove_if([&](const Entry& entry) {
            return std::ranges::count(wanted, entry.parameters) == 0 &&
                   (!entry.hasResult || entry.refusal ||
                    (!entry.result.status.finished && ++unfinished > mostUnfinished));
        });
        while (entries_.size() > mostResults)
            entries_.pop_back();
    }

    /// They must be in use.
    [[nodiscard]] Entry& at(const Parameters& parameters) {
        return *std::ranges::find(entries_, parameters, &Entry::parameters);
    }

private:
    std::list<Entry> entries_; ///< The most recent comes first.
};

} // namespace dimerlab
