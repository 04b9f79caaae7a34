#pragma once

// Where a file holds its counts: the header, the columns in use, and the rows below.

#include "core/analysis/inference.h"
#include "core/io/csv_sheet.h"

#include <cstdint>
#include <map>

namespace dimerlab {

enum class CountsLayout : std::uint8_t {
    ColumnPerColour,
    RowPerColour, ///< It is turned before it is read, so its columns are then called rows.
    ColourInCells ///< A row for each crystal, or for each sample and colour.
};

/// The last two are those of ColourInCells.
enum class ColumnUse : std::uint8_t { Red, Green, Colour, Count };
enum class RowUse : std::uint8_t { Sample, LeftOut, InDoubt };

/// What the user has settled. The rest is read from the file.
struct CountChoices {
    std::optional<CountsLayout> layout;
    /// Headings, or places from 1 such as "3" or "#3". Several columns are added up. A Count of
    /// "none" makes each row one crystal.
    std::map<ColumnUse, std::vector<std::string>> columns;
    std::map<int, RowUse> rows; ///< By line.
};

struct CountsTable {
    struct Row : CsvRecord {
        RowUse use = RowUse::Sample;
        std::string why{};
    };
    struct Doubt {
        std::string cause;
        std::string flags; ///< How the command line settles it.
    };

    CountsLayout layout = CountsLayout::ColumnPerColour;
    char separator = ',';
    CsvRecord header; ///< With the units or parts that stand under its names.
    std::map<ColumnUse, std::vector<std::size_t>> columns;
    std::vector<Row> rows; ///< None is shorter than the header.
    std::optional<Doubt> doubt;

    [[nodiscard]] std::vector<std::size_t> columnsOf(ColumnUse use) const;
    /// `"Red"`, with its place if the heading alone does not tell which it is.
    [[nodiscard]] std::string named(const std::vector<std::size_t>& places) const;
};

/// The colour of a row in ColourInCells. Names chosen for Red and Green stand for the colours.
std::optional<Species> colourOfCell(std::string_view cell, const CountChoices& choices);

/// If no counts are found, it is the whole file with a doubt. Throws InputError if it is not text.
CountsTable findCountsTable(std::string_view bytes, const CountChoices& choices);

} // namespace dimerlab
