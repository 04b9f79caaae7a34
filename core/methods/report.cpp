#include "core/methods/report.h"

#include "core/text/ensure.h"
#include "core/text/text.h"

namespace dimerlab {
namespace {

std::string keyOfSubject(About subject) {
    constexpr std::array keys{"A", "B", "any"};
    return keys.at(static_cast<std::size_t>(subject));
}

Json numberOrNull(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

} // namespace

Json jsonOf(const Quantity& quantity, const std::optional<Estimate>& estimate,
            const std::optional<Statement>& statement) {
    Json value = estimate ? Json(estimate->value) : Json();
    if (!quantity.hasErrors())
        return value;
    Json entry{{"value", value}, {"error", estimate ? numberOrNull(estimate->error) : Json()}};
    if (!quantity.countedIn.empty())
        entry["low"] = entry["high"] = nullptr;
    if (statement && statement->counts) {
        const Credible interval = shareInterval(*statement->counts);
        entry["low"] = interval.low;
        entry["high"] = interval.high;
    }
    return entry;
}

void Report::add(const Quantity& quantity, About subject, const std::optional<Estimate>& estimate) {
    addColumn(quantity, subject, estimate);
    const std::optional<Statement> statement = statementIn(values, quantity, subject);
    const Json entry = quantity.scale == QuantityScale::Count && estimate
                           ? Json(std::lround(estimate->value))
                           : jsonOf(quantity, estimate, statement);
    if (subject == About::Study)
        json[quantity.key] = entry;
    else if (nesting == Nesting::SpeciesFirst)
        json[keyOfSubject(subject)][quantity.key] = entry;
    else
        json[quantity.key][keyOfSubject(subject)] = entry;

    if (statement)
        found.push_back({quantity, subject,
                         quantity.scale == QuantityScale::Count
                             ? Statement{{statement->estimate.value, 0.0}}
                             : *statement});
}

/// Only finite numbers are kept, since a file could not give the others back.
void Report::addColumn(const Quantity& quantity, About subject, std::optional<Estimate> estimate) {
    ensure(std::ranges::count(quantity.about, subject) > 0,
           "a quantity has a column for its value");
    if (!estimate || !std::isfinite(estimate->value))
        return;
    if (!quantity.hasErrors() || !std::isfinite(estimate->errorOrInfinity()))
        estimate->error.reset();
    values[quantity.columnOf(subject)] = *estimate;
}

void Report::addCurve(About subject, const std::vector<TableRow>& rows) {
    Table& main = tables.at(0).table;
    json[keyOfSubject(subject)] =
        listsOf({{main.columns.begin() + 1, main.columns.begin() + 4}, rows});
    for (TableRow row : rows) {
        row.insert(row.begin(), keyOfSubject(subject));
        main.rows.push_back(std::move(row));
    }
}

void Report::addStatus(const StudyStatus& status) {
    json["finished"] = status.finished;
    json["notes"] = status.notes;
}

std::vector<Finding> Report::findings() const {
    constexpr std::array names{"A", "B", "either", ""};
    std::vector<Finding> labelled;
    for (const auto& [quantity, subject, statement] : found)
        if (!quantity.label.empty())
            labelled.push_back(
                {replaced(quantity.label, "%", names.at(static_cast<std::size_t>(subject))),
                 statement});
    return labelled;
}

Json listOf(const Table& table, std::size_t column) {
    Json list = Json::array();
    for (const TableRow& row : table.rows)
        if (const auto* number = std::get_if<double>(&row.at(column)))
            list.push_back(table.columns.at(column) == "size" ? Json(std::lround(*number))
                                                              : Json(*number));
        else
            list.push_back(nullptr);
    return list;
}

Json listsOf(const Table& table) {
    Json lists;
    for (std::size_t column = 0; column < table.columns.size(); ++column)
        lists[table.columns[column]] = listOf(table, column);
    return lists;
}

TableCell cellOf(const std::optional<double>& value) {
    return value && std::isfinite(*value) ? TableCell(*value) : TableCell();
}

} // namespace dimerlab
