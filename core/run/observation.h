#pragma once

// What a lesson can ask and say about one moment of a run, in words such as "red cover".

#include "core/run/recorded_run.h"

#include <string>
#include <string_view>

namespace dimerlab {

struct Observation {
    double time = 0;
    PerSpecies<int> largest{};
    PerSpecies<double> coverage{};
    PerSpecies<int> crystallites{};
    /// The size of what each of the lesson's nuclei has become, or 0 if it has dissolved.
    std::vector<int> nuclei{};
    /// The scores of many boxes, at the present conditions and at the first that are pinned.
    PerSpecies<std::int64_t> wins{};
    PerSpecies<std::int64_t> pinnedWins{};
};

/// To try a lesson's text on.
Observation blankObservation(std::size_t nuclei);
Observation observe(const RecordedRun& run, const std::vector<edit::Plant>& nuclei);

/// Whether comparisons such as "red cover > 50 and nucleus 1 < 10 or time > 1e4" hold. "And" binds
/// tighter than "or". Throws InputError for what cannot be read, whatever the values.
bool holds(std::string_view criterion, const Observation& seen);
/// Throws as `holds` does, and also for a number such as "20,000", which its author can still mend.
void checkTypedCriterion(std::string_view criterion, std::size_t nuclei);
/// Whether it names a quantity, and goes on with a number or a comparison.
bool startsLikeCriterion(std::string_view text);

/// With the value, to the nearest whole number, in the place of each name in braces. Throws
/// InputError for an unknown name.
std::string filledIn(std::string_view text, const Observation& seen);

} // namespace dimerlab
