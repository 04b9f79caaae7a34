#pragma once

#include <string_view>
#include <vector>

namespace dimerlab {

struct PresetSource {
    std::string_view name;
    std::string_view json;
};

/// The files of `presets/`, in menu order. The build generates the definition.
std::vector<PresetSource> presetSources();
/// The playlist `presets/playlists/lab-hour.json`.
std::string_view labHourSource();

} // namespace dimerlab
