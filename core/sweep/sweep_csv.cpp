#include "core/sweep/sweep_csv.h"

#include "core/io/csv_sheet.h"
#include "core/io/files.h"
#include "core/io/settings_text.h"
#include "core/io/table.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

const std::vector<std::string>& pointStatusNames() {
    static const std::vector<std::string> names{"finished", "failed"};
    return names;
}

std::vector<std::string> sweepHeadings(const SweepResults& results) {
    std::vector<std::string> headings;
    for (const Parameter parameter : results.varied())
        headings.emplace_back(spec(parameter).key);
    headings.insert(headings.end(), {"repeat", "status"});
    for (const Quantity& quantity : results.method().quantities)
        for (const SweepColumn& column : quantity.columns()) {
            headings.push_back(column.key);
            if (quantity.hasErrors())
                headings.push_back(column.key + "_error");
            if (!quantity.countedIn.empty())
                headings.insert(headings.end(), {column.key + "_low", column.key + "_high"});
        }
    // The seed is last, and never empty: a line that has it was not cut anywhere that matters.
    headings.insert(headings.end(), {"notes", "command", "options", "conditions", "point_seed"});
    return headings;
}

class SweepRowReader {
public:
    explicit SweepRowReader(const CsvSheet& sheet) {
        for (std::size_t i = 0; i < sheet.header.cells.size(); ++i) {
            const std::string key = columnKey(sheet.header.cells[i]);
            const auto parameter = findParameter(key);
            if (columns_.emplace(key, i).second && parameter && spec(*parameter).key == key)
                varied_.push_back(*parameter);
        }
        for (const char* key : {"repeat", "status", "options", "conditions"})
            requireColumn(key);
    }

    [[nodiscard]] std::string text(const CsvRecord& record, const std::string& key) const {
        return columns_.contains(key) ? record.cells[columns_.at(key)] : std::string();
    }

    [[nodiscard]] SweepResults methodOf(const CsvRecord& record) const {
        return {*allMethods().at(choice(record, "command", methodNames())),
                text(record, "options")};
    }

    [[nodiscard]] SweepRow row(const CsvRecord& record, const Method& method) const {
        std::vector<Setting> varied(varied_.size());
        std::ranges::transform(varied_, varied.begin(), [&](Parameter parameter) {
            const std::string cell = text(record, std::string(spec(parameter).key));
            return Setting{parameter, canonicalValue(parameter, cell)};
        });
        const std::uint64_t repeat = parseWholeNumber(text(record, "repeat")).value_or(0);
        if (repeat < 1 || repeat > mostSweepPoints)
            reject(record, "repeat", "a whole number from 1 to " + std::to_string(mostSweepPoints));
        const SweepPlan plan{parseSettingsText(text(record, "conditions")), {}};
        SweepRow row{plan.pointAt(varied, static_cast<int>(repeat)),
                     static_cast<PointStatus>(choice(record, "status", pointStatusNames())),
                     {},
                     text(record, "notes")};
        for (const Quantity& quantity : method.quantities)
            for (const SweepColumn& column : quantity.columns())
                if (const auto value = number(record, column.key, quantity.scale))
                    row.values[column.key] = {*value, number(record, column.key + "_error")};
        return row;
    }

private:
    void requireColumn(const std::string& key) const {
        if (!columns_.contains(key))
            throw InputError("it has no column " + inQuotes(key));
    }

    [[noreturn]] void reject(const CsvRecord& record, const std::string& key,
                             const std::string& expected) const {
        throw InputError(key + " is " + inQuotes(text(record, key)) + ", but must be " + expected);
    }

    [[nodiscard]] std::size_t choice(const CsvRecord& record, const std::string& key,
                                     const std::vector<std::string>& names) const {
        const auto found = std::ranges::find(names, lowerCase(text(record, key)));
        if (found == names.end())
            reject(record, key, "one of " + joined(names, ", "));
        return found - names.begin();
    }

    [[nodiscard]] std::optional<double> number(const CsvRecord& record, const std::string& key,
                                               QuantityScale scale = QuantityScale::Linear) const {
        const std::string cell = text(record, key);
        // R and pandas may save an empty cell as one of these.
        if (cell.empty() || cell == "NA" || lowerCase(cell) == "nan")
            return std::nullopt;
        const bool percent = cell.ends_with('%');
        std::optional<double> value = parseNumber(cell.substr(0, cell.size() - (percent ? 1 : 0)));
        if (!value)
            reject(record, key, "a number, without thousands separators");
        *value /= percent ? 100 : 1;
        constexpr double mostRuns = 1e7;
        if (scale == QuantityScale::Count &&
            (*value < 0 || *value > mostRuns || *value != std::floor(*value)))
            reject(record, key, "a whole number from 0 to " + formatNumber(mostRuns));
        if (scale == QuantityScale::ShareOfA && (*value < 0 || *value > 1))
            reject(record, key, "from 0 to 1");
        return value;
    }

    std::map<std::string, std::size_t> columns_;
    std::vector<Parameter> varied_;
};

/// A spreadsheet's user may have dropped a varied parameter's column, which leaves rows that claim
/// other conditions than they had. The seed, which is a hash of them, gives that away.
void checkSeedOfRow(const SweepRow& row, const std::string& cell) {
    const auto stored = parseWholeNumber(cell);
    const bool allDigits = cell.find_first_not_of("0123456789") == std::string::npos;
    if (stored && allDigits && *stored != row.point.seed())
        throw InputError(
            "point_seed does not belong to the row's parameters and repeat; one of "
            "them has been changed, rounded or removed. If that was meant, empty point_seed");
}

} // namespace

std::string sweepCsvLine(const SweepResults& results, const SweepRow& row) {
    const std::vector<Setting> place = results.placeOf(row.point);
    TableRow cells;
    for (const Setting& setting : place)
        if (const auto number = parseNumber(setting.text);
            number && formatNumber(*number) == setting.text)
            cells.emplace_back(*number);
        else
            cells.emplace_back(setting.text);
    cells.emplace_back(static_cast<double>(row.point.repeat));
    cells.emplace_back(pointStatusNames().at(static_cast<std::size_t>(row.status)));
    for (const Quantity& quantity : results.method().quantities)
        for (const SweepColumn& column : quantity.columns()) {
            const Estimate absent{std::nan(""), std::nullopt}; // What is not finite is left empty.
            const Estimate& found =
                row.values.contains(column.key) ? row.values.at(column.key) : absent;
            cells.emplace_back(found.value);
            if (quantity.hasErrors())
                cells.emplace_back(found.errorOrInfinity());
            if (quantity.countedIn.empty())
                continue;
            // These follow from the counts, and are not read back.
            const auto share = statementIn(row.values, quantity, column.subject);
            const Credible interval = share && share->counts
                                          ? shareInterval(*share->counts)
                                          : Credible{{}, absent.value, absent.value};
            cells.insert(cells.end(), {interval.low, interval.high});
        }
    for (const std::string& text : {row.notes, results.method().name, results.options(),
                                    settingsText(settingsLeadingTo(row.point.parameters, place)),
                                    std::to_string(row.point.seed())})
        cells.emplace_back(text);
    return csvLine(cells);
}

std::string sweepCsv(const SweepResults& results) {
    std::string csv = toCsv({sweepHeadings(results), {}});
    for (const SweepRow& row : results.rows())
        csv += sweepCsvLine(results, row);
    return csv;
}

StoredSweep parseSweep(std::string_view bytes) {
    std::optional<CsvSheet> sheet = readCsv(bytes, [](const CsvRecord& record) {
        return record.cells.size() > 1 &&
               std::ranges::count(record.cells, "command", columnKey) > 0;
    });
    if (!sheet)
        throw InputError("it is not a sweep: no row has the heading \"command\"");
    const SweepRowReader reader(*sheet);
    StoredSweep stored{std::nullopt, sheet->header.line > 1};
    for (const CsvRecord& record : sheet->rows) {
        const bool mayBeCut = sheet->endsMidLine && &record == &sheet->rows.back();
        const std::string seed = reader.text(record, "point_seed");
        if (record.cells == sheet->header.cells ||
            (mayBeCut && seed.empty() && sheet->column("point_seed")))
            continue;
        if (reader.text(record, "command").empty() && reader.text(record, "status").empty()) {
            stored.annotated = true;
            continue;
        }
        if (sheet->separator == ',')
            sheet->checkWidth(record);
        try {
            const SweepResults method = reader.methodOf(record);
            SweepResults& results =
                stored.results ? *stored.results : stored.results.emplace(method);
            if (!method.hasMethodOf(results))
                throw InputError("its command or options differ from those of the rows above");
            const SweepRow row = reader.row(record, results.method());
            const bool seedIsCut = mayBeCut && std::to_string(row.point.seed()).starts_with(seed);
            checkSeedOfRow(row, seedIsCut ? "" : seed);
            results.add(row);
        } catch (const InputError& error) {
            throw InputError("line " + std::to_string(record.line) + ": " + error.what());
        }
        stored.annotated = stored.annotated || record.cells.size() > sheet->header.cells.size();
    }
    if (stored.results)
        for (const std::string& heading : sheet->header.cells)
            if (std::ranges::count(sweepHeadings(*stored.results), columnKey(heading)) == 0)
                stored.annotated = true;
    return stored;
}

SweepResults readSweep(const std::filesystem::path& path) {
    const std::string bytes = readFile(path, sweepByteLimit);
    try {
        StoredSweep stored = parseSweep(bytes);
        if (!stored.results)
            throw InputError("it has no points yet");
        return *std::move(stored.results);
    } catch (const InputError& error) {
        throw InputError("cannot read a sweep from " + inQuotes(path.string()) + ": " +
                         error.what());
    }
}

} // namespace dimerlab
