#include "core/io/preset.h"

#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/io/parameters_json.h"
#include "core/io/preset_sources.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <nlohmann/json.hpp>

namespace dimerlab {
namespace {

constexpr std::uint64_t presetFormat = 1;
constexpr double fastestSpeed = 1e9;
constexpr std::size_t presetByteLimit = 1 << 20;

/// In the order of ParameterGroup, after Basic.
constexpr std::array extensionWords{"walls", "impurities", "transport", "interactions"};

Showing readShowing(const JsonValue& value) {
    value.allowOnly({"extension", "depletion"});
    Showing show;
    if (const auto extension = value.find("extension"))
        show.extension = static_cast<ParameterGroup>(
            1 + extension->choice({extensionWords.begin(), extensionWords.end()}));
    if (const auto depletion = value.find("depletion"))
        show.depletion = static_cast<Species>(depletion->choice({"A", "B"}));
    return show;
}

Lesson readLesson(const JsonValue& value) {
    value.allowOnly({"notice", "try"});
    Lesson lesson;
    if (const auto notice = value.find("notice"))
        for (const JsonValue& item : notice->items())
            lesson.toNotice.push_back(item.text());
    if (const auto suggestions = value.find("try"))
        for (const JsonValue& item : suggestions->items()) {
            item.allowOnly({"text", "set"});
            const auto settings = item.find("set");
            lesson.toTry.push_back({item.at("text").text(),
                                    settings ? readSettings(*settings) : std::vector<Setting>()});
        }
    return lesson;
}

Json lessonJson(const Lesson& lesson) {
    Json suggestions = Json::array();
    for (const Suggestion& suggestion : lesson.toTry) {
        Json& json = suggestions.emplace_back(Json{{"text", suggestion.text}});
        for (const Setting& setting : suggestion.settings)
            json["set"][std::string(spec(setting.parameter).key)] = setting.text;
    }
    return {{"notice", lesson.toNotice}, {"try", suggestions}};
}

} // namespace

Preset parsePreset(std::string_view bytes, std::string_view name) {
    const JsonDocument document(bytes);
    const JsonValue root = document.root();
    root.checkFormat(presetFormat);
    if (root.find("kind"))
        throw InputError("it is a saved run, not a preset");
    root.allowOnly(
        {"format", "title", "description", "parameters", "speed", "nuclei", "show", "lesson"});

    Preset preset;
    preset.name = preset.title = name;
    if (const auto title = root.find("title"))
        preset.title = title->text();
    if (const auto description = root.find("description"))
        preset.description = description->text();
    if (const auto speed = root.find("speed"))
        preset.speed = speed->number({0.001, fastestSpeed});
    preset.parameters = readParameters(root.at("parameters"));
    if (const auto nuclei = root.find("nuclei"))
        for (const JsonValue& item : nuclei->items()) {
            preset.nuclei.push_back(readPlant(item, preset.parameters.size));
            item.check([&] { validateUnder(preset.nuclei.back(), preset.parameters); });
        }
    if (const auto show = root.find("show"))
        preset.show = readShowing(*show);
    if (const auto lesson = root.find("lesson"))
        preset.lesson = readLesson(*lesson);
    return preset;
}

std::string presetText(const Preset& preset) {
    Json json{{"format", presetFormat},
              {"title", preset.title},
              {"description", preset.description},
              {"parameters", toJson(preset.parameters)},
              {"speed", std::min(preset.speed, fastestSpeed)}};
    for (const edit::Plant& planted : preset.nuclei)
        json["nuclei"].push_back(toJson(planted));
    if (const auto group = preset.show.extension)
        json["show"]["extension"] = extensionWords.at(static_cast<std::size_t>(*group) - 1);
    if (const auto species = preset.show.depletion)
        json["show"]["depletion"] = name(*species);
    json["lesson"] = lessonJson(preset.lesson);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

RecordedRun startRun(const Preset& preset, const Parameters& parameters, EngineChoice engine,
                     const ExportControl& control) {
    RecordedRun run(parameters, engine);
    for (const edit::Plant& planted : preset.nuclei) {
        control.reach(static_cast<double>(run.edits().size()) /
                      static_cast<double>(preset.nuclei.size()));
        if (parameters.size.contains(planted.centre))
            run.apply(planted);
    }
    return run;
}

const std::vector<Preset>& builtInPresets() {
    static const std::vector<Preset> presets = [] {
        std::vector<Preset> parsed;
        for (const PresetSource& source : presetSources())
            parsed.push_back(parsePreset(source.json, source.name));
        return parsed;
    }();
    return presets;
}

Preset loadPreset(std::string_view nameOrPath) {
    const std::string wanted = lowerCase(trimmed(nameOrPath));
    std::vector<std::string> names;
    for (const Preset& preset : builtInPresets()) {
        if (wanted == preset.name || wanted == lowerCase(preset.title))
            return preset;
        names.push_back(preset.name);
    }

    const std::filesystem::path path(nameOrPath);
    std::error_code ignored;
    if (!exists(path, ignored) && !path.has_parent_path() && !wanted.ends_with(".json"))
        throw InputError("there is no preset or file " + inQuotes(nameOrPath) + "; " +
                         suggestion(nameOrPath, names));
    const std::string bytes = readFile(path, presetByteLimit);
    try {
        return parsePreset(bytes, path.stem().string());
    } catch (const InputError& error) {
        throw InputError(inQuotes(nameOrPath) + ": " + error.what());
    }
}

} // namespace dimerlab
