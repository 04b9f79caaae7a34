#pragma once

// What the columns of a table of counts hold, and how its headings stand over them.

#include "core/io/counts_table.h"

#include <functional>

namespace dimerlab {

using Places = std::vector<std::size_t>;

ColumnUse useFor(Species species);

/// Empty beyond the end of the row.
std::string_view cellAt(const CsvRecord& row, std::size_t place);
Places placesWhere(std::size_t width, const std::function<bool(std::size_t)>& test);
/// Whether most of the column's cells pass, absent ones apart.
bool mostly(const CountsTable& table, std::size_t place,
            const std::function<bool(std::string_view)>& test);
/// Whether the column only numbers the rows.
bool countsUp(const CountsTable& table, std::size_t place, bool mayRestart = false);

/// Moves R's short header over its columns, and joins units and merged cells to their headings.
/// `places` are those that name each colour, or else that the user gave by number.
void fitHeader(CountsTable& table, const PerSpecies<Places>& places, bool byPlace);

} // namespace dimerlab
