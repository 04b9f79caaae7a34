#include "core/io/playlist.h"

#include "core/io/files.h"
#include "core/io/preset_sources.h"
#include "core/io/saved_run.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace dimerlab {
namespace {

constexpr std::uint64_t playlistFormat = 1;
constexpr std::size_t playlistByteLimit = 1 << 20;

bool namesTheLabHour(std::string_view name) {
    return lowerCase(trimmed(name)) == "lab-hour";
}

/// Such a name comes before a file or folder that is called the same.
bool namesBuiltInLesson(const std::string& name) {
    return std::ranges::count(builtInPresets(), name, &Preset::name) > 0;
}

bool isFolder(const std::string& path) {
    std::error_code ignored;
    return !namesBuiltInLesson(path) && std::filesystem::is_directory(path, ignored);
}

bool isPlaylistFile(const std::string& path) {
    try {
        return !namesBuiltInLesson(path) && !headOf(path).empty() &&
               JsonDocument(readFile(path, playlistByteLimit)).root().find("lessons");
    } catch (const InputError&) {
        return false; // The reader of lessons says what is wrong with it.
    }
}

bool isSavedRunFile(const std::string& path) {
    try {
        return isSavedRun(readFile(path, savedRunByteLimit));
    } catch (const InputError&) {
        return false;
    }
}

PlaylistEntry entryFor(const std::string& nameOrPath) {
    Preset lesson = loadPreset(nameOrPath);
    std::error_code ignored;
    const bool isFile =
        !namesBuiltInLesson(nameOrPath) && std::filesystem::is_regular_file(nameOrPath, ignored);
    std::string source =
        isFile ? std::filesystem::absolute(nameOrPath).lexically_normal().string() : nameOrPath;
    return {std::move(lesson), std::move(source)};
}

/// Each run of digits is padded, so that names sort as people count.
std::string sortingKey(const std::string& name) {
    constexpr std::size_t width = 12;
    std::string key;
    std::string digits;
    for (const char letter : lowerCase(name) + ' ') {
        if (letter >= '0' && letter <= '9') {
            digits += letter;
            continue;
        }
        if (!digits.empty())
            key += std::string(width - std::min(width, digits.size()), '0') + digits;
        digits.clear();
        key += letter;
    }
    return key;
}

Playlist lessonsInFolder(const std::string& folder) {
    std::vector<std::string> files;
    std::error_code error;
    for (const auto& found : std::filesystem::directory_iterator(folder, error)) {
        const std::string path = found.path().string();
        if (lowerCase(path).ends_with(".json") &&
            !found.path().filename().string().starts_with('.') && !isPlaylistFile(path) &&
            !isSavedRunFile(path))
            files.push_back(path);
    }
    if (error)
        throw InputError("cannot read the folder " + inQuotes(folder) + ": " + error.message());
    if (files.empty())
        throw InputError("the folder " + inQuotes(folder) + " holds no lesson, as a .json file");
    std::ranges::sort(files, {}, sortingKey);
    Playlist playlist;
    for (const std::string& file : files)
        playlist.entries.push_back(entryFor(file));
    return playlist;
}

Playlist playlistAt(const std::string& nameOrPath) {
    if (namesTheLabHour(nameOrPath))
        return parsePlaylist(labHourSource(), {});
    if (isFolder(nameOrPath))
        return lessonsInFolder(nameOrPath);
    if (!isPlaylistFile(nameOrPath))
        return {{}, {entryFor(nameOrPath)}};
    try {
        return parsePlaylist(readFile(nameOrPath, playlistByteLimit),
                             std::filesystem::absolute(nameOrPath).parent_path());
    } catch (const InputError& error) {
        throw InputError(inQuotes(nameOrPath) + ": " + error.what());
    }
}

} // namespace

Playlist allLessons() {
    Playlist playlist;
    for (const Preset& lesson : builtInPresets())
        playlist.entries.push_back({lesson, lesson.name});
    return playlist;
}

bool isPlaylist(const std::string& nameOrPath) {
    return namesTheLabHour(nameOrPath) || isFolder(nameOrPath) || isPlaylistFile(nameOrPath);
}

Playlist loadPlaylist(const std::vector<std::string>& namesOrPaths) {
    if (namesOrPaths.empty())
        throw InputError("a playlist needs at least one lesson");
    if (namesOrPaths.size() == 1)
        return playlistAt(namesOrPaths.front());
    Playlist playlist;
    for (const std::string& nameOrPath : namesOrPaths)
        std::ranges::move(playlistAt(nameOrPath).entries, std::back_inserter(playlist.entries));
    return playlist;
}

Playlist parsePlaylist(std::string_view bytes, const std::filesystem::path& folder) {
    const JsonDocument document(bytes);
    const JsonValue root = document.root();
    root.checkFormat(playlistFormat);
    root.allowOnly({"format", "title", "lessons"});
    Playlist playlist;
    if (const auto title = root.find("title"))
        playlist.title = title->text();
    for (const JsonValue& item : root.at("lessons").items()) {
        if (item.isObject())
            item.allowOnly({"lesson", "task"});
        const std::string name =
            replaced((item.isObject() ? item.at("lesson") : item).text(), "\\", "/");
        const bool isFile =
            lowerCase(name).ends_with(".json") || name.find('/') != std::string::npos;
        item.check([&] {
            playlist.entries.push_back(entryFor(isFile ? (folder / name).string() : name));
        });
        if (const auto task = item.isObject() ? item.find("task") : std::nullopt)
            playlist.entries.back().task = task->text();
    }
    if (playlist.entries.empty())
        root.at("lessons").reject("at least one lesson");
    return playlist;
}

std::string playlistText(const Playlist& playlist, const std::filesystem::path& folder) {
    Json json{{"format", playlistFormat}, {"title", playlist.title}};
    for (const PlaylistEntry& entry : playlist.entries) {
        const std::filesystem::path source(entry.source);
        std::string name = entry.source;
        if (source.is_absolute()) {
            name = source.lexically_proximate(std::filesystem::absolute(folder)).generic_string();
            if (!lowerCase(name).ends_with(".json") && name.find('/') == std::string::npos)
                name.insert(0, "./");
        }
        json["lessons"].push_back(
            entry.task.empty() ? Json(name) : Json{{"lesson", name}, {"task", entry.task}});
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace dimerlab
