#include "core/io/counts_file.h"

#include "core/io/csv_sheet.h"
#include "core/io/files.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

using CountColumns = PerSpecies<std::size_t>;

bool hasAnyWord(std::string_view heading, std::initializer_list<std::string_view> words) {
    const std::string key = '_' + columnKey(heading) + '_';
    return std::ranges::any_of(words, [&](std::string_view word) {
        return key.find('_' + std::string(word) + '_') != std::string::npos;
    });
}

bool headsCountsOf(std::string_view heading, Species species) {
    const bool red = hasAnyWord(heading, {"a", "red", "counta", "na"});
    const bool green = hasAnyWord(heading, {"b", "green", "countb", "nb"});
    const bool derived = heading.find('%') != std::string_view::npos ||
                         hasAnyWord(heading, {"share", "fraction", "percent", "ratio", "error"});
    return !derived && red != green && red == (species == Species::A);
}

std::vector<std::size_t> columnsHeaded(const CsvRecord& row, Species species,
                                       const CountHeadings& headings) {
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < row.cells.size(); ++i)
        if (headings[species].empty() ? headsCountsOf(row.cells[i], species)
                                      : columnKey(row.cells[i]) == columnKey(headings[species]))
            columns.push_back(i);
    return columns;
}

CountColumns countColumnsOf(const CsvRecord& header, const CountHeadings& headings) {
    CountColumns columns;
    for (const Species species : bothSpecies) {
        const std::vector<std::size_t> found = columnsHeaded(header, species, headings);
        if (found.size() > 1)
            throw InputError("both " + inQuotes(header.cells[found[0]]) + " and " +
                             inQuotes(header.cells[found[1]]) + " could be the counts of " +
                             std::string(name(species)) + "; rename one, or choose with --column-" +
                             lowerCase(name(species)));
        columns[species] = found.at(0);
    }
    if (columns[Species::A] == columns[Species::B])
        throw InputError("the counts of A and B cannot share a column");
    return columns;
}

/// Two numbers, perhaps after a name.
bool isBareSample(const CsvRecord& row) {
    const auto numbers = std::ranges::count_if(
        row.cells, [](const std::string& cell) { return parseNumber(cell).has_value(); });
    return numbers == 2 &&
           (row.cells.size() == 2 || (row.cells.size() == 3 && !parseNumber(row.cells.front())));
}

/// The row's filled cells that stand before the counts, or under a heading such as "sample".
std::vector<std::string> labelsOf(const CsvRecord& row, const CsvRecord& header,
                                  const CountColumns& columns) {
    std::vector<std::string> labels;
    for (std::size_t i = 0; i < header.cells.size(); ++i)
        if (!row.cells[i].empty() && std::ranges::count(columns.values, i) == 0 &&
            (i < std::ranges::min(columns.values) ||
             hasAnyWord(header.cells[i], {"sample", "name", "label", "id", "dish", "batch"})))
            labels.push_back(row.cells[i]);
    return labels;
}

bool marksSummary(const std::string& label) {
    const std::vector<std::string> words{"total",  "totals", "grand_total", "subtotal", "sum",
                                         "all",    "mean",   "average",     "summe",    "gesamt",
                                         "totaal", "totale", "somme",       "suma"};
    return std::ranges::count(words, columnKey(label)) > 0;
}

std::vector<CountedSample> samplesIn(const CsvSheet& sheet, const CountColumns& columns) {
    std::vector<CountedSample> samples;
    for (const CsvRecord& row : sheet.rows) {
        const std::string line = "line " + std::to_string(row.line);
        const auto isBlank = [&row](std::size_t column) { return row.cells[column].empty(); };
        const std::vector<std::string> labels = labelsOf(row, sheet.header, columns);
        if (std::ranges::all_of(columns.values, isBlank) || row.cells == sheet.header.cells ||
            std::ranges::any_of(labels, marksSummary))
            continue;
        // With commas between cells, 1,234 without quotes would move the counts along.
        if (sheet.separator == ',')
            sheet.checkWidth(row);
        CountedSample sample{labels.empty() ? line : labels.front(), {}};
        for (const Species species : bothSpecies) {
            const std::string& cell = row.cells[columns[species]];
            sample.counts[species] = parseCount(
                sheet.separator == ',' && cell.ends_with(",000") ? replaced(cell, ",", " ") : cell,
                "the count of " + std::string(name(species)) + " on " + line);
        }
        samples.push_back(std::move(sample));
    }
    if (samples.empty())
        throw InputError("it has no counts below its headings");
    return samples;
}

/// The digits of "1,234,567", "1 234" and the like. Other text comes back as it is.
std::string withoutThousandsMarks(const std::string& text) {
    const std::size_t first = text.find_first_not_of("0123456789");
    if (first == 0 || first > 3 || text.starts_with('0') || (text.size() - first) % 4 != 0 ||
        std::string_view(",. '").find(text[first]) == std::string_view::npos)
        return text;
    for (std::size_t at = first; at < text.size(); at += 4)
        if (text[at] != text[first])
            return text;
    return replaced(text, text.substr(first, 1), "");
}

} // namespace

std::int64_t parseCount(std::string_view text, const std::string& name) {
    std::string plain = replaced(std::string(trimmed(text)), "’", "'");
    const std::string digits = withoutThousandsMarks(plain);
    // A count is whole, so 1.234 can only be thousands. But 1.000 may be 1.
    if (digits.size() + 1 == plain.size() && (plain.ends_with(".000") || plain.ends_with(",000")))
        throw InputError(name + " is " + inQuotes(text) + "; write " + digits + " or " +
                         plain.substr(0, plain.size() - 4) + ", whichever it means");
    // "1,234.00" has both kinds of mark.
    if (plain.ends_with(".00") || plain.ends_with(",00"))
        plain.resize(plain.size() - 3);
    const auto count = parseWholeNumber(withoutThousandsMarks(plain));
    if (!count || *count > mostCrystallites)
        throw InputError(name + " is " + (text.empty() ? "empty" : inQuotes(text)) +
                         ", but must be a whole number from 0 to " +
                         std::to_string(mostCrystallites));
    return static_cast<std::int64_t>(*count);
}

std::vector<CountedSample> parseSamples(std::string_view bytes, const CountHeadings& headings) {
    if (const auto sheet = readCsv(bytes, [&](const CsvRecord& row) {
            return row.cells.size() > 1 && std::ranges::none_of(bothSpecies, [&](Species species) {
                       return columnsHeaded(row, species, headings).empty();
                   });
        }))
        return samplesIn(*sheet, countColumnsOf(sheet->header, headings));

    if (headings != CountHeadings{})
        throw InputError("no row has the headings " +
                         inQuotes(headings[Species::A].empty() ? "A" : headings[Species::A]) +
                         " and " +
                         inQuotes(headings[Species::B].empty() ? "B" : headings[Species::B]));
    // Under headings of another kind, two columns of numbers need not be A and B, or counts at all.
    auto bare = readCsv(bytes, [](const CsvRecord& row) { return row.cells.size() > 1; });
    if (!bare || !isBareSample(bare->header))
        throw InputError("no row has headings for the two counts, such as count_a and count_b, A "
                         "and B, or red and green; rename them, or name them with --column-a and "
                         "--column-b");
    const std::size_t width = bare->header.cells.size();
    bare->rows.insert(bare->rows.begin(), bare->header);
    bare->header.cells.assign(width, {});
    return samplesIn(*bare, {{width - 2, width - 1}});
}

std::vector<CountedSample> readSamples(const std::filesystem::path& path,
                                       const CountHeadings& headings) {
    const std::string bytes = readFile(path, std::size_t{64} << 20);
    try {
        return parseSamples(bytes, headings);
    } catch (const InputError& error) {
        throw InputError("cannot read samples from " + inQuotes(path.string()) + ": " +
                         error.what());
    }
}

std::vector<CrystalCounts> countsOf(const std::vector<CountedSample>& samples) {
    std::vector<CrystalCounts> counts(samples.size());
    std::ranges::transform(samples, counts.begin(), &CountedSample::counts);
    return counts;
}

} // namespace dimerlab
