#pragma once

#include "core/analysis/inference.h"

#include <string>

namespace dimerlab {

/// A row of a table of counts, which may be a sample or only sum up others.
struct CountRow {
    std::string place; ///< "line 7"
    std::string label;
    PerSpecies<std::optional<double>> values;
    bool startsGroup = false;
    std::string summary{};       ///< Why it is no sample, or empty.
    bool looksLikeTotal = false; ///< It is kept as a sample all the same.
};

/// Finds the summaries by their labels and by their arithmetic.
void markSummaries(std::vector<CountRow>& rows);

} // namespace dimerlab
