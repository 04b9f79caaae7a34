#include "app/cli/command.h"
#include "core/io/parameters_json.h"
#include "core/io/preset.h"
#include "core/io/table.h"
#include "core/version.h"

#include <nlohmann/json.hpp>

#include <iostream>

namespace dimerlab::cli {
namespace {

ExitStatus listPresets(const Arguments& arguments, const std::stop_token& /*stop*/) {
    Json list = Json::array();
    Table table{{"name", "title", "mu", "epsilon_a", "epsilon_b", "alpha", "seed", "group"}, {}};
    const auto add = [&](const Preset& preset, const std::string& group) {
        list.push_back({{"name", preset.name},
                        {"title", preset.title},
                        {"group", group},
                        {"description", preset.description},
                        {"parameters", toJson(preset.parameters)}});
        TableRow& row = table.rows.emplace_back(TableRow{preset.name, preset.title});
        for (const Parameter shown : {Parameter::Mu, Parameter::EpsilonA, Parameter::EpsilonB,
                                      Parameter::Alpha, Parameter::Seed})
            row.emplace_back(valueText(preset.parameters, shown));
        row.emplace_back(group);
    };
    for (const LessonGroup& group : lessonGroups())
        for (const Preset& preset : group.lessons)
            add(preset, std::string(group.title));
    for (const Preset& preset : retiredPresets())
        add(preset, "Retired");
    if (arguments.has("--json"))
        std::cout << Json{{"version", version}, {"presets", list}}.dump(2) << '\n';
    else
        std::cout << toText(table);
    return ExitStatus::Done;
}

} // namespace

Command presetsCommand() {
    return {"presets",
            "List the built-in presets.",
            {{"--json", "", "Print one JSON object instead of a table."}},
            listPresets};
}

} // namespace dimerlab::cli
