#include "core/io/counts_file.h"

#include "core/io/csv_sheet.h"
#include "core/io/files.h"
#include "core/io/summary_rows.h"
#include "core/io/table_words.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

/// A row of headings, and the columns that it gives to each species.
struct CountColumns {
    CsvRecord header;
    PerSpecies<std::vector<std::size_t>> candidates;

    [[nodiscard]] std::size_t of(Species species) const {
        const std::vector<std::size_t>& found = candidates[species];
        if (found.size() > 1)
            throw InputError("both " + inQuotes(header.cells[found[0]]) + " and " +
                             inQuotes(header.cells[found[1]]) + " could be the counts of " +
                             std::string(name(species)) + "; rename one, or choose with --column-" +
                             lowerCase(name(species)));
        return found.front();
    }
};

std::optional<CountColumns> asHeadings(const CsvRecord& row, const CountHeadings& given) {
    PerSpecies<std::vector<std::size_t>> candidates;
    for (const Species species : bothSpecies) {
        Naming best = Naming::ByLetter;
        for (std::size_t i = 0; i < row.cells.size(); ++i)
            if (const Naming naming = namingOf(row.cells[i], species, given); naming >= best) {
                if (std::exchange(best, naming) != naming)
                    candidates[species].clear();
                candidates[species].push_back(i);
            }
        if (candidates[species].empty())
            return std::nullopt;
    }
    if (candidates[Species::A] == candidates[Species::B])
        throw InputError("the counts of A and B cannot share a column");
    return CountColumns{row, candidates};
}

bool hasDigit(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos;
}

bool isDigits(std::string_view cell) {
    return !cell.empty() && cell.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Reads the rows of one way of splitting a file into cells.
class CountsReader {
public:
    CountsReader(char separator, std::string rowWord, std::string columnWord)
        : separator_(separator), rowWord_(std::move(rowWord)), columnWord_(std::move(columnWord)) {}

    /// Each row of headings holds for the rows below it, so a title above it does no harm.
    std::optional<SampleSheet> read(const std::vector<CsvRecord>& records,
                                    const CountHeadings& given,
                                    std::optional<CountColumns> columns = {}) {
        int lastLine = 0;
        for (CsvRecord record : records) {
            if (auto headings = asHeadings(record, given)) {
                columns = std::move(headings);
            } else if (columns) {
                record.cells.resize(std::max(record.cells.size(), columns->header.cells.size()));
                if (take(record, *columns))
                    rows_.back().startsGroup =
                        std::exchange(lastLine, record.line) != record.line - 1;
            }
        }
        if (rows_.empty())
            return std::nullopt;
        markSummaries(rows_);
        SampleSheet sheet;
        for (std::size_t index = 0; index < rows_.size(); ++index)
            add(sheet, rows_[index], cells_[index]);
        if (sheet.samples.empty())
            throw InputError("it has only totals or means, and no counts of samples");
        constexpr std::size_t mostNotes = 12;
        if (const std::size_t count = notes_.size(); count > mostNotes) {
            notes_.resize(mostNotes);
            notes_.push_back("There are " + std::to_string(count - mostNotes) +
                             " more such notes.");
        }
        sheet.notes = notes_;
        return sheet;
    }

private:
    bool take(const CsvRecord& record, const CountColumns& columns) {
        const auto holds = [&](Species species) {
            return std::ranges::any_of(columns.candidates[species],
                                       [&](std::size_t at) { return !record.cells[at].empty(); });
        };
        const bool isRemark =
            record.cells.front().starts_with('#') &&
            !std::ranges::all_of(bothSpecies, [&](Species species) {
                return parseNumber(record.cells[columns.candidates[species].front()]).has_value();
            });
        if (std::ranges::none_of(bothSpecies, holds) || isRemark)
            return false;
        const std::string place = rowWord_ + ' ' + std::to_string(record.line);
        if (rows_.empty() &&
            std::ranges::none_of(record.cells, hasDigit)) { // Units, or more title.
            if (std::ranges::any_of(bothSpecies, [&](Species species) {
                    return record.cells[columns.candidates[species].front()].find('%') !=
                           std::string::npos;
                }))
                throw InputError(place +
                                 " says that the numbers are percentages, but counts are needed");
            return false;
        }
        const PerSpecies<std::size_t> at{{columns.of(Species::A), columns.of(Species::B)}};
        const std::vector<std::string>& headings = columns.header.cells;
        if (const std::string used = "Red (A) is " + describeColumn(headings, at[Species::A]) +
                                     ", and green (B) is " +
                                     describeColumn(headings, at[Species::B]) + '.';
            std::exchange(used_, used) != used)
            notes_.push_back(used);

        CountRow& row = rows_.emplace_back(CountRow{place, labelOf(record, headings, at), {}});
        cells_.push_back({{record.cells[at[Species::A]], record.cells[at[Species::B]]}});
        for (const Species species : bothSpecies)
            row.values[species] = numberIn(cells_.back()[species]);
        if (std::ranges::all_of(cells_.back().values,
                                [](const std::string& cell) { return cell.ends_with('%'); }))
            row.summary = "percentages";
        if (separator_ == ',' && rowWord_ == "line" && !namesSummary(row.label))
            checkCommas(record, columns.header, at);
        return true;
    }

    [[nodiscard]] std::string describeColumn(const std::vector<std::string>& headings,
                                             std::size_t at) const {
        return "the " + columnWord_ + ' ' +
               (headings[at].empty() ? std::to_string(at + 1) + " (by its place alone)"
                                     : inQuotes(headings[at]));
    }

    /// One that calls the row a summary, or else the first that stands before the counts or under a
    /// heading such as "sample".
    static std::string labelOf(const CsvRecord& row, const std::vector<std::string>& headings,
                               const PerSpecies<std::size_t>& at) {
        std::vector<std::string> labels;
        for (std::size_t i = 0; i < row.cells.size(); ++i)
            if (!row.cells[i].empty() && std::ranges::count(at.values, i) == 0 &&
                (i < std::ranges::min(at.values) || i >= headings.size() ||
                 hasAnyWord(wordsIn(headings[i]),
                            {"sample", "name", "label", "id", "dish", "batch"})))
                labels.push_back(row.cells[i]);
        const auto summary = std::ranges::find_if(labels, namesSummary);
        return labels.empty() ? "" : summary != labels.end() ? *summary : joined(labels, " ");
    }

    /// With commas between cells, 1,234 without quotes moves the cells after it along.
    static void checkCommas(const CsvRecord& row, const CsvRecord& header,
                            const PerSpecies<std::size_t>& at) {
        CsvSheet{',', header, {}}.checkWidth(row);
        const std::size_t after = std::ranges::max(at.values) + 1;
        if (after >= header.cells.size() || !isDigits(row.cells[after]) ||
            !(header.cells[after].empty() ||
              hasAnyWord(wordsIn(header.cells[after]),
                         {"note", "notes", "comment", "comments", "remark", "remarks", "observer",
                          "student", "name"})))
            return;
        for (const std::size_t column : at.values)
            if (isDigits(row.cells[column]) && row.cells[column].size() <= 3 &&
                isDigits(row.cells[column + 1]) && row.cells[column + 1].size() == 3)
                throw InputError("line " + std::to_string(row.line) + " has a number under " +
                                 inQuotes(header.cells[after]) + "; if " + row.cells[column] + ',' +
                                 row.cells[column + 1] +
                                 " is one count, drop its comma or put it in quotes");
    }

    /// Files with semicolons have decimal commas, and the others decimal points.
    [[nodiscard]] bool hasDecimals(const std::string& cell) const {
        const char mark = separator_ == ';' ? ',' : '.';
        return mayBeGrouped(cell) && cell.find(mark) == cell.size() - 4 && !cell.ends_with("000");
    }

    [[nodiscard]] std::int64_t countOf(const std::string& cell, const std::string& what) const {
        if (hasDecimals(cell))
            throw InputError(what + " is " + inQuotes(cell) +
                             ", but must be a whole number; if that is thousands, drop the mark");
        return parseCount(
            separator_ == ',' && cell.ends_with(",000") ? replaced(cell, ",", " ") : cell, what);
    }

    [[nodiscard]] std::optional<double> numberIn(const std::string& cell) const {
        try {
            return static_cast<double>(countOf(cell, ""));
        } catch (const InputError&) {
            return parseNumber(cell);
        }
    }

    void add(SampleSheet& sheet, const CountRow& row, const PerSpecies<std::string>& cells) {
        const std::string which =
            row.place + (row.label.empty() ? "" : " (" + inQuotes(row.label) + ')');
        if (!row.summary.empty()) {
            notes_.push_back("Left out " + which + ": " + row.summary + '.');
            return;
        }
        if (row.looksLikeTotal)
            notes_.push_back("Kept " + which + " as a sample, though it is the sum of other rows.");
        CountedSample& sample = sheet.samples.emplace_back(
            CountedSample{row.label.empty() ? row.place : row.label, {}});
        for (const Species species : bothSpecies)
            sample.counts[species] = countOf(
                cells[species], "the count of " + std::string(name(species)) + " on " + row.place);
    }

    char separator_;
    std::string rowWord_;
    std::string columnWord_;
    std::vector<CountRow> rows_;
    std::vector<PerSpecies<std::string>> cells_;
    std::vector<std::string> notes_;
    std::string used_;
};

/// Whether a row has numbers under both headings. A title that names the colours has none.
bool hasCountsUnderHeadings(const std::vector<CsvRecord>& records, const CountHeadings& given) {
    std::optional<CountColumns> columns;
    for (const CsvRecord& record : records)
        if (auto headings = asHeadings(record, given))
            columns = std::move(headings);
        else if (columns && std::ranges::all_of(columns->candidates.values,
                                                [&](const std::vector<std::size_t>& at) {
                                                    return at.front() < record.cells.size() &&
                                                           hasDigit(record.cells[at.front()]);
                                                }))
            return true;
    return false;
}

/// For a table with a row for each colour: the same with a column for each. Of its other rows only
/// the one above is kept, which names the samples.
std::vector<CsvRecord> turnedUpright(const std::vector<CsvRecord>& records,
                                     const CountHeadings& given) {
    std::vector<const CsvRecord*> kept;
    bool byColour = false;
    for (std::size_t index = 0; index < records.size(); ++index) {
        const std::vector<std::string>& cells = records[index].cells;
        Naming best = Naming::Not;
        for (const std::string& cell : cells)
            for (const Species species : bothSpecies)
                best = std::max(best, namingOf(cell, species, given));
        if (best == Naming::Not || std::ranges::none_of(cells, [](const std::string& cell) {
                return !cell.empty() && hasDigit(cell.substr(0, 1));
            }))
            continue;
        if (kept.empty() && index > 0 && records[index - 1].cells.size() > 1)
            kept.push_back(&records[index - 1]);
        kept.push_back(&records[index]);
        byColour = byColour || best == Naming::ByColour;
    }
    // Two bare rows A and B may as well be two dishes.
    if (kept.size() < (byColour ? 2U : 3U) || kept.size() > 50)
        return {};
    std::vector<CsvRecord> turned;
    for (std::size_t row = 0; row < kept.size(); ++row)
        for (std::size_t column = 0; column < kept[row]->cells.size(); ++column) {
            if (column == turned.size())
                turned.push_back(
                    {static_cast<int>(column) + 1, std::vector<std::string>(kept.size())});
            turned[column].cells[row] = kept[row]->cells[column];
        }
    return turned;
}

/// Two numbers, perhaps after a name, in a file that nowhere speaks of the colours.
std::optional<CountColumns> columnsByPlace(const std::vector<CsvRecord>& records) {
    for (const CsvRecord& record : records)
        for (const std::string& cell : record.cells)
            if (!isDigits(cell) && hasAnyWord(wordsIn(cell), {"red", "green"}))
                return std::nullopt;
    const auto first =
        std::ranges::find_if(records, [](const CsvRecord& row) { return row.cells.size() > 1; });
    if (first == records.end())
        return std::nullopt;
    const std::size_t width = first->cells.size();
    if (width > 3 || !parseNumber(first->cells[width - 1]) ||
        !parseNumber(first->cells[width - 2]) || (width == 3 && parseNumber(first->cells[0])))
        return std::nullopt;
    return CountColumns{{first->line, std::vector<std::string>(width)},
                        {{{{width - 2}, {width - 1}}}}};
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

SampleSheet parseSamples(std::string_view bytes, const CountHeadings& headings) {
    const std::string text = plainCsvText(bytes);
    std::vector<std::pair<char, std::vector<CsvRecord>>> splits;
    for (const char separator : csvSeparators)
        if (text.find(separator) != std::string::npos)
            splits.emplace_back(separator, csvRecords(text, separator));
    if (splits.empty()) // As numpy writes it, where "# " stands before the headings.
        splits.emplace_back(' ', csvRecords(replaced('\n' + text, "\n# ", "\n#").substr(1), ' '));

    for (const auto& [separator, records] : splits)
        if (hasCountsUnderHeadings(records, headings))
            if (auto sheet = CountsReader(separator, "line", "column").read(records, headings))
                return *sheet;
    for (const auto& [separator, records] : splits)
        if (auto sheet = CountsReader(separator, "column", "row")
                             .read(turnedUpright(records, headings), headings))
            return *sheet;
    for (const auto& [separator, records] : splits) {
        if (std::ranges::any_of(records, [&](const CsvRecord& row) {
                return asHeadings(row, headings).has_value();
            }))
            if (!CountsReader(separator, "line", "column")
                     .read(records, headings)) // It may name a cell.
                throw InputError("it has no counts below its headings");
        if (const auto columns =
                headings == CountHeadings{} ? columnsByPlace(records) : std::nullopt)
            if (auto sheet =
                    CountsReader(separator, "line", "column").read(records, headings, columns))
                return *sheet;
    }
    if (headings != CountHeadings{})
        throw InputError("no row has the headings " +
                         inQuotes(headings[Species::A].empty() ? "A" : headings[Species::A]) +
                         " and " +
                         inQuotes(headings[Species::B].empty() ? "B" : headings[Species::B]));
    throw InputError(
        "no row has headings for the two counts, such as count_a and count_b, A and B, or red and "
        "green; rename them, or name them with --column-a and --column-b");
}

SampleSheet readSamples(const std::filesystem::path& path, const CountHeadings& headings) {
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
