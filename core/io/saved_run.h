#pragma once

#include "core/run/recorded_run.h"
#include "core/run/watcher.h"

#include <filesystem>
#include <string>

namespace dimerlab {

struct SavedRun {
    /// Its last keyframe is where the run was saved, and where it resumes.
    RunRecord record;
    /// The name of the built-in preset that it began as, if any, so that its lesson can be shown.
    std::string preset;
};

inline constexpr std::size_t savedRunByteLimit = std::size_t{256} << 20;

/// How many lattices go into a file. Fewer make it smaller, and moments in it slower to reach.
inline constexpr std::size_t usualSavedKeyframes = 32;

/// Versioned JSON. Keeps the last keyframe and an even selection of the others.
std::string savedRunText(const SavedRun& run, std::size_t keyframes = usualSavedKeyframes);

/// Throws InputError, naming the place, for anything that is cut, overlapping, out of range or of
/// a newer format.
SavedRun parseSavedRun(std::string_view bytes, const Watcher& watcher = {});

/// Whether the bytes are JSON that calls itself a saved run, rather than a preset.
/// Throws InputError for broken JSON.
bool isSavedRun(std::string_view bytes);

/// Throws InputError, with the file's name.
SavedRun loadRun(const std::filesystem::path& path, const Watcher& watcher = {});
/// Atomic. Throws std::runtime_error, with the file's name and the cause.
void saveRun(const std::filesystem::path& path, const SavedRun& run);

} // namespace dimerlab
