#include "core/paper/tables.h"

#include "core/io/parameters_json.h"
#include "core/methods/catalog.h"
#include "core/text/text.h"

#include <nlohmann/json.hpp>

namespace dimerlab::paper {
namespace {

Table snapshotTable(const SnapshotOptions& options, const SnapshotResult& result) {
    Table table{{"seed", "shown", "time", "density_a", "density_b", "largest_a", "largest_b"}, {}};
    for (std::size_t index = 0; index < result.runs.size(); ++index) {
        const SnapshotRun& run = result.runs[index];
        for (std::size_t moment = 0; moment < run.readings.size(); ++moment) {
            const auto& [coverage, largest] = run.readings[moment];
            table.rows.push_back({std::to_string(run.seed), index == result.shown ? 1.0 : 0.0,
                                  static_cast<double>(options.times.at(moment)),
                                  coverage[Species::A], coverage[Species::B],
                                  static_cast<double>(largest[Species::A]),
                                  static_cast<double>(largest[Species::B])});
        }
    }
    return table;
}

Report partReport(const SnapshotResult& result) {
    Report report{.json = {{"runs", result.runs.size()}}};
    if (!result.runs.empty())
        report.json["shown_seed"] = result.runs[result.shown].seed;
    return report;
}

Report partReport(const RateResult& result) {
    return reportOf(RatesForBatch{result});
}

Report partReport(const auto& result) {
    return reportOf(result);
}

/// The panels' tables one under another, behind a column that tells them apart.
template <class Result, std::size_t Count>
Table stacked(const std::string& column, const std::array<double, Count>& values,
              const std::array<Result, Count>& results) {
    Table all;
    for (std::size_t panel = 0; panel < Count; ++panel) {
        Table one = partReport(results.at(panel)).tables.front().table;
        all.columns = one.columns;
        for (TableRow& row : one.rows) {
            row.insert(row.begin(), values.at(panel));
            all.rows.push_back(std::move(row));
        }
    }
    all.columns.insert(all.columns.begin(), column);
    return all;
}

Table outcomeTable(const Results& results) {
    Table table{{"alpha", "quantity", "size", "share_a", "share_b", "error"}, {}};
    for (std::size_t panel = 0; panel < rateAlphas.size(); ++panel) {
        const auto add = [&](const char* quantity, int size, const Estimate& red) {
            table.rows.push_back({rateAlphas.at(panel), quantity, static_cast<double>(size),
                                  red.value, 1 - red.value, cellOf(red.error)});
        };
        for (const OutcomePoint& point : results.rates.at(panel).outcome)
            add("probability", point.size, point.probabilityA);
        if (const auto& either = results.fractions.at(panel).either)
            for (const RatePoint& point : either->points)
                add("fraction", point.size, point.fractionA);
    }
    return table;
}

template <class Result>
std::vector<std::string> doubtsAbout(const Result& result) {
    return result.status.notes;
}

/// A run for φ ends at a size of our choice, and its first note would only say that it has no K.
std::vector<std::string> doubtsAbout(const RateResult& result) {
    std::vector<std::string> notes = result.status.notes;
    if (result.either && result.either->end == FluxEnd::SizeLimit && !notes.empty())
        notes.erase(notes.begin());
    return notes;
}

Json comparisonJson(const Comparison& row) {
    // A number that is not finite is written as null.
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    const Estimate ours = row.ours.value_or(Estimate{none, none});
    return {{"figure", row.figure},
            {"quantity", row.quantity},
            {"paper", row.published},
            {"paper_low", row.claim.low},
            {"paper_high", row.claim.high},
            {"ours", {{"value", ours.value}, {"error", ours.error.value_or(none)}}},
            {"errors_apart", errorsApart(row.claim, row.ours).value_or(none)},
            {"verdict", verdictName(row.verdict())}};
}

} // namespace

Table figureTable(int figure, const Plan& plan, const Results& results) {
    switch (figure) {
    case 2:
        return snapshotTable(plan.snapshots.options, results.snapshots);
    case 3:
        return stacked("epsilon_a", barrierEpsilons, results.barriers);
    case 4:
        return reportOf(results.coexistence).tables.front().table;
    case 5:
        return reportOf(results.density).tables.front().table;
    case 6:
        return stacked("alpha", rateAlphas, results.rates);
    case 7:
        return outcomeTable(results);
    default:
        throw std::out_of_range("the paper has no results in Fig. " + std::to_string(figure));
    }
}

std::vector<Finding> figureFindings(int figure, const Plan& plan, const Results& results) {
    std::vector<Finding> findings;
    forEachPart(plan, results, [&](int of, const auto& part, const auto& result) {
        if (of == figure)
            for (const auto& [label, statement] : partReport(result).findings())
                findings.push_back({part.title + ": " + label, statement});
    });
    return findings;
}

std::vector<std::string> notesOf(const Plan& plan, const Results& results) {
    std::vector<std::string> notes;
    forEachPart(plan, results, [&](int figure, const auto& part, const auto& result) {
        for (const std::string& note : doubtsAbout(result))
            notes.push_back("Fig. " + std::to_string(figure) + ", " + part.title + ". " + note);
    });
    return notes;
}

Table readableTable(const std::vector<Comparison>& rows) {
    Table table{{"Fig.", "Quantity", "Paper", "Ours", "Verdict"}, {}};
    for (const Comparison& row : rows)
        table.rows.push_back({std::to_string(row.figure), row.quantity, row.published,
                              row.oursText(), row.verdictText()});
    return table;
}

Table numericTable(const std::vector<Comparison>& rows) {
    Table table{{"figure", "key", "quantity", "paper", "paper_low", "paper_high", "value", "error",
                 "errors_apart", "verdict"},
                {}};
    for (const Comparison& row : rows)
        table.rows.push_back(
            {static_cast<double>(row.figure), row.key, row.quantity, row.published, row.claim.low,
             row.claim.high, row.ours ? TableCell(row.ours->value) : TableCell(),
             row.ours ? cellOf(row.ours->error) : TableCell(),
             cellOf(errorsApart(row.claim, row.ours)), verdictName(row.verdict())});
    return table;
}

Json paperJson(const Plan& plan, const Results& results, EngineChoice engine) {
    Json json = resultHeader(plan.coexistence.parameters, engine);
    json["effort"] = effortName(plan.effort);
    for (const Comparison& row : compare(results))
        json["comparison"][row.key] = comparisonJson(row);
    forEachPart(plan, results, [&](int /*figure*/, const auto& part, const auto& result) {
        Json& own = json["parts"][part.name] = {{"parameters", toJson(part.parameters)}};
        own.update(partReport(result).json);
    });
    json["notes"] = notesOf(plan, results);
    return json;
}

} // namespace dimerlab::paper
