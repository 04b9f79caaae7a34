#include "core/io/web_page.h"

#include "core/io/files.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <nlohmann/json.hpp>

namespace dimerlab {

std::string whyNotOnPage(const Preset& lesson) {
    return lesson.show.names(Aid::Count)
               ? "it counts crystals for a study, which only the desktop program has"
               : "";
}

std::filesystem::path findWebPage(const std::filesystem::path& programFolder) {
    std::error_code ignored;
    for (const char* folder : {"../web", "../share/dimerlab"})
        if (std::filesystem::path page = programFolder / folder / "dimerlab.html";
            is_regular_file(page, ignored))
            return page;
    throw std::runtime_error(
        "the web page has not been built. In a checkout, run ./run web, and "
        "then install again if you had. The archive and the .deb come with it");
}

std::string SharedPage::reportFor(const std::string& file) const {
    return "Wrote " + file + ", with " + std::to_string(lessons) +
           (lessons == 1 ? " lesson." : " lessons.");
}

SharedPage pageWith(const std::filesystem::path& page, const Playlist& playlist) {
    constexpr std::size_t pageByteLimit = std::size_t{64} << 20;
    constexpr std::string_view opening = R"(<script id="playlist" type="application/json">)";
    SharedPage shared{readFile(page, pageByteLimit), 0, {}};
    const std::size_t start = shared.html.find(opening);
    const std::size_t end = shared.html.find("</script>", start);
    if (end == std::string::npos)
        throw InputError(inQuotes(page.string()) + " is not Dimerlab's page; build it again");

    Json lessons = Json::array();
    for (const PlaylistEntry& entry : playlist.entries) {
        const Preset& lesson = entry.lesson;
        if (const std::string reason = whyNotOnPage(lesson); !reason.empty())
            shared.leftOut.push_back(inQuotes(lesson.title) + " is left out: " + reason + '.');
        else // Without its source, which would tell students of the lecturer's folders.
            lessons.push_back(
                {{"name", lesson.name}, {"task", entry.task}, {"file", presetText(lesson)}});
    }
    if (lessons.empty())
        throw InputError("no lesson is left for the page. " + joined(shared.leftOut, " "));
    shared.lessons = lessons.size();

    // With no "<", nothing in a lesson can end its element or begin another.
    const std::string text = Json{{"title", playlist.title}, {"lessons", lessons}}.dump(
        -1, ' ', true, Json::error_handler_t::replace);
    shared.html.replace(start + opening.size(), end - start - opening.size(),
                        replaced(text, "<", "\\u003c"));
    return shared;
}

Playlist playlistOfPage(std::string_view text) {
    if (text.empty()) {
        Playlist playlist = allLessons();
        std::erase_if(playlist.entries,
                      [](const PlaylistEntry& one) { return !whyNotOnPage(one.lesson).empty(); });
        return playlist;
    }
    const Json json = Json::parse(text);
    Playlist playlist{json.at("title"), {}};
    for (const Json& entry : json.at("lessons")) {
        const std::string name = entry.at("name");
        playlist.entries.push_back(
            {parsePreset(entry.at("file").get<std::string>(), name), name, entry.at("task")});
    }
    return playlist;
}

} // namespace dimerlab
