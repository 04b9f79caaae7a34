#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dimerlab {

struct CsvRecord {
    int line = 0; ///< Where it starts in the file, from 1.
    std::vector<std::string> cells;
    bool startsQuoted = false;
};

/// A table as a spreadsheet saves it: in any usual encoding, with commas, semicolons, tabs or bars
/// between the cells, perhaps under a title. Cells are trimmed, and empty rows are left out.
struct CsvSheet {
    char separator = ',';
    CsvRecord header;
    std::vector<CsvRecord> rows; ///< Those below the header. None is shorter than it.
    bool endsMidLine = false;

    /// The first column with this columnKey.
    [[nodiscard]] std::optional<std::size_t> column(std::string_view key) const;
    /// Throws InputError if the row has values to the right of the header's last name.
    void checkWidth(const CsvRecord& row) const;
};

/// Commas come last, because files with another separator have them in their numbers.
inline constexpr std::string_view csvSeparators = "\t;|,";

/// UTF-8 with plain line ends. Throws InputError for a file that is not text.
std::string plainCsvText(std::string_view bytes);
/// Without empty rows, or empty cells at the end of a row.
std::vector<CsvRecord> csvRecords(std::string_view text, char separator);

/// The header is the first row that passes the test, with whichever separator makes one pass.
/// Throws InputError for a file that is not text.
std::optional<CsvSheet> readCsv(std::string_view bytes,
                                const std::function<bool(const CsvRecord&)>& isHeader);

/// A heading in small letters, with one `_` between its words: "Count (A)" gives "count_a".
std::string columnKey(std::string_view heading);

} // namespace dimerlab
