#include "core/io/counts_file.h"

#include "core/io/counts_columns.h"
#include "core/io/files.h"
#include "core/io/record_counts.h"
#include "core/io/summary_rows.h"
#include "core/io/table_words.h"
#include "core/text/text.h"

#include <algorithm>
#include <set>
#include <utility>

namespace dimerlab {
namespace {

bool isDigits(std::string_view cell) {
    return !cell.empty() && cell.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Turns the rows of a table into samples, and marks in the table what became of each.
class CountsReader {
public:
    CountsReader(CountsTable& table, const CountChoices& choices)
        : table_(table), choices_(choices), names_(table.header.cells),
          isTurned_(table.layout == CountsLayout::RowPerColour) {
        std::ranges::transform(names_, std::back_inserter(kinds_), kindOfHeading);
    }

    /// Sets the table's doubt in place of a result.
    SampleSheet read() {
        if (table_.layout == CountsLayout::ColourInCells)
            gatherByColour();
        else
            gatherByColumn();
        if (isTurned_)
            markMeasures(rows_);
        markSummaries(rows_);
        SampleSheet sheet;
        for (CountRow& row : rows_) {
            if (chosenUse(row.sources.front()) == RowUse::LeftOut)
                continue;
            if (row.use == RowUse::Sample && !row.fault.empty()) {
                row.mark(RowUse::InDoubt, row.fault);
            }
            for (const std::size_t source : row.sources)
                mark(source, row.use, row.why);
            if (row.use == RowUse::Sample)
                sheet.samples.push_back(
                    {row.labels.empty()
                         ? (row.sources.size() > 1 ? "from " : "") + placeOf(row.sources.front())
                         : joined(row.labels, " "),
                     {{std::llround(row.values[Species::A].value_or(0)),
                       std::llround(row.values[Species::B].value_or(0))}}});
        }
        for (std::size_t source = 0; source < table_.rows.size(); ++source)
            if (chosenUse(source) == RowUse::LeftOut)
                mark(source, RowUse::LeftOut, "as chosen");
        sheet.notes = account();
        if (sheet.samples.empty() && !table_.doubt)
            table_.doubt = {"it has no counts of samples below its headings", ""};
        return sheet;
    }

private:
    [[nodiscard]] std::optional<RowUse> chosenUse(std::size_t source) const {
        const auto found = choices_.rows.find(table_.rows[source].line);
        return found == choices_.rows.end() ? std::nullopt : std::optional(found->second);
    }

    [[nodiscard]] std::string placeOf(std::size_t source) const {
        return (isTurned_ ? "column " : "line ") + std::to_string(table_.rows[source].line);
    }

    void mark(std::size_t source, RowUse use, const std::string& why) {
        table_.rows[source].use = use;
        table_.rows[source].why = why;
    }

    /// Files with semicolons have decimal commas, and the others decimal points.
    [[nodiscard]] std::int64_t countOf(const std::string& cell, const std::string& what) const {
        const char decimalMark = table_.separator == ';' ? ',' : '.';
        if (mayBeGrouped(cell) && cell.find(decimalMark) == cell.size() - 4 &&
            !cell.ends_with("000"))
            throw InputError(what + " is " + inQuotes(cell) +
                             ", but must be a whole number; if that is thousands, drop the mark");
        return parseCount(
            table_.separator == ',' && cell.ends_with(",000") ? replaced(cell, ",", " ") : cell,
            what);
    }

    void addCounts(CountRow& row, Species species, std::size_t source, const Places& places) const {
        for (const std::size_t place : places) {
            const std::string cell(cellAt(table_.rows[source], place));
            std::optional<double> value;
            try {
                value = static_cast<double>(countOf(
                    cell, "the count of " + std::string(name(species)) + " on " + placeOf(source)));
            } catch (const InputError& error) {
                row.fault = row.fault.empty() ? error.what() : row.fault;
                value = parseNumber(cell);
            }
            if (value)
                row.values[species] = row.values[species].value_or(0) + *value;
        }
    }

    [[nodiscard]] bool allIn(std::size_t source, const Places& places, const auto& test) const {
        return std::ranges::all_of(
            places, [&](std::size_t at) { return test(cellAt(table_.rows[source], at)); });
    }

    /// The cells before the counts, and those under a heading such as "sample". Remarks are no
    /// labels, nor is the row number that R and ImageJ put first, if there is more.
    [[nodiscard]] std::vector<std::string> labelsOf(const CsvRecord& row,
                                                    const Places& used) const {
        const std::size_t left = std::ranges::min(used);
        std::vector<std::string> labels;
        for (std::size_t at = 0; at < row.cells.size(); ++at) {
            const Heading kind = at < kinds_.size() ? kinds_[at] : Heading::Unknown;
            const std::string& cell = row.cells[at];
            const bool isIndex = at == 0 && left > 1 && !names_.empty() && names_[0].empty() &&
                                 kinds_.size() > 1 && kinds_[1] != Heading::Remark &&
                                 isDigits(cell);
            if (!cell.empty() && !isIndex && std::ranges::count(used, at) == 0 &&
                (kind == Heading::Remark
                     ? labels.empty() && at + 1 >= left && claimOf(cell).value_or(Claim{}).isBare
                     : at < left || kind == Heading::Sample || kind == Heading::Serial ||
                           (labels.empty() && claimOf(cell))))
                labels.push_back(cell);
        }
        return labels;
    }

    /// A row that repeats the header may do so in another order.
    bool followsHeader(const CsvRecord& row, PerSpecies<Places>& places) const {
        if (std::ranges::any_of(row.cells, looksNumeric))
            return false;
        PerSpecies<Places> moved;
        for (const Species species : bothSpecies)
            for (const std::size_t at : table_.columnsOf(useFor(species))) {
                const std::string heading = at < names_.size() ? names_[at] : "";
                const auto key = wordsIn(heading.substr(0, heading.find(": ")));
                const auto found = at < row.cells.size() && wordsIn(row.cells[at]) == key
                                       ? row.cells.begin() + static_cast<std::ptrdiff_t>(at)
                                       : std::ranges::find(row.cells, key, wordsIn);
                if (key.empty() || found == row.cells.end())
                    return false;
                moved[species].push_back(found - row.cells.begin());
            }
        places = moved;
        return true;
    }

    void gatherByColumn() {
        PerSpecies<Places> places{
            {table_.columnsOf(ColumnUse::Red), table_.columnsOf(ColumnUse::Green)}};
        int lastLine = 0;
        bool underSummaryTitle = false;
        for (std::size_t source = 0; source < table_.rows.size(); ++source) {
            const CountsTable::Row& record = table_.rows[source];
            if (followsHeader(record, places)) {
                mark(source, RowUse::LeftOut, "it repeats the headings");
                continue;
            }
            Places used = places[Species::A];
            used.insert(used.end(), places[Species::B].begin(), places[Species::B].end());
            CountRow row{{source}, labelsOf(record, used)};
            row.isChosen = chosenUse(source) == RowUse::Sample;
            if (allIn(source, used, isAbsent) ||
                (record.cells[0].starts_with('#') && !allIn(source, used, looksNumeric))) {
                mark(source, RowUse::LeftOut, "it has no counts");
                underSummaryTitle |=
                    !rows_.empty() && claimOf(record.cells[0]).value_or(Claim{}).isFirm;
                continue;
            }
            for (const Species species : bothSpecies)
                addCounts(row, species, source, places[species]);
            row.afterGap = std::exchange(lastLine, record.line) != record.line - 1;
            if (!row.isChosen) {
                row.mark(record.use, record.why);
                if (allIn(source, used, [](std::string_view cell) {
                        return looksNumeric(cell) && cell.ends_with('%');
                    }))
                    row.mark(RowUse::LeftOut, "percentages");
                else if (underSummaryTitle && !claimOf(joined(row.labels, " ")))
                    row.mark(RowUse::InDoubt, "it follows the title of a summary");
                else if (table_.separator == ',' && !isTurned_ && row.fault.empty())
                    row.fault = strayComma(record, used);
            }
            rows_.push_back(std::move(row));
        }
    }

    /// With commas between cells, 1,234 without quotes moves the cells after it along.
    [[nodiscard]] std::string strayComma(const CsvRecord& row, const Places& used) const {
        const std::size_t after = std::ranges::max(used) + 1;
        const std::string line = "line " + std::to_string(row.line);
        if (cellAt(row, after).empty())
            return {};
        if (!names_.empty() && row.cells.size() > names_.size())
            return line +
                   " has more cells than the headings; a cell that holds a comma needs quotes";
        if (after >= names_.size() || !isDigits(row.cells[after]) ||
            !(names_[after].empty() || kinds_[after] == Heading::Remark ||
              mentions(names_[after], "observer student name")))
            return {};
        for (const std::size_t at : used)
            if (isDigits(row.cells[at]) && row.cells[at].size() <= 3 &&
                isDigits(row.cells[at + 1]) && row.cells[at + 1].size() == 3)
                return line + " has a number under " + inQuotes(names_[after]) + "; if " +
                       row.cells[at] + ',' + row.cells[at + 1] +
                       " is one count, drop its comma or put it in quotes";
        return {};
    }

    /// The columns that tell which sample a row of ColourInCells belongs to.
    [[nodiscard]] Places sampleColumns(const Places& used, bool hasCounts) const {
        Places named;
        Places others;
        for (std::size_t at = 0; at < names_.size(); ++at) {
            std::set<std::string_view> values;
            for (const CsvRecord& row : table_.rows)
                values.insert(row.cells[at]);
            if (std::ranges::count(used, at) > 0 || values.size() == table_.rows.size())
                continue;
            if (kinds_[at] == Heading::Sample)
                named.push_back(at);
            else if (hasCounts && others.empty() && kinds_[at] != Heading::Measure &&
                     kinds_[at] != Heading::Remark)
                others.push_back(at);
        }
        return named.empty() ? others : named;
    }

    void gatherByColour() {
        const Places counts = table_.columnsOf(ColumnUse::Count);
        const std::size_t colourAt = table_.columnsOf(ColumnUse::Colour).front();
        Places used = counts;
        used.push_back(colourAt);
        const Places keys = sampleColumns(used, !counts.empty());
        std::map<std::vector<std::string>, std::size_t> latest;
        for (std::size_t source = 0; source < table_.rows.size(); ++source) {
            const std::vector<std::string>& cells = table_.rows[source].cells;
            const std::optional<Species> colour = colourOfCell(cells[colourAt], choices_);
            std::vector<std::string> labels;
            bool namesSummary = false;
            for (std::size_t at = 0; at < cells.size(); ++at) {
                const bool isSummary = at <= colourAt && kinds_[at] != Heading::Remark &&
                                       claimOf(cells[at]).value_or(Claim{}).isFirm;
                namesSummary = namesSummary || isSummary;
                if (isSummary || (!cells[at].empty() && std::ranges::count(keys, at) > 0))
                    labels.push_back(cells[at]);
            }
            if (chosenUse(source) == RowUse::LeftOut)
                continue;
            if (cells == names_ || allIn(source, counts.empty() ? used : counts, isAbsent) ||
                (!colour && namesSummary)) {
                mark(source, RowUse::LeftOut, "it has no count of one colour");
                if (!colour || namesSummary)
                    continue;
            } else if (!colour || (cells.size() > names_.size() && !chosenUse(source))) {
                mark(source, RowUse::InDoubt,
                     colour ? "it has more cells than the headings"
                            : inQuotes(cells[colourAt]) + " is neither red nor green");
                continue;
            }
            // A merged cell leaves the second colour without a label.
            const auto found = latest.find(labels);
            std::size_t index = labels.empty() && !rows_.empty() ? rows_.size() - 1
                                : found == latest.end()          ? rows_.size()
                                                                 : found->second;
            if (index == rows_.size() || (!counts.empty() && rows_[index].values[*colour])) {
                index = latest[labels] = rows_.size();
                rows_.push_back({{}, labels});
            }
            CountRow& row = rows_[index];
            row.sources.push_back(source);
            row.isChosen |= chosenUse(source).has_value() || (counts.empty() && !namesSummary);
            row.values[*colour] = row.values[*colour].value_or(0) + (counts.empty() ? 1 : 0);
            addCounts(row, *colour, source, counts);
        }
        bool allPairs =
            counts.empty() && !choices_.columns.contains(ColumnUse::Count) && !keys.empty();
        for (CountRow& row : rows_) {
            for (std::optional<double>& value : row.values.values) {
                value = value.value_or(0);
                allPairs = allPairs && value <= 1;
            }
            if (std::ranges::all_of(row.sources, [this](std::size_t at) {
                    return table_.rows[at].use == RowUse::LeftOut;
                }))
                row.mark(RowUse::LeftOut, "it has no counts");
        }
        if (allPairs)
            table_.doubt = {
                "no sample has two rows of one colour, yet there is no column of counts",
                "choose with --count-column, or give it none if each row is one crystal"};
    }

    /// Says what was used and what was not. Rows in doubt become the table's doubt.
    std::vector<std::string> account() {
        const auto column = [this](ColumnUse use) {
            const Places places = table_.columnsOf(use);
            return std::string(places.size() > 1 ? "the sum of the " : "the ") +
                   (isTurned_ ? "row" : "column") + (places.size() > 1 ? "s " : " ") +
                   table_.named(places);
        };
        std::vector<std::string> notes{
            table_.layout != CountsLayout::ColourInCells
                ? "Red (A) is " + column(ColumnUse::Red) + ", and green (B) is " +
                      column(ColumnUse::Green) + '.'
                : "The colour is " + column(ColumnUse::Colour) + ", and " +
                      (table_.columnsOf(ColumnUse::Count).empty()
                           ? "each row is one crystal."
                           : "the count is " + column(ColumnUse::Count) + '.')};
        std::vector<std::string> doubts;
        std::vector<std::string> lines;
        constexpr std::size_t mostNotes = 12;
        bool hasFault = false;
        for (std::size_t source = 0; source < table_.rows.size(); ++source) {
            const CountsTable::Row& row = table_.rows[source];
            const std::string& label = row.cells.front();
            const std::string which =
                placeOf(source) +
                (label.empty() || looksNumeric(label) ? "" : " (" + inQuotes(label) + ')');
            if (row.use == RowUse::InDoubt) {
                const bool isFault = row.why.find(placeOf(source)) != std::string::npos;
                hasFault =
                    hasFault || row.why.starts_with("the count") || row.why.ends_with("nor green");
                lines.push_back(std::to_string(row.line));
                if (doubts.size() < 3)
                    doubts.push_back(isFault ? row.why
                                             : which + " may or may not be a sample: " + row.why);
            } else if (!row.why.empty())
                notes.push_back((row.use == RowUse::LeftOut
                                     ? "Left out " + which + ": "
                                     : "Kept " + which + " as a sample, though ") +
                                row.why + '.');
        }
        if (lines.size() > doubts.size())
            doubts.push_back(std::to_string(lines.size() - doubts.size()) + " more are in doubt");
        lines.resize(std::min(lines.size(), 4 * mostNotes));
        if (const std::string list = joined(lines, ","); !lines.empty())
            table_.doubt = {
                joined(doubts, "; "),
                (hasFault ? "mend that, or give" : "choose with --keep-rows " + list + " or") +
                    " --skip-rows " + list};
        if (const std::size_t count = notes.size(); count > mostNotes) {
            notes.resize(mostNotes);
            notes.push_back("There are " + std::to_string(count - mostNotes) + " more such notes.");
        }
        return notes;
    }

    CountsTable& table_;
    const CountChoices& choices_;
    const std::vector<std::string>& names_;
    bool isTurned_;
    std::vector<Heading> kinds_;
    std::vector<CountRow> rows_;
};

} // namespace

SampleSheet parseSamples(std::string_view bytes, const CountChoices& choices) {
    SampleSheet sheet;
    if (const std::optional<std::vector<RecordRow>> record = parseRecord(bytes)) {
        sheet = samplesOfRecord(*record, choices);
    } else {
        CountsTable table = findCountsTable(bytes, choices);
        if (!table.doubt)
            sheet = CountsReader(table, choices).read();
        sheet.table = std::move(table);
    }
    if (const auto doubt = sheet.table.doubt)
        throw CountsInDoubt(doubt->cause + (doubt->flags.empty() ? "" : "; ") + doubt->flags,
                            std::make_shared<const CountsTable>(std::move(sheet.table)));
    return sheet;
}

SampleSheet readSamples(const std::filesystem::path& path, const CountChoices& choices) {
    const std::string bytes = readFile(path, std::size_t{64} << 20);
    const std::string lead = "cannot read samples from " + inQuotes(path.string()) + ": ";
    try {
        return parseSamples(bytes, choices);
    } catch (const CountsInDoubt& doubt) {
        throw CountsInDoubt(lead + doubt.what(), doubt.table);
    } catch (const InputError& error) {
        throw InputError(lead + error.what());
    }
}

std::vector<CrystalCounts> countsOf(const std::vector<CountedSample>& samples) {
    std::vector<CrystalCounts> counts(samples.size());
    std::ranges::transform(samples, counts.begin(), &CountedSample::counts);
    return counts;
}

} // namespace dimerlab
