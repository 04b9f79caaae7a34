#pragma once

#include "app/cli/simulation_flags.h"
#include "core/sweep/results.h"

#include <filesystem>

namespace dimerlab::cli {

/// Where a sweep stands, for the points that were asked for.
struct SweepOutput {
    const SweepPlan& plan;
    const SweepResults& results;
    const Quantity& plotted;
    std::vector<std::string> notes;
};

/// Prints the table or the JSON, and writes the JSON and the plots beside the CSV.
void reportSweep(const SweepOutput& output, const Setup& setup, const std::filesystem::path& csv);

} // namespace dimerlab::cli
