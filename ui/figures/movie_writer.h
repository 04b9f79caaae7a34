#pragma once

#include <QImage>

#include <filesystem>
#include <memory>
#include <stop_token>

namespace dimerlab::ui {

struct MovieInfo {
    std::filesystem::path path;
    int framesPerSecond = 0;
    QString description;
    std::stop_token stop;
    bool showsExtensions = false; ///< They need more colours.
    std::function<void(const std::string&)> onWarning{};
};

/// Takes frames of one size and keeps none. Nothing appears at the path before `finish`.
/// Errors are std::runtime_error.
class MovieWriter {
public:
    MovieWriter() = default;
    MovieWriter(const MovieWriter&) = delete;
    MovieWriter& operator=(const MovieWriter&) = delete;
    virtual ~MovieWriter() = default;

    virtual void add(const QImage& frame) = 0;
    virtual void finish() = 0;
};

std::unique_ptr<MovieWriter> makeGifWriter(const MovieInfo& info);
/// Throws, with advice, if ffmpeg is not installed.
std::unique_ptr<MovieWriter> makeMp4Writer(const MovieInfo& info);
/// Writes frame-00001.png and so on into a folder, in the place of any earlier such files.
std::unique_ptr<MovieWriter> makeFrameWriter(const MovieInfo& info);
/// From 1.
std::string frameName(int number);

} // namespace dimerlab::ui
