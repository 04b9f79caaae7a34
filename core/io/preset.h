#pragma once

#include "core/model/parameter_specs.h"

#include <string>
#include <string_view>
#include <vector>

namespace dimerlab {

/// Conditions, a seed and a playing speed, with a few words on what they show.
struct Preset {
    std::string name; ///< The file's name without `.json`; what `--preset` takes.
    std::string title;
    std::string description;
    Parameters parameters;
    double speed = 5000; ///< Time units a second in the window.

    bool operator==(const Preset&) const = default;
};

/// The presets built into the program. The window starts on the first.
const std::vector<Preset>& builtInPresets();

/// A built-in preset by name or title, or else a file. Throws InputError.
Preset loadPreset(std::string_view nameOrPath);

/// Reads the bytes of a preset file. Throws InputError.
Preset parsePreset(std::string_view bytes, std::string_view name);

} // namespace dimerlab
