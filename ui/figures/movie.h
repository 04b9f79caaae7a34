#pragma once

#include "ui/figures/figure_plan.h"

#include <QImage>

#include <filesystem>

namespace dimerlab::ui {

enum class MovieFormat : std::uint8_t { Gif, Mp4, Frames };

/// A name without an extension, or a folder that exists, gets numbered frames. Throws InputError
/// for an unknown extension.
MovieFormat movieFormatOf(const std::filesystem::path& path);

struct MovieOptions {
    static constexpr int mostFrames = 99999;
    static constexpr int mostFramesPerSecond = 50; ///< A GIF can go no faster.
    static constexpr int mostSitePixels = 64;

    double from = 0;
    double to = 0;
    int frames = 151; ///< At even steps, with both ends.
    int framesPerSecond = 15;
    int sitePixels = 0; ///< Whole, so that all dimers look alike. 0 makes the lattice about 600.
    /// Its times are not used. Growth is drawn as far as each frame has come.
    FigurePlan plan{};
};

/// The movie's last frame. Of the style, only the switches and the typeface count.
QImage lastMovieFrame(const SavedRun& run, const MovieOptions& options, FigureStyle style,
                      const Watcher& watcher = {});

/// Draws and writes one frame at a time. Whatever it throws, earlier files are left whole.
void saveMovie(const SavedRun& run, const MovieOptions& options, FigureStyle style,
               const std::filesystem::path& path, const Watcher& watcher = {});

} // namespace dimerlab::ui
