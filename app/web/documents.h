#pragma once

// Links and files: what the page is handed, and what it hands out.

#include "app/web/session.h"
#include "core/io/playlist.h"

namespace dimerlab::web {

struct LinkedMoment {
    Preset lesson;
    Parameters parameters;
    std::optional<double> time{};
};

using LinkFields = std::vector<std::pair<std::string, std::string>>;

/// From the fields of "#lesson=NAME&seed=7&time=30000". Throws InputError.
LinkedMoment readLink(const LinkFields& fields, const Playlist& playlist);
/// Throws InputError for a moment that settings alone do not lead to.
LinkFields linkTo(const Session& session, const Playlist& playlist);

/// A lesson or a saved run. Throws InputError, with the file's name.
std::variant<Preset, OpenedRun> readDocument(const std::string& fileName, std::string_view bytes);

/// The present set-up as a lesson. It keeps the lesson's words only if they still hold.
Preset lessonOf(const Session& session);

} // namespace dimerlab::web
