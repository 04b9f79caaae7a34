#pragma once

#include <string_view>
#include <vector>

namespace dimerlab {

struct PresetSource {
    std::string_view name;
    std::string_view json;
};

/// The files of `presets/`, in menu order.
struct PresetSources {
    std::vector<PresetSource> basics;
    std::vector<PresetSource> pastThePaper;
    std::vector<PresetSource> retired;
};

/// The build generates the definition.
PresetSources presetSources();
/// The playlist `presets/playlists/lab-hour.json`.
std::string_view labHourSource();

} // namespace dimerlab
