#pragma once

#include "core/io/lesson.h"
#include "core/run/ending.h"
#include "core/run/watcher.h"

#include <span>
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
    Lesson lesson{};
    /// Planted on the empty lattice before the first move.
    std::vector<edit::Plant> nuclei{};
    Showing show{};

    bool operator==(const Preset&) const = default;
};

/// The lessons built into the program. The window starts on the first.
const std::vector<Preset>& builtInPresets();

struct LessonGroup {
    std::string_view title;
    std::span<const Preset> lessons;
};

/// The built-in lessons in their order, under the headings of a list.
std::vector<LessonGroup> lessonGroups();

/// The conditions of released lessons that are now part of another. No list offers them as
/// lessons, but their names still work.
const std::vector<Preset>& retiredPresets();

/// A built-in or retired preset by name or title, or else a file. Throws InputError.
Preset loadPreset(std::string_view nameOrPath);

/// Reads the bytes of a preset file. Throws InputError.
Preset parsePreset(std::string_view bytes, std::string_view name);

/// The text of a preset file, which parsePreset reads back.
std::string presetText(const Preset& preset);

/// The conditions that the preset compares its own with. They have the usual seed.
std::vector<Parameters> pinnedBy(const Preset& preset);

/// The whole window, with no lesson. Its name is "explore".
Preset freeExploration(const Parameters& parameters);
bool isExploration(const Preset& preset);

/// For the preset's run, as it stands now.
EndWatch endWatchOf(const Preset& preset, const RecordedRun& run);

/// The preset's run at time 0, with its nuclei planted. `parameters` takes the place of its own; a
/// nucleus that lies outside their lattice is left out.
RecordedRun startRun(const Preset& preset, const Parameters& parameters,
                     EngineChoice engine = EngineChoice::Auto, const Watcher& watcher = {});

} // namespace dimerlab
