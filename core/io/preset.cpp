#include "core/io/preset.h"

#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/io/lattice_json.h"
#include "core/io/parameters_json.h"
#include "core/io/preset_sources.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <nlohmann/json.hpp>

namespace dimerlab {
namespace {

constexpr std::uint64_t presetFormat = 3;
constexpr double fastestSpeed = 1e9;
constexpr std::size_t presetByteLimit = 1 << 20;

/// A lesson without these is written as format 2, which earlier releases read.
bool needsFormat3(const Preset& preset) {
    const Showing& show = preset.show;
    return show.boxes != BoxLayout::Single || !show.pinned.empty() || show.opensAt > 0 ||
           std::ranges::any_of(preset.nuclei, &edit::Plant::isSlab);
}

std::vector<Preset> parsedPresets(std::initializer_list<std::vector<PresetSource>> lists) {
    std::vector<Preset> parsed;
    for (const std::vector<PresetSource>& list : lists)
        for (const PresetSource& source : list)
            parsed.push_back(parsePreset(source.json, source.name));
    return parsed;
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
    if (const auto show = root.find("show")) {
        preset.show = readShowing(*show);
        show->check([&] {
            for (const Parameters& pinned : pinnedBy(preset))
                validate(pinned);
        });
    }
    if (const auto lesson = root.find("lesson"))
        preset.lesson = readLesson(*lesson, preset.nuclei.size());
    return preset;
}

std::string presetText(const Preset& preset) {
    Json json{{"format", needsFormat3(preset) ? presetFormat : 2},
              {"title", preset.title},
              {"description", preset.description},
              {"parameters", toJson(preset.parameters)},
              {"speed", std::min(preset.speed, fastestSpeed)}};
    for (const edit::Plant& planted : preset.nuclei)
        json["nuclei"].push_back(toJson(planted));
    json["show"] = toJson(preset.show);
    json["lesson"] = toJson(preset.lesson);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::vector<Parameters> pinnedBy(const Preset& preset) {
    std::vector<Parameters> pinned;
    for (const std::vector<Setting>& settings : preset.show.pinned) {
        const Parameters edited = withSettings(preset.parameters, settings);
        pinned.push_back({edited.conditions, edited.size});
    }
    return pinned;
}

Preset freeExploration(const Parameters& parameters) {
    return {"explore", "Free exploration", "", parameters};
}

bool isExploration(const Preset& preset) {
    return preset == freeExploration(preset.parameters);
}

EndWatch endWatchOf(const Preset& preset, const RecordedRun& run) {
    return {preset.lesson.stop, preset.nuclei, preset.speed, run};
}

RecordedRun startRun(const Preset& preset, const Parameters& parameters, EngineChoice engine,
                     const Watcher& watcher) {
    RecordedRun run(parameters, engine);
    for (const edit::Plant& planted : preset.nuclei) {
        watcher.reach(static_cast<double>(run.edits().size()) /
                      static_cast<double>(preset.nuclei.size()));
        edit::Plant fitted = planted;
        if (parameters.size != preset.parameters.size) // Its solution filled another box.
            fitted.solution.clear();
        if (parameters.size.contains(planted.centre))
            run.apply(fitted);
    }
    return run;
}

const std::vector<Preset>& builtInPresets() {
    static const std::vector<Preset> presets =
        parsedPresets({presetSources().basics, presetSources().pastThePaper});
    return presets;
}

std::vector<LessonGroup> lessonGroups() {
    const std::span lessons(builtInPresets());
    const std::size_t basics = presetSources().basics.size();
    return {{"The basics", lessons.first(basics)}, {"Past the paper", lessons.subspan(basics)}};
}

const std::vector<Preset>& retiredPresets() {
    static const std::vector<Preset> presets = parsedPresets({presetSources().retired});
    return presets;
}

Preset loadPreset(std::string_view nameOrPath) {
    std::string wanted = lowerCase(trimmed(nameOrPath));
    if (wanted == "impurities as seeds") // The title under which it was released.
        wanted = "seeding-impurities";
    if (Preset free = freeExploration(builtInPresets().front().parameters);
        wanted == free.name || wanted == lowerCase(free.title))
        return free;
    std::vector<std::string> names;
    for (const std::vector<Preset>* presets : {&builtInPresets(), &retiredPresets()})
        for (const Preset& preset : *presets) {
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
