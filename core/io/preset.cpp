#include "core/io/preset.h"

#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/io/parameters_json.h"
#include "core/io/preset_sources.h"
#include "core/model/input_error.h"
#include "core/model/text.h"

namespace dimerlab {
namespace {

constexpr std::uint64_t presetFormat = 1;
constexpr std::size_t presetByteLimit = 1 << 20;

} // namespace

Preset parsePreset(std::string_view bytes, std::string_view name) {
    const JsonDocument document(bytes);
    const JsonValue root = document.root();
    root.checkFormat(presetFormat);
    root.allowOnly({"format", "title", "description", "parameters", "speed"});

    Preset preset;
    preset.name = preset.title = name;
    if (const auto title = root.find("title"))
        preset.title = title->text();
    if (const auto description = root.find("description"))
        preset.description = description->text();
    if (const auto speed = root.find("speed"))
        preset.speed = speed->number({0.001, 1e9});
    preset.parameters = withSettings({}, readSettings(root.at("parameters")));
    return preset;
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
