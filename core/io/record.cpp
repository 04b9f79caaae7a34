#include "core/io/record.h"

#include "core/io/csv_sheet.h"
#include "core/io/settings_text.h"
#include "core/model/colour_words.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

const std::vector<std::string> rowKindWords{"run",  "edited run", "box",     "unscored box",
                                            "race", "answer",     "chances", "crystallites"};

/// All other parameters share the last column, and only where they are away from their defaults.
constexpr std::array parametersWithColumns{
    Parameter::Seed, Parameter::Size,     Parameter::Temperature, Parameter::MuA,
    Parameter::MuB,  Parameter::EpsilonA, Parameter::EpsilonB,    Parameter::Alpha};

std::string otherSettingsOf(const Parameters& parameters) {
    std::vector<Setting> given;
    given.reserve(parametersWithColumns.size());
    for (const Parameter parameter : parametersWithColumns)
        given.push_back({parameter, valueText(parameters, parameter)});
    return settingsText(settingsLeadingTo(parameters, given));
}

TableRow cellsOfRecordRow(const RecordRow& row) {
    const auto number = [](bool has, double value) { return has ? TableCell(value) : TableCell(); };
    // One line a row, so that the end of a long file can be read alone.
    const auto line = [](const std::string& text) {
        return replaced(replaced(text, "\r", " "), "\n", " ");
    };
    const PerSpecies<int> counted = row.crystallites.value_or(PerSpecies<int>{});
    const Copies copies = row.copies.value_or(Copies{});
    TableRow cells{std::string(name(row.kind)),
                   line(row.lesson),
                   line(row.prediction),
                   line(row.answer),
                   row.winner ? colourWord(*row.winner) : "",
                   number(row.winner.has_value(), row.birthTime),
                   row.time,
                   number(row.crystallites.has_value(), counted[Species::A]),
                   number(row.crystallites.has_value(), counted[Species::B]),
                   row.copies ? colourWord(copies.species) : "",
                   number(row.copies.has_value(), copies.clusterSize),
                   number(row.copies.has_value(), copies.decided),
                   number(row.copies.has_value(), copies.grew),
                   number(row.raceRun.has_value(), row.raceRun.value_or(0))};
    for (const Parameter parameter : parametersWithColumns)
        cells.push_back(spec(parameter).real
                            ? TableCell(realValue(row.parameters.conditions, parameter))
                            : TableCell(valueText(row.parameters, parameter)));
    cells.emplace_back(otherSettingsOf(row.parameters));
    return cells;
}

class RecordRowReader {
public:
    RecordRowReader(const CsvSheet& sheet, const CsvRecord& row) : sheet_(sheet), row_(row) {}

    [[nodiscard]] RecordRow read() const {
        const auto kind = std::ranges::find(rowKindWords, lowerCase(text("kind")));
        if (kind == rowKindWords.end())
            throw InputError(inQuotes(text("kind")) + " is no kind of row; " +
                             suggestion(text("kind"), rowKindWords));
        RecordRow row{static_cast<RowKind>(kind - rowKindWords.begin()), parameters(),
                      number("time")};
        row.lesson = text("lesson");
        row.prediction = text("prediction");
        row.answer = text("answer");
        if (row.kind == RowKind::Crystallites)
            row.crystallites = {{count("red_crystallites"), count("green_crystallites")}};
        else if (row.kind == RowKind::Chances)
            row.copies = {colour("cluster_colour"), count("cluster_size"), count("copies"),
                          count("copies_grew")};
        else if (row.kind != RowKind::Answer)
            std::tie(row.winner, row.birthTime) = std::pair(colour("winner"), number("birth_time"));
        if (row.kind == RowKind::Race)
            row.raceRun = count("race_run");
        return row;
    }

private:
    [[nodiscard]] std::string text(std::string_view key) const {
        const std::optional<std::size_t> column = sheet_.column(key);
        if (!column)
            throw InputError("the record lacks its column " + std::string(key));
        const std::string& cell = row_.cells.at(*column);
        const bool isGuarded = cell.starts_with('\'') && cell.find_first_of("=+-@", 1) == 1;
        return cell.substr(isGuarded ? 1 : 0); // See csvLine.
    }

    [[noreturn]] void reject(std::string_view key, const std::string& wanted) const {
        throw InputError(std::string(key) + " is " + inQuotes(text(key)) + ", but must be " +
                         wanted);
    }

    [[nodiscard]] double number(std::string_view key) const {
        const std::optional<double> value = parseNumber(text(key));
        if (!value || *value < 0)
            reject(key, "a time");
        return *value;
    }

    [[nodiscard]] int count(std::string_view key) const {
        const std::optional<std::uint64_t> value = parseWholeNumber(text(key));
        if (!value || *value > mostCrystallites)
            reject(key, "a count");
        return static_cast<int>(*value);
    }

    [[nodiscard]] Species colour(std::string_view key) const {
        for (const Species species : bothSpecies)
            if (lowerCase(text(key)) == colourWord(species))
                return species;
        reject(key, "red or green");
    }

    [[nodiscard]] Parameters parameters() const {
        std::vector<Setting> settings = parseSettingsText(text("other_settings"));
        for (const Parameter parameter : parametersWithColumns)
            settings.push_back({parameter, text(spec(parameter).key)});
        return withSettings({}, settings);
    }

    const CsvSheet& sheet_;
    const CsvRecord& row_;
};

} // namespace

std::string_view name(RowKind kind) {
    return rowKindWords.at(static_cast<std::size_t>(kind));
}

RecordRow rowOf(RowKind kind, const Parameters& parameters, const Birth& winner, double decidedAt) {
    return {kind, parameters, decidedAt, winner.species, winner.time};
}

bool isRepeat(const RecordRow& one, const RecordRow& other) {
    return one.parameters == other.parameters &&
           (one == other ||
            (one.canBeReplayed() && other.canBeReplayed() && one.kind != RowKind::UnscoredBox &&
             one.prediction == other.prediction));
}

Table recordTable(const std::vector<RecordRow>& rows) {
    Table table{{"kind", "lesson", "prediction", "answer", "winner", "birth_time", "time",
                 "red_crystallites", "green_crystallites", "cluster_colour", "cluster_size",
                 "copies", "copies_grew", "race_run"},
                {}};
    for (const Parameter parameter : parametersWithColumns)
        table.columns.emplace_back(spec(parameter).key);
    table.columns.emplace_back("other_settings");
    std::ranges::transform(rows, std::back_inserter(table.rows), cellsOfRecordRow);
    return table;
}

std::optional<std::vector<RecordRow>> parseRecord(std::string_view bytes) {
    const auto isHeader = [](const CsvRecord& row) {
        return std::ranges::count_if(row.cells, [](const std::string& cell) {
                   const std::string key = columnKey(cell);
                   return key == "kind" || key == "birth_time" || key == "other_settings";
               }) == 3;
    };
    const std::string text = lowerCase(plainCsvText(bytes));
    const std::optional<CsvSheet> sheet =
        text.find("birth") == std::string::npos ? std::nullopt : readCsv(bytes, isHeader);
    if (!sheet)
        return std::nullopt;
    std::vector<RecordRow> rows;
    for (const CsvRecord& row : sheet->rows)
        try {
            if (!isHeader(row)) // A class's records may have been pasted together.
                rows.push_back(RecordRowReader(*sheet, row).read());
        } catch (const InputError& error) {
            throw InputError("line " + std::to_string(row.line) + ": " + error.what());
        }
    return rows;
}

} // namespace dimerlab
