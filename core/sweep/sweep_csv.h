#pragma once

#include "core/sweep/results.h"

#include <filesystem>

/// A sweep as one table. Each row says all that made it, so the file needs no other beside it.
namespace dimerlab {

inline constexpr std::size_t sweepByteLimit = std::size_t{256} << 20;

std::string sweepCsv(const SweepResults& results);
/// The line that sweepCsv has for this row.
std::string sweepCsvLine(const SweepResults& results, const SweepRow& row);

struct StoredSweep {
    std::optional<SweepResults> results; ///< Empty if there is only a header.
    /// It has a title or columns of someone's own, which sweepCsv would not write again.
    bool annotated = false;
};

/// Also takes the file as a spreadsheet saves it, and drops a last line that was cut short.
/// Throws InputError.
StoredSweep parseSweep(std::string_view bytes);
/// Throws InputError, also if it has no rows.
SweepResults readSweep(const std::filesystem::path& path);

} // namespace dimerlab
