#include "app/web/documents.h"

#include "core/io/settings_text.h"
#include "core/io/web_page.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <set>

namespace dimerlab::web {
namespace {

Preset lessonCalled(const std::string& name, const Playlist& playlist) {
    std::vector<std::string> names;
    for (const PlaylistEntry& entry : playlist.entries) {
        const Preset& lesson = entry.lesson;
        if (lowerCase(name) == lowerCase(lesson.name) || lowerCase(name) == lowerCase(lesson.title))
            return lesson;
        names.push_back(lesson.name);
    }
    // It may be the earlier name of a built-in lesson, or free exploration.
    try {
        if (Preset builtIn = loadPreset(name); whyNotOnPage(builtIn).empty())
            return builtIn;
    } catch (
        const InputError&) { // NOLINT(bugprone-empty-catch): this page's names are of more use.
    }
    throw InputError("this page has no lesson " + inQuotes(name) + "; " + suggestion(name, names));
}

double timeFrom(const std::string& text) {
    constexpr double latestTime = 1e14;
    const std::optional<double> time = parseNumber(text);
    if (time && mayBeGrouped(text) && text.find(',') != std::string::npos)
        refuseGrouped(text);
    if (!time || *time < 0 || *time > latestTime)
        throw InputError("time must be a number from 0 to 10¹⁴, but is " + inQuotes(text));
    return *time;
}

} // namespace

LinkedMoment readLink(const LinkFields& fields, const Playlist& playlist) {
    LinkedMoment moment{playlist.entries.front().lesson, {}};
    std::vector<Setting> settings;
    std::set<std::string> seen;
    for (const auto& [given, text] : fields) {
        std::string key = lowerCase(given);
        if (key == "lesson") {
            moment.lesson = lessonCalled(text, playlist);
        } else if (key == "time") {
            moment.time = timeFrom(text);
        } else {
            settings.push_back({parameterCalled(given), text});
            key = spec(settings.back().parameter).key;
        }
        if (!seen.insert(key).second)
            throw InputError("it gives " + key + " twice");
    }
    moment.parameters = withSettings(moment.lesson.parameters, settings);
    return moment;
}

LinkFields linkTo(const Session& session, const Playlist& playlist) {
    const Preset& lesson = session.preset();
    const RunRecord& record = session.run().record;
    if (session.showsBoxes())
        throw InputError("A link holds one run. Click a box, and then copy its link.");
    if (std::ranges::count(playlist.entries, lesson, &PlaylistEntry::lesson) == 0)
        throw InputError("A link holds only the lessons of this page. Save the run instead.");
    if (record.edits != startRun(lesson, record.start).edits())
        throw InputError("A link cannot hold changes made during a run. Restart, or save the run.");
    LinkFields fields{{"lesson", lesson.name}};
    for (const Setting& setting : settingsLeadingTo(record.start, {}, lesson.parameters))
        fields.emplace_back(spec(setting.parameter).key, setting.text);
    fields.emplace_back("time", formatNumber(session.run().time()));
    return fields;
}

std::variant<Preset, OpenedRun> readDocument(const std::string& fileName,
                                             std::string_view bytes) try {
    const std::string stem = std::filesystem::path(fileName).stem().string();
    if (bytes.starts_with("\x89PNG"))
        throw InputError("only the desktop program opens the run in a picture");
    if (isSavedRun(bytes))
        return withPreset(parseSavedRun(bytes), stem);
    Preset lesson = parsePreset(bytes, stem);
    if (const std::string reason = whyNotOnPage(lesson); !reason.empty())
        throw InputError(reason);
    if (lesson.show.boxes != BoxLayout::Single)
        checkRoomFor(BoxChoice(lesson).plan(lesson.parameters));
    return lesson;
} catch (const InputError& error) {
    throw InputError(inQuotes(fileName) + ": " + error.what());
}

Preset lessonOf(const Session& session) {
    Preset lesson = session.preset();
    lesson.parameters = session.parameters();
    lesson.nuclei = firstNuclei(session.run().record);
    if (lesson != session.preset()) {
        lesson.title += ", changed";
        lesson.description.clear();
        lesson.lesson = {};
    }
    lesson.speed = session.speed();
    return lesson;
}

} // namespace dimerlab::web
