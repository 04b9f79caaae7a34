#include "core/io/counts_columns.h"
#include "core/io/table_words.h"
#include "core/text/text.h"

#include <algorithm>
#include <set>
#include <span>

namespace dimerlab {
namespace {

using Records = std::span<const CsvRecord>;

constexpr std::string_view columnFlags = "choose with --column-a and --column-b, by heading or by "
                                         "number, and repeat a flag to add columns up";

/// Looks for each layout in one way of splitting a file into cells.
class TableFinder {
public:
    TableFinder(std::vector<CsvRecord> records, char separator, const CountChoices& choices)
        : records_(std::move(records)), separator_(separator), choices_(choices) {}

    [[nodiscard]] std::optional<CountsTable> find(CountsLayout layout) const {
        if (layout == CountsLayout::ColourInCells)
            return withColourInCells();
        return layout == CountsLayout::RowPerColour ? withRowPerColour() : withHeadings();
    }

    /// All that there is, for the user to choose from.
    [[nodiscard]] CountsTable whole(CountsLayout layout) const {
        const std::vector<CsvRecord> all =
            layout == CountsLayout::RowPerColour ? turned(records_) : records_;
        CountsTable table = tableOf({}, all);
        table.layout = layout;
        return table;
    }

    /// Two numbers, perhaps after a name, in a file that nowhere speaks of the colours.
    [[nodiscard]] std::optional<CountsTable> withoutHeadings() const {
        const auto first = std::ranges::find_if(records_, isWide);
        const std::size_t width = first == records_.end() ? 0 : first->cells.size();
        if (width == 0 || width > 3 || !parseNumber(first->cells[width - 1]) ||
            !parseNumber(first->cells[width - 2]) || (width == 3 && parseNumber(first->cells[0])) ||
            std::ranges::any_of(records_, hasColourWord))
            return std::nullopt;
        CountsTable table =
            tableOf({first->line, std::vector<std::string>(width)}, {first, records_.end()});
        table.columns = {{ColumnUse::Red, {width - 2}}, {ColumnUse::Green, {width - 1}}};
        return table;
    }

    /// The header is the last row that names both colours above the first counts.
    [[nodiscard]] std::optional<CountsTable> withHeadings(bool needsNumbers = true) const {
        std::optional<std::size_t> header;
        PerSpecies<Places> places;
        std::size_t first = 0;
        const bool byPlace = placeIn(ColumnUse::Red) && placeIn(ColumnUse::Green);
        if (byPlace)
            places = {{chosen(ColumnUse::Red, {}), chosen(ColumnUse::Green, {})}};
        for (; first < records_.size(); ++first) {
            const CsvRecord& row = records_[first];
            if (hasNumbers(row, places, 0) ||
                (header && !byPlace && row.cells.size() == records_[*header].cells.size() + 1 &&
                 hasNumbers(row, places, 1) && !startsRowsWithColours()))
                break;
            if (header && std::ranges::any_of(row.cells, looksNumeric) &&
                (byPlace || hasColourWord(records_[*header]) || !hasColourWord(row)))
                continue;
            const PerSpecies<Places> named{{naming(Species::A, row), naming(Species::B, row)}};
            if (byPlace ? isWide(row) &&
                              (!header || hasColourWord(row) || !hasColourWord(records_[*header]))
                        : !named[Species::A].empty() && !named[Species::B].empty()) {
                header = first;
                places = named;
            }
        }
        if ((!header && !byPlace) || (needsNumbers && first == records_.size()))
            return std::nullopt;
        CountsTable table = tableOf(header ? records_[*header] : CsvRecord{},
                                    Records(records_).subspan(header ? *header + 1 : first));
        fitHeader(table, places, byPlace);
        chooseColumns(table);
        return table;
    }

private:
    static bool hasColourWord(const CsvRecord& row) {
        return std::ranges::any_of(row.cells, namesColourInWords);
    }
    static bool isWide(const CsvRecord& row) { return row.cells.size() > 1; }

    static bool hasNumbers(const CsvRecord& row, const PerSpecies<Places>& places,
                           std::size_t shift) {
        return std::ranges::all_of(places.values, [&](const Places& some) {
            return std::ranges::any_of(
                some, [&](std::size_t place) { return looksNumeric(cellAt(row, place + shift)); });
        });
    }

    static std::vector<CsvRecord> turned(Records records) {
        constexpr std::size_t mostTurned = 200;
        std::vector<CsvRecord> columns;
        for (std::size_t row = 0; row < records.size() && records.size() <= mostTurned; ++row)
            for (std::size_t place = 0; place < records[row].cells.size(); ++place) {
                if (place == columns.size())
                    columns.push_back(
                        {static_cast<int>(place) + 1, std::vector<std::string>(records.size())});
                columns[place].cells[row] = records[row].cells[place];
            }
        return columns;
    }

    [[nodiscard]] CountsTable tableOf(CsvRecord header, Records rows) const {
        CountsTable table{CountsLayout::ColumnPerColour, separator_, std::move(header), {}, {}, {}};
        for (const CsvRecord& row : rows)
            table.rows.push_back({row});
        return table;
    }

    [[nodiscard]] std::vector<std::string> given(ColumnUse use) const {
        const auto found = choices_.columns.find(use);
        return found == choices_.columns.end() ? std::vector<std::string>() : found->second;
    }

    /// A bare number is a place, unless the first row has every chosen name as a heading.
    [[nodiscard]] std::optional<std::size_t> placeCalled(std::string_view name) const {
        const auto top = std::ranges::find_if(records_, isWide);
        const auto number = parseWholeNumber(name.substr(name.starts_with('#') ? 1 : 0));
        bool isHeading = number && top != records_.end() && !looksNumeric(top->cells.front());
        for (const auto& [use, names] : choices_.columns)
            for (const std::string& one : names)
                isHeading = isHeading && std::ranges::count(top->cells, one) > 0;
        return number > 0U && !isHeading ? std::optional<std::size_t>(*number - 1) : std::nullopt;
    }

    [[nodiscard]] bool placeIn(ColumnUse use) const {
        const std::vector<std::string> names = given(use);
        return !names.empty() && std::ranges::all_of(names, [this](const std::string& name) {
            return placeCalled(name).has_value();
        });
    }

    /// Empty unless every name that was given is there.
    [[nodiscard]] Places chosen(ColumnUse use, const CsvRecord& header) const {
        std::set<std::size_t> all;
        for (const std::string& name : given(use)) {
            const auto place = placeCalled(name);
            Places found = place ? Places{*place} : placesWhere(header.cells.size(), [&](auto at) {
                return header.cells[at] == name;
            });
            if (found.empty())
                found = placesWhere(header.cells.size(), [&](std::size_t at) {
                    return wordsIn(header.cells[at]) == wordsIn(name);
                });
            if (found.empty())
                return {};
            all.insert(found.begin(), found.end());
        }
        return {all.begin(), all.end()};
    }

    /// The cells that may head the species' counts. A chosen name may go on in the row below.
    [[nodiscard]] Places naming(Species species, const CsvRecord& row) const {
        if (Places found = chosen(useFor(species), row); !found.empty())
            return found;
        const std::vector<std::string> names = given(useFor(species));
        return placesWhere(row.cells.size(), [&](std::size_t at) {
            return names.empty() ? colourIn(row.cells[at]) == species
                                 : names.front().starts_with(row.cells[at] + ": ");
        });
    }

    [[nodiscard]] bool startsRowsWithColours() const {
        return std::ranges::all_of(bothSpecies, [this](Species species) {
            return std::ranges::any_of(records_, [&](const CsvRecord& row) {
                return namesColourInWords(row.cells[0]) && colourIn(row.cells[0]) == species &&
                       looksNumeric(row.cells.back());
            });
        });
    }

    void chooseColumns(CountsTable& table) const {
        const std::vector<std::string>& names = table.header.cells;
        const auto doubt = [&](const std::string& cause) {
            table.doubt = table.doubt.value_or(CountsTable::Doubt{cause, std::string(columnFlags)});
        };
        PerSpecies<Places> named;
        PerSpecies<Places> counts;
        const auto inWords = [&](std::size_t at) { return namesColourInWords(names[at]); };
        for (const Species species : bothSpecies) {
            const bool isGiven = !given(useFor(species)).empty();
            counts[species] = named[species] = naming(species, table.header);
            if (!isGiven)
                std::erase_if(counts[species], [&](std::size_t at) {
                    return kindOfHeading(names[at]) == Heading::Measure ||
                           (named[species].size() > 1 && !mostly(table, at, looksNumeric));
                });
        }
        // Without a B, the "a" of a question is only an article.
        const bool hasLetters = std::ranges::none_of(counts.values, [&](const Places& some) {
            return !some.empty() && std::ranges::all_of(some, [&](std::size_t at) {
                return at < names.size() && inWords(at);
            });
        });
        Places candidates;
        bool several = false;
        for (const Species species : bothSpecies) {
            Places& found = counts[species];
            const std::size_t asked = given(useFor(species)).size();
            if (asked == 0 && !hasLetters && std::ranges::any_of(found, inWords))
                std::erase_if(found, std::not_fn(inWords));
            if (found.empty() && asked > 0)
                doubt("no column is headed " + inQuotes(joined(given(useFor(species)), "\", \"")));
            else if (found.empty())
                doubt(table.named(named[species]) +
                      " seems to hold percentages or measurements, but counts are needed");
            several = several || found.size() > std::max<std::size_t>(asked, 1);
            candidates.insert(candidates.end(), found.begin(), found.end());
            table.columns[useFor(species)] = found;
        }
        std::ranges::sort(candidates);
        if (std::ranges::adjacent_find(candidates) != candidates.end())
            doubt("the counts of A and B cannot share a column");
        if (several)
            doubt("any of " + table.named(candidates) + " could be the counts");
        const Places third = placesWhere(names.size(), [&](std::size_t at) {
            return mentions(names[at], "blue") ||
                   (hasLetters && (columnKey(names[at]) == "c" || columnKey(names[at]) == "g"));
        });
        if (!third.empty() && choices_.columns.empty())
            doubt("there is also " + table.named(third) + ", so " + table.named(candidates) +
                  " may not be counts; they could be the channels of an image");
    }

    /// The row above the first colour names the samples.
    [[nodiscard]] std::optional<CountsTable> withRowPerColour() const {
        std::set<std::string> seen;
        std::optional<std::size_t> first;
        bool inWords = !choices_.columns.empty();
        for (std::size_t index = 0; index < records_.size(); ++index) {
            const std::vector<std::string>& cells = records_[index].cells;
            const auto name = std::ranges::find_if(cells, [this](const std::string& cell) {
                return colourIn(cell) ||
                       std::ranges::any_of(choices_.columns, [&](const auto& one) {
                           return !looksNumeric(cell) &&
                                  std::ranges::count(one.second, columnKey(cell), columnKey) > 0;
                       });
            });
            if (std::none_of(name, cells.end(), looksNumeric))
                continue;
            if (!seen.insert(columnKey(*name)).second && !choices_.layout)
                return std::nullopt;
            first = first.value_or(index);
            inWords = inWords || namesColourInWords(*name);
        }
        const bool hasNames = first > 0U && isWide(records_[*first - 1]);
        // Rows A and B may as well be two dishes, unless something else is numbered.
        if (!choices_.layout &&
            (!first || (!inWords && (!hasNames || (kindOfHeading(records_[*first - 1].cells[0]) ==
                                                       Heading::Sample &&
                                                   !looksNumeric(records_[*first - 1].cells[1]))))))
            return std::nullopt;
        const Records rows = Records(records_).subspan(first.value_or(0) - (hasNames ? 1 : 0));
        TableFinder upright(turned(rows), separator_, choices_);
        auto table = upright.withHeadings();
        if (table) {
            table->layout = CountsLayout::RowPerColour;
            upright.chooseColumns(*table);
        }
        return table;
    }

    [[nodiscard]] std::optional<CountsTable> withColourInCells() const {
        const auto isColour = [this](std::string_view cell) {
            return colourOfCell(cell, choices_).has_value();
        };
        const auto first = std::ranges::find_if(records_, [&](const CsvRecord& row) {
            return std::ranges::any_of(row.cells, isColour);
        });
        if (first == records_.end() || records_.size() < 2)
            return std::nullopt;
        auto top = first; // Rows without a colour may come first.
        while (top != records_.begin() && (std::ranges::any_of((top - 1)->cells, looksNumeric) ||
                                           std::ranges::all_of((top - 1)->cells, isAbsent)))
            --top;
        CountsTable table =
            tableOf(top == records_.begin() ? CsvRecord{} : *(top - 1), {top, records_.end()});
        table.layout = CountsLayout::ColourInCells;
        std::vector<std::string>& names = table.header.cells;
        if (!names.empty() && table.header.startsQuoted && top->cells.size() == names.size() + 1)
            names.insert(names.begin(), "");
        names.resize(std::max(names.size(), first->cells.size()));

        const Places colours = !given(ColumnUse::Colour).empty()
                                   ? chosen(ColumnUse::Colour, table.header)
                                   : placesWhere(names.size(), [&](std::size_t at) {
                                         return mostly(table, at, isColour);
                                     });
        if (colours.empty() || colours.back() >= names.size())
            return std::nullopt;
        const auto numbersUnder = [&](Heading kind) {
            return placesWhere(names.size(), [&](std::size_t at) {
                // As tidyr and pandas call the two columns.
                const bool isPivoted =
                    names[at] == "value" && mentions(names[colours[0]], "name variable key");
                const Heading its = isPivoted ? Heading::Count : kindOfHeading(names[at]);
                // 1, 2, 3, 1, 2 may only number the crystals of each dish.
                return (its == Heading::Count && countsUp(table, at, true) ? Heading::Unknown
                                                                           : its) == kind &&
                       mostly(table, at, looksNumeric) && !(at == 0 && countsUp(table, at));
            });
        };
        const std::vector<std::string> asked = given(ColumnUse::Count);
        const Places counts =
            asked.empty() ? numbersUnder(Heading::Count) : chosen(ColumnUse::Count, table.header);
        const Places unknown = counts.empty() ? numbersUnder(Heading::Unknown) : counts;
        table.columns = {{ColumnUse::Colour, colours}, {ColumnUse::Count, counts}};
        const std::string flags =
            "choose with --count-column, or give it none if each row is one crystal";
        if (colours.size() > 1)
            table.doubt = {"any of " + table.named(colours) + " could be the colour",
                           "choose with --colour-column"};
        else if (asked.empty() && (counts.size() > 1 || counts != unknown))
            table.doubt = {table.named(unknown) + " could be the counts", flags};
        else if (!asked.empty() && counts.empty() && lowerCase(asked.front()) != "none")
            table.doubt = {"no column is headed " + inQuotes(asked.front()), flags};
        return table;
    }

    std::vector<CsvRecord> records_;
    char separator_;
    const CountChoices& choices_;
};

CountsTable firstTableIn(const std::vector<TableFinder>& finders, const CountChoices& choices) {
    using enum CountsLayout;
    const bool inCells =
        choices.columns.contains(ColumnUse::Colour) || choices.columns.contains(ColumnUse::Count);
    for (const CountsLayout layout : {ColumnPerColour, RowPerColour, ColourInCells})
        if (layout == choices.layout.value_or(inCells ? ColourInCells : layout))
            for (const TableFinder& finder : finders)
                if (auto table = finder.find(layout))
                    return *table;
    for (const TableFinder& finder : finders)
        if (!inCells && choices.layout.value_or(ColumnPerColour) == ColumnPerColour)
            if (auto table = finder.withHeadings(false); // Its cells will say what is wrong.
                table || (choices.columns.empty() && (table = finder.withoutHeadings())))
                return *table;

    CountsTable widest;
    const auto width = [](const CountsTable& table) {
        return table.rows.empty() ? 0 : table.rows[table.rows.size() / 2].cells.size();
    };
    for (const TableFinder& finder : finders)
        if (CountsTable table = finder.whole(choices.layout.value_or(ColumnPerColour));
            width(table) > width(widest))
            widest = std::move(table);
    std::vector<std::string> names;
    for (const auto& [use, some] : choices.columns)
        for (const std::string& name : some)
            names.push_back(inQuotes(name));
    widest.doubt = {names.empty() ? "no row has headings for the two counts, such as count_a and "
                                    "count_b, A and B, or red and green"
                                  : "no counts stand under the headings " + joined(names, " and "),
                    std::string(columnFlags)};
    return widest;
}

} // namespace

CountsTable findCountsTable(std::string_view bytes, const CountChoices& choices) {
    const std::string text = plainCsvText(bytes);
    std::vector<TableFinder> finders;
    for (const char separator : csvSeparators)
        if (text.find(separator) != std::string::npos)
            finders.emplace_back(csvRecords(text, separator), separator, choices);
    // As R writes it, or numpy, where "# " stands before the headings.
    if (finders.empty() || text.find("\" \"") < text.find('\n'))
        finders.emplace_back(csvRecords(replaced('\n' + text, "\n# ", "\n#").substr(1), ' '), ' ',
                             choices);
    CountsTable table = firstTableIn(finders, choices);
    for (CsvRecord& row : table.rows)
        row.cells.resize(std::max(row.cells.size(), table.header.cells.size()));
    return table;
}

} // namespace dimerlab
