#include "core/io/counts_columns.h"

#include "core/io/table_words.h"
#include "core/text/text.h"

#include <algorithm>
#include <utility>

namespace dimerlab {
namespace {

/// R gives no heading to its rows' names. Others may forget that of the last column.
void fitRowNames(CountsTable& table, std::size_t left, std::size_t right, bool byPlace) {
    std::vector<std::string>& names = table.header.cells;
    const auto isLonger = [&](const CsvRecord& row) {
        return row.cells.size() == names.size() + 1;
    };
    if (std::ranges::none_of(table.rows, isLonger))
        return;
    const bool allLonger = std::ranges::all_of(table.rows, isLonger);
    const bool fits = mostly(table, left, looksNumeric) && !(left == 0 && countsUp(table, 0));
    const bool fitsMoved =
        mostly(table, left + 1, looksNumeric) && mostly(table, right + 1, looksNumeric);
    const bool isQuoted =
        table.header.startsQuoted && std::ranges::all_of(table.rows, &CsvRecord::startsQuoted);
    if (isQuoted ? (byPlace || fitsMoved) && (allLonger || countsUp(table, 0))
                 : allLonger && !byPlace && fitsMoved && !fits)
        names.insert(names.begin(), "");
    else if (allLonger && byPlace)
        names.emplace_back();
    else if (fitsMoved && (allLonger || isQuoted))
        table.doubt = {"from line " +
                           std::to_string(std::ranges::find_if(table.rows, isLonger)->line) +
                           " the rows have one cell more than the headings, so either the first "
                           "or the last column has none, or a number holds a comma",
                       "give --column-a and --column-b the numbers of the columns"};
}

} // namespace

std::vector<std::size_t> CountsTable::columnsOf(ColumnUse use) const {
    const auto found = columns.find(use);
    return found == columns.end() ? Places() : found->second;
}

std::string CountsTable::named(const std::vector<std::size_t>& places) const {
    std::vector<std::string> names;
    for (const std::size_t place : places) {
        const std::string_view heading = cellAt(header, place);
        const std::string number = std::to_string(place + 1);
        names.push_back(heading.empty() ? "number " + number
                        : std::ranges::count(header.cells, heading) > 1
                            ? inQuotes(heading) + " (number " + number + ')'
                            : inQuotes(heading));
    }
    return joined(names, ", ");
}

ColumnUse useFor(Species species) {
    return species == Species::A ? ColumnUse::Red : ColumnUse::Green;
}

std::optional<Species> colourOfCell(std::string_view cell, const CountChoices& choices) {
    for (const Species species : bothSpecies)
        if (const auto names = choices.columns.find(useFor(species));
            names != choices.columns.end() &&
            std::ranges::count(names->second, columnKey(cell), columnKey) > 0)
            return species;
    const bool isBare = std::ranges::all_of(wordsIn(cell), [](const std::string& word) {
        return colourIn(word) || mentions(word, "n count crystal crystals crystallite crystallites "
                                                "type form polymorph species");
    });
    return isBare && !isAbsent(cell) ? colourIn(cell) : std::nullopt;
}

std::string_view cellAt(const CsvRecord& row, std::size_t place) {
    return place < row.cells.size() ? std::string_view(row.cells[place]) : "";
}

Places placesWhere(std::size_t width, const std::function<bool(std::size_t)>& test) {
    Places places;
    for (std::size_t place = 0; place < width; ++place)
        if (test(place))
            places.push_back(place);
    return places;
}

bool mostly(const CountsTable& table, std::size_t place,
            const std::function<bool(std::string_view)>& test) {
    std::ptrdiff_t lead = 0;
    for (const CsvRecord& row : table.rows)
        lead += isAbsent(cellAt(row, place)) ? 0 : test(cellAt(row, place)) ? 1 : -1;
    return lead > 0;
}

bool countsUp(const CountsTable& table, std::size_t place, bool mayRestart) {
    const double start = parseNumber(cellAt(table.rows.front(), place)) == 0 ? 0 : 1;
    double last = start - 1;
    return table.rows.size() > 2 && std::ranges::all_of(table.rows, [&](const CsvRecord& row) {
               const double number = parseNumber(cellAt(row, place)).value_or(-1);
               return number == std::exchange(last, number) + 1 || (mayRestart && number == start);
           });
}

void fitHeader(CountsTable& table, const PerSpecies<Places>& places, bool byPlace) {
    std::vector<std::string>& names = table.header.cells;
    std::vector<CountsTable::Row>& rows = table.rows;
    const std::size_t left = std::min(places[Species::A].front(), places[Species::B].front());
    const std::size_t right = std::max(places[Species::A].back(), places[Species::B].back());
    const auto isBlank = [&](std::size_t at) { return at >= names.size() || names[at].empty(); };
    const bool isMerged =
        !placesWhere(std::min(right, names.size()), [&](std::size_t at) {
             return at > left && isBlank(at) && !rows.empty() && !cellAt(rows.front(), at).empty();
         }).empty();
    if (!isMerged && !isBlank(0))
        fitRowNames(table, left, right, byPlace);
    const auto isData = [&](const CsvRecord& row) {
        return looksNumeric(row.cells.front()) ||
               std::ranges::any_of(row.cells,
                                   [&](const std::string& cell) {
                                       return isMerged ? looksNumeric(cell)
                                                       : cell.find_first_of("0123456789") !=
                                                             std::string::npos;
                                   }) ||
               isAbsent(cellAt(row, left)) || isAbsent(cellAt(row, right)) ||
               !(isMerged || row.cells[left] == row.cells[right] || colourIn(row.cells[left]) ||
                 (left > 0 && row.cells[0].empty()));
    };
    const bool hasParts = rows.size() > 1 && !isData(rows.front());
    if (isMerged)
        names.resize(std::max(names.size(), rows.front().cells.size()));
    for (std::size_t at = left + 1; isMerged && at < names.size(); ++at)
        if (names[at].empty() && !cellAt(rows.front(), at).empty())
            names[at] = names[at - 1];
    for (std::size_t at = 0; hasParts && at < names.size(); ++at)
        if (const std::string_view part = cellAt(rows.front(), at); !part.empty())
            names[at].append(names[at].empty() ? "" : ": ").append(part);
    if (hasParts)
        rows.erase(rows.begin());
    else if (isMerged && isBlank(0))
        rows.front() = {rows.front(), RowUse::InDoubt, "it may be part of the headings"};
}

} // namespace dimerlab
