#pragma once

// The web page as a file: a finished program, with a place in it for a playlist.

#include "core/io/playlist.h"

namespace dimerlab {

/// A clause on why a lesson needs the desktop program. Empty if the page can give it.
std::string whyNotOnPage(const Preset& lesson);

/// Where the page lies for programs in this folder, whether built or installed. Throws
/// std::runtime_error, which says how to get it.
std::filesystem::path findWebPage(const std::filesystem::path& programFolder);

struct SharedPage {
    std::string html;
    std::size_t lessons = 0;
    std::vector<std::string> leftOut; ///< A sentence on each lesson that needs the desktop.

    /// "Wrote lessons.html, with 3 lessons."
    [[nodiscard]] std::string reportFor(const std::string& file) const;
};

/// The page in this file, with the playlist in the place of its own. Throws InputError if no
/// lesson is left, or if the file is not the page.
SharedPage pageWith(const std::filesystem::path& page, const Playlist& playlist);

/// Reads back the text that pageWith put in. Without any, it gives the built-in lessons.
Playlist playlistOfPage(std::string_view text);

} // namespace dimerlab
