#include "core/live/lecture.h"

#include <algorithm>

namespace dimerlab {

std::optional<std::size_t> Lecture::place() const {
    return isAway_ ? std::nullopt : std::optional(lastPlace_);
}

std::optional<std::size_t> Lecture::next() const {
    const std::size_t after = isAway_ ? lastPlace_ : lastPlace_ + 1;
    return after < playlist_.entries.size() ? std::optional(after) : std::nullopt;
}

std::optional<std::size_t> Lecture::previous() const {
    if (isAway_)
        return lastPlace_;
    return lastPlace_ > 0 ? std::optional(lastPlace_ - 1) : std::nullopt;
}

std::string Lecture::task() const {
    return isAway_ ? "" : playlist_.entries[lastPlace_].task;
}

std::string Lecture::heading() const {
    return isAway_ ? "Lesson"
                   : "Lesson " + std::to_string(lastPlace_ + 1) + " of " +
                         std::to_string(playlist_.entries.size());
}

const Preset& Lecture::turnTo(std::size_t place) {
    const Preset& lesson = playlist_.entries.at(place).lesson;
    lastPlace_ = place;
    isAway_ = false;
    return lesson;
}

void Lecture::follow(const Preset& open) {
    const std::vector<PlaylistEntry>& entries = playlist_.entries;
    const auto found = entries[lastPlace_].lesson == open
                           ? entries.begin() + static_cast<std::ptrdiff_t>(lastPlace_)
                           : std::ranges::find(entries, open, &PlaylistEntry::lesson);
    isAway_ = found == entries.end();
    if (!isAway_)
        lastPlace_ = found - entries.begin();
}

const Preset& Lecture::add(PlaylistEntry entry) {
    std::vector<PlaylistEntry>& entries = playlist_.entries;
    auto found = std::ranges::find(entries, entry.source, &PlaylistEntry::source);
    if (found != entries.end())
        found->lesson = std::move(entry.lesson);
    else
        found = entries.insert(entries.begin() + static_cast<std::ptrdiff_t>(lastPlace_) + 1,
                               std::move(entry));
    return turnTo(found - entries.begin());
}

} // namespace dimerlab
