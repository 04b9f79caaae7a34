#pragma once

#include "core/analysis/statistics.h"

#include <string>
#include <variant>
#include <vector>

namespace dimerlab {

/// Empty, a number, or text. A number that is not finite is shown as empty.
using TableCell = std::variant<std::monostate, double, std::string>;
using TableRow = std::vector<TableCell>;

struct Table {
    std::vector<std::string> columns;
    std::vector<TableRow> rows;
};

/// One line of CSV, with decimal points in any locale. Text that a spreadsheet would run as a
/// formula gets a leading apostrophe.
std::string csvLine(const TableRow& row);
std::string toCsv(const Table& table);

/// "15.45 ± 0.08" or "(3.9 ± 0.3)e-12", rounded to the error.
std::string formatEstimate(const Estimate& estimate);

/// Aligned columns for a terminal.
std::string toText(const Table& table);

} // namespace dimerlab
