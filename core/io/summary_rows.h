#pragma once

#include "core/analysis/inference.h"
#include "core/io/counts_table.h"

namespace dimerlab {

/// The two counts of what may be a sample, or may only sum up others.
struct CountRow {
    std::vector<std::size_t> sources; ///< The rows of the table that it was read from.
    std::vector<std::string> labels;
    PerSpecies<std::optional<double>> values{};
    std::string fault{}; ///< Why the values are no counts.
    bool afterGap = false;
    bool isChosen = false; ///< The user has said that it is a sample.
    RowUse use = RowUse::Sample;
    std::string why{}; ///< For a sample, why it might have been taken for something else.

    void mark(RowUse verdict, std::string reason) {
        use = verdict;
        why = std::move(reason);
    }
};

/// For a turned table. Beside a colour's name may stand samples, or one count and other things.
void markMeasures(std::vector<CountRow>& rows);

/// Leaves out the rows whose label and arithmetic agree that they are summaries, and marks those
/// that could be either. Rows that are already left out stay so.
void markSummaries(std::vector<CountRow>& rows);

} // namespace dimerlab
