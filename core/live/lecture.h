#pragma once

#include "core/io/playlist.h"

namespace dimerlab {

/// A playlist, and the place in it of the lesson that is open.
class Lecture {
public:
    explicit Lecture(Playlist playlist) : playlist_(std::move(playlist)) {}

    [[nodiscard]] const Playlist& playlist() const { return playlist_; }
    /// Empty while something else is open, such as a saved run.
    [[nodiscard]] std::optional<std::size_t> place() const;
    /// From something else, both lead back to the lesson that was left.
    [[nodiscard]] std::optional<std::size_t> next() const;
    [[nodiscard]] std::optional<std::size_t> previous() const;
    /// What students are to find out with the open lesson, or nothing.
    [[nodiscard]] std::string task() const;
    /// Such as "Lesson 2 of 6".
    [[nodiscard]] std::string heading() const;

    const Preset& turnTo(std::size_t place);
    /// Finds a lesson that was opened in another way, such as by undo.
    void follow(const Preset& open);
    /// Puts it after the last lesson that was open, or in place of an earlier reading of its
    /// source.
    const Preset& add(PlaylistEntry entry);

private:
    Playlist playlist_;
    std::size_t lastPlace_ = 0;
    bool isAway_ = true;
};

} // namespace dimerlab
