#include "app/cli/sweep_output.h"

#include "app/cli/figure_flags.h"
#include "core/io/files.h"
#include "core/io/parameters_json.h"
#include "core/io/settings_text.h"
#include "core/io/table.h"
#include "core/methods/report.h"
#include "core/text/text.h"
#include "ui/plots/sweep_plots.h"

#include <nlohmann/json.hpp>

#include <iostream>

namespace dimerlab::cli {
namespace {

Json sweptValueJson(const Setting& setting) {
    const ParameterSpec& declared = spec(setting.parameter);
    if (declared.whole || declared.id == Parameter::Seed)
        return parseWholeNumber(setting.text).value();
    const auto number = declared.real ? parseNumber(setting.text) : std::nullopt;
    return number ? Json(*number) : Json(setting.text);
}

Json sweepCellJson(const SweepCell& cell, const Method& method) {
    Json json = Json::object();
    for (const Setting& setting : cell.point.varied)
        json[std::string(spec(setting.parameter).key)] = sweptValueJson(setting);
    json["finished"] = cell.finished;
    json["failed"] = cell.failed;
    for (const Quantity& quantity : method.quantities)
        for (const SweepColumn& column : quantity.columns()) {
            const auto found = cell.values.find(column.key);
            json[column.key] = jsonOf(
                quantity, found == cell.values.end() ? std::nullopt : std::optional(found->second),
                statementIn(cell.values, quantity, column.subject));
        }
    json["notes"] = cell.notes;
    return json;
}

/// Its points are left to writeSweepJson.
Json sweepJson(const SweepOutput& output, const std::vector<SweepCell>& cells, const Setup& setup) {
    Json json = resultHeader(cells.front().point.parameters, setup.engine);
    // Only what all the points share is a parameter of the sweep.
    for (const SweepCell& cell : cells) {
        const Json own = toJson(cell.point.parameters);
        Json shared = Json::object();
        for (const auto& entry : (&cell == cells.data() ? own : json["parameters"]).items())
            if (own.contains(entry.key()) && own[entry.key()] == entry.value())
                shared[entry.key()] = entry.value();
        json["parameters"] = shared;
    }
    json["command"] = output.results.method().name;
    json["options"] = output.results.options();
    for (const SweepAxis& axis : output.plan.axes)
        for (const std::string& value : axis.values)
            json["vary"][std::string(spec(axis.parameter).key)].push_back(
                sweptValueJson({axis.parameter, value}));
    json["repeats"] = output.plan.repeats;
    json["points"] = Json::array();
    const SweepTally tally = tallyOf(cells, output.plan);
    json["failed"] = tally.failed;
    json["finished"] = tally.finished + tally.failed == tally.planned;
    json["notes"] = output.notes;
    return json;
}

/// A point at a time, since a tree of them all takes many times the memory of their text.
void writeSweepJson(const Json& frame, const std::vector<SweepCell>& cells, const Method& method,
                    const std::function<void(const std::string&)>& write) {
    const auto textOf = [](const Json& json) {
        return json.dump(2, ' ', false, Json::error_handler_t::replace);
    };
    constexpr std::string_view opening = "\n  \"points\": [";
    const std::string text = textOf(frame);
    const std::size_t gap = text.find(opening) + opening.size();
    write(text.substr(0, gap));
    for (const SweepCell& cell : cells)
        write(replaced((&cell == cells.data() ? "\n" : ",\n") + textOf(sweepCellJson(cell, method)),
                       "\n", "\n    "));
    write("\n  " + text.substr(gap) + '\n');
}

/// Notes are numbered, since most points that have one have the same.
void printSweep(const SweepOutput& output, const std::vector<SweepCell>& cells) {
    std::vector<SweepColumn> columns = output.plotted.columns();
    std::erase_if(columns, [&](const SweepColumn& column) {
        return std::ranges::none_of(cells, [&](const SweepCell& cell) {
            return statementIn(cell.values, output.plotted, column.subject).has_value();
        });
    });
    Table table;
    for (const SweepAxis& axis : output.plan.axes)
        table.columns.emplace_back(spec(axis.parameter).key);
    for (const SweepColumn& column : columns)
        table.columns.push_back(column.key);
    table.columns.emplace_back("status");

    std::vector<std::string> footnotes;
    for (const SweepCell& cell : cells) {
        TableRow& row = table.rows.emplace_back();
        for (const Setting& setting : cell.point.varied)
            row.emplace_back(setting.text);
        for (const SweepColumn& column : columns)
            if (const auto found = statementIn(cell.values, output.plotted, column.subject); !found)
                row.emplace_back();
            else if (output.plotted.hasErrors())
                row.emplace_back(found->text());
            else
                row.emplace_back(found->estimate.value);
        std::string status = cell.failed > 0 ? "failed" : "finished";
        if (cell.failed == 0 && cell.finished < output.plan.repeats)
            status = std::to_string(cell.finished) + " of " + std::to_string(output.plan.repeats);
        if (!cell.notes.empty()) {
            const auto rank = std::ranges::find(footnotes, cell.notes) - footnotes.begin();
            if (rank == std::ssize(footnotes))
                footnotes.push_back(cell.notes);
            status += " (" + std::to_string(rank + 1) + ")";
        }
        row.emplace_back(status);
    }

    std::vector<std::string> heading{output.results.method().name, output.results.options(),
                                     settingsText(output.plan.fixed)};
    std::erase(heading, "");
    std::cout << joined(heading, " ") << "\n\n" << toText(table);
    for (std::size_t i = 0; i < footnotes.size(); ++i)
        std::cout << (i == 0 ? "\n(" : "(") << i + 1 << ") " << footnotes[i] << '\n';
    for (const std::string& note : output.notes)
        std::cout << '\n' << note << '\n';
}

} // namespace

void reportSweep(const SweepOutput& output, const Setup& setup, const std::filesystem::path& csv) {
    const std::vector<SweepCell> cells = output.results.cells(output.plan);
    const Json frame = sweepJson(output, cells, setup);
    const Method& method = output.results.method();
    const std::string stem = (csv.parent_path() / csv.stem()).string();
    std::vector<std::string> written{inQuotes(csv.string())};
    const auto save = [&] {
        AtomicFile file(stem + ".json");
        writeSweepJson(frame, cells, method,
                       [&file](const std::string& text) { file.write(text); });
        file.commit();
        const auto qt = startQt();
        for (const auto& [name, plot] : ui::sweepCharts(output.plan, cells, output.plotted)) {
            const std::string path = name.empty() ? stem : joined({stem, name}, "-");
            saveChart({plot, cells.front().point.parameters}, path);
            written.push_back(inQuotes(path + ".png"));
        }
    };
    saveThenPrint(save, [&] {
        if (setup.json)
            writeSweepJson(frame, cells, method,
                           [](const std::string& text) { std::cout << text; });
        else
            printSweep(output, cells);
    });
    if (!setup.json)
        std::cout << "\nWrote " << joined(written, ", ") << ".\n";
}

} // namespace dimerlab::cli
