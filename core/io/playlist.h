#pragma once

#include "core/io/preset.h"

#include <filesystem>

namespace dimerlab {

struct PlaylistEntry {
    Preset lesson;
    std::string source; ///< The name of a built-in lesson, or the absolute path of a file.
    std::string task{}; ///< What students are to find out with it. It may be empty.

    bool operator==(const PlaylistEntry&) const = default;
};

/// Lessons in the order in which they are given.
struct Playlist {
    std::string title; ///< It may be empty.
    std::vector<PlaylistEntry> entries;

    bool operator==(const Playlist&) const = default;
};

/// Every built-in lesson.
Playlist allLessons();

/// Whether this is a folder, a playlist's file or the name of the built-in one, "lab-hour".
bool isPlaylist(const std::string& nameOrPath);

/// One after another: lessons by name or file, playlists, and folders. A folder gives its lessons
/// in the order of their names, with 2 before 10. Throws InputError, and never returns an empty
/// list.
Playlist loadPlaylist(const std::vector<std::string>& namesOrPaths);

/// Reads the bytes of a playlist file, which names other files relative to its folder.
Playlist parsePlaylist(std::string_view bytes, const std::filesystem::path& folder);
std::string playlistText(const Playlist& playlist, const std::filesystem::path& folder);

} // namespace dimerlab
