#include "core/io/lesson.h"

#include "core/io/parameters_json.h"
#include "core/run/observation.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <nlohmann/json.hpp>

namespace dimerlab {
namespace {

/// In the order of ParameterGroup, after Basic.
constexpr std::array extensionWords{"walls", "impurities", "transport", "interactions"};
/// In the order of Aid.
constexpr std::array aidWords{"growth", "coverage", "free-energy", "rate",
                              "plant",  "skip",     "count"};

/// In the order of BoxLayout.
const std::vector<std::string> layoutWords{"1", "side by side", "4", "9", "16"};

/// The window can do nothing else with the run until it is there.
constexpr double latestOpening = 10'000;

Json jsonOfSettings(const std::vector<Setting>& settings) {
    Json json = Json::object();
    for (const Setting& setting : settings)
        json[nameOf(setting.parameter)] = setting.text;
    return json;
}

std::vector<JsonValue> itemsUnder(const JsonValue& object, std::string_view key) {
    const auto list = object.find(key);
    return list ? list->items() : std::vector<JsonValue>();
}

} // namespace

std::vector<WindowPart> allWindowParts() {
    std::vector<WindowPart> parts;
    for (std::size_t aid = 0; aid < aidWords.size(); ++aid)
        parts.emplace_back(static_cast<Aid>(aid));
    for (const ParameterSpec& declared : parameterSpecs())
        parts.emplace_back(declared.id);
    return parts;
}

WindowPart windowPartCalled(std::string_view name) {
    const auto loosely = [](std::string_view text) {
        return replaced(replaced(lowerCase(trimmed(text)), "-", "_"), " ", "_");
    };
    std::vector<std::string> names;
    for (const WindowPart& part : allWindowParts())
        if (loosely(names.emplace_back(nameOf(part))) == loosely(name))
            return part;
    throw InputError("there is no chart, tool or control " + inQuotes(name) + "; " +
                     suggestion(name, names));
}

std::string nameOf(const WindowPart& part) {
    if (const auto* aid = std::get_if<Aid>(&part))
        return aidWords.at(static_cast<std::size_t>(*aid));
    return std::string(spec(std::get<Parameter>(part)).key);
}

bool Showing::names(const WindowPart& part) const {
    return std::ranges::find(only, part) != only.end();
}

Lesson readLesson(const JsonValue& value, std::size_t nuclei) {
    value.allowOnly({"question", "predictions", "stop", "report", "notice", "try"});
    const Observation blank = blankObservation(nuclei);
    const auto criterionUnder = [&blank](const JsonValue& object, std::string_view key) {
        const auto criterion = object.find(key);
        if (!criterion || trimmed(criterion->text()).empty())
            return std::string();
        criterion->check([&] { holds(criterion->text(), blank); });
        return criterion->text();
    };

    Lesson lesson;
    if (const auto question = value.find("question"))
        lesson.question = question->text();
    for (const JsonValue& item : itemsUnder(value, "predictions")) {
        item.allowOnly({"text", "if"});
        lesson.predictions.push_back({item.at("text").text(), criterionUnder(item, "if")});
    }
    if (lesson.question.empty() && !lesson.predictions.empty())
        throw InputError(value.place() + " has predictions, but no question");
    lesson.stop = criterionUnder(value, "stop");
    if (const auto report = value.find("report")) {
        lesson.report = report->text();
        report->check([&] { filledIn(lesson.report, blank); });
    }
    for (const JsonValue& item : itemsUnder(value, "notice"))
        lesson.toNotice.push_back(item.text());
    for (const JsonValue& item : itemsUnder(value, "try")) {
        item.allowOnly({"text", "set"});
        const auto settings = item.find("set");
        lesson.toTry.push_back(
            {item.at("text").text(), settings ? readSettings(*settings) : std::vector<Setting>()});
    }
    return lesson;
}

Showing readShowing(const JsonValue& value) {
    value.allowOnly({"extension", "depletion", "only", "boxes", "pinned", "opens_at"});
    Showing show;
    if (const auto extension = value.find("extension"))
        show.extension = static_cast<ParameterGroup>(
            1 + extension->choice({extensionWords.begin(), extensionWords.end()}));
    if (const auto depletion = value.find("depletion"))
        show.depletion = static_cast<Species>(depletion->choice({"A", "B"}));
    for (const JsonValue& item : itemsUnder(value, "only"))
        item.check([&, name = item.text()] {
            if (const WindowPart part = windowPartCalled(name); !show.names(part))
                show.only.push_back(part);
        });
    if (const auto boxes = value.find("boxes")) {
        const auto word = std::ranges::find(layoutWords, lowerCase(boxes->scalarText()));
        if (word == layoutWords.end())
            boxes->reject("1, 4, 9, 16 or \"side by side\"");
        show.boxes = static_cast<BoxLayout>(word - layoutWords.begin());
    }
    for (const JsonValue& item : itemsUnder(value, "pinned"))
        show.pinned.push_back(readSettings(item));
    if (show.pinned.size() > mostPinned)
        value.at("pinned").reject("a list of at most three sets of conditions");
    if (const auto opensAt = value.find("opens_at"))
        show.opensAt = static_cast<std::uint64_t>(opensAt->number({0, latestOpening}));
    return show;
}

Json toJson(const Lesson& lesson) {
    Json json = Json::object();
    const auto addText = [](Json& object, const char* key, const std::string& text) {
        if (!text.empty())
            object[key] = text;
    };
    addText(json, "question", lesson.question);
    for (const Prediction& prediction : lesson.predictions)
        addText(json["predictions"].emplace_back(Json{{"text", prediction.text}}), "if",
                prediction.criterion);
    addText(json, "stop", lesson.stop);
    addText(json, "report", lesson.report);
    json["notice"] = lesson.toNotice;
    for (const Suggestion& suggestion : lesson.toTry) {
        Json& item = json["try"].emplace_back(Json{{"text", suggestion.text}});
        if (!suggestion.settings.empty())
            item["set"] = jsonOfSettings(suggestion.settings);
    }
    return json;
}

Json toJson(const Showing& show) {
    Json json = Json::object();
    for (const WindowPart& part : show.only)
        json["only"].push_back(nameOf(part));
    if (show.boxes != BoxLayout::Single)
        json["boxes"] = layoutWords.at(static_cast<std::size_t>(show.boxes));
    for (const std::vector<Setting>& settings : show.pinned)
        json["pinned"].push_back(jsonOfSettings(settings));
    if (show.opensAt > 0)
        json["opens_at"] = show.opensAt;
    if (show.extension)
        json["extension"] = extensionWords.at(static_cast<std::size_t>(*show.extension) - 1);
    if (show.depletion)
        json["depletion"] = name(*show.depletion);
    return json;
}

} // namespace dimerlab
