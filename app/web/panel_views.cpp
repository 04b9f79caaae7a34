#include "app/web/views.h"

#include "core/live/condition_words.h"
#include "core/live/controls.h"
#include "core/live/estimate_words.h"
#include "core/live/odds.h"
#include "core/model/colour_words.h"

namespace dimerlab::web {
namespace {

/// A line that names one of the window's menus cannot be followed here.
std::string withPlace(const std::string& line) {
    for (const char* menu : {"File > ", "Edit > ", "Run > ", "Tools > ", "View > ", "Study > "})
        if (line.find(menu) != std::string::npos)
            return line + " (That is in the desktop program.)";
    return line;
}

Json solubilityMarks(const Scene& scene, Parameter slider) {
    Json marks = Json::array();
    for (const Species species : bothSpecies) {
        const bool isFed = slider != (species == Species::A ? Parameter::MuB : Parameter::MuA);
        const std::optional<Solubility>& found = scene.estimates.solubility.species[species];
        if (isReservoir(slider) && isFed && found && found->mu && !scene.isAsking())
            marks.push_back({{"colour", colourWord(species)}, {"value", found->mu->value}});
    }
    return marks;
}

Json controlView(const Scene& scene, Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    const Parameters& now = scene.session.parameters();
    Json control{{"key", declared.key},
                 {"label", parameterWords(parameter)},
                 {"help", std::string(declared.help) + " Takes " + allowedValues(parameter) + '.'},
                 {"text", valueWords(now, parameter)},
                 {"acts", hasEffect(now.conditions, parameter)},
                 {"choices", std::vector(declared.choices.begin(), declared.choices.end())}};
    if (declared.real) {
        const Range range = scene.session.course().sliderRange(parameter);
        control["slider"] = {{"low", range.low},
                             {"high", range.high},
                             {"decimals", declared.real->decimals},
                             {"value", realValue(now.conditions, parameter)},
                             {"marks", solubilityMarks(scene, parameter)}};
    }
    return control;
}

Json barView(const ShareBar& bar) {
    Json view{{"text", bar.wordings.front()}};
    if (bar.share)
        view["share"] = *bar.share;
    if (bar.interval)
        view["interval"] = *bar.interval;
    return view;
}

Json scoresView(const Scene& scene, const BoxesSnapshot& boxes) {
    const std::vector<const Estimates*> known = scene.estimates.compared();
    Json scores = Json::array();
    for (const BoxGroup& group : boxes.groups) {
        Json score{{"words", wordsUnder(group)}};
        const auto its = std::ranges::find(known, group.parameters, &Estimates::parameters);
        if (its != known.end() && !scene.isAsking())
            score["predicted"] = barView(predictedBar(**its, true));
        if (group.boxes.size() > 1)
            score["counted"] = barView(scoreBar(group.score.bornFirst()));
        scores.push_back(score);
    }
    return scores;
}

} // namespace

Json lessonView(const Scene& scene) {
    const Session& session = scene.session;
    const LessonCourse& course = session.course();
    const Lesson& lesson = session.preset().lesson;
    const LessonCardText card = session.card();
    const BoxLayout layout = session.boxChoice().layout();
    constexpr std::array stages{"asking", "playing", "ended"};
    Json view{{"title", session.preset().title},
              {"heading", scene.lecture.heading()},
              {"task", withPlace(scene.lecture.task())},
              {"introduction", course.introductionAt(session.parameters(), layout)},
              {"stage", stages.at(static_cast<std::size_t>(card.stage))},
              {"card", card.lines},
              {"answers", Json::array()},
              {"toNotice", Json::array()},
              {"toTry", Json::array()},
              {"isExploration", isExploration(session.preset())},
              {"isChanged", session.parameters() != session.preset().parameters &&
                                !isExploration(session.preset())}};
    const Lecture& lecture = scene.lecture;
    for (const auto& [key, place] : {std::pair{"place", lecture.place()},
                                     {"previous", lecture.previous()},
                                     {"next", lecture.next()}})
        if (place)
            view[key] = *place;
    for (const Prediction& prediction : lesson.predictions)
        view["answers"].push_back(prediction.text);
    if (!course.showsRemarks() || !lecture.task().empty()) // They would do the task for students.
        return view;
    if (course.holdsAt(session.parameters(), layout))
        for (const std::string& line : lesson.toNotice)
            view["toNotice"].push_back(withPlace(line));
    for (const auto& [line, settings] : lesson.toTry)
        view["toTry"].push_back({{"text", withPlace(line)}, {"isLink", !settings.empty()}});
    return view;
}

Json controlsView(const Scene& scene) {
    const Showing& show = scene.session.preset().show;
    const Conditions& conditions = scene.session.parameters().conditions;
    const bool showsAll = scene.showsAll || show.only.empty();
    std::vector<Parameter> listed = showsAll ? usualControls() : controlsOf(show);
    for (const Parameter own : controlsOf(show))
        if (std::ranges::count(listed, own) == 0)
            listed.push_back(own);
    listed = withReservoirs(listed, conditions, false);

    Json view{{"main", Json::array()}, {"sections", Json::array()}, {"stability", ""}};
    for (const Parameter parameter : listed)
        view["main"].push_back(controlView(scene, parameter));
    if (std::ranges::any_of(listed, isReservoir) && !scene.isAsking())
        view["stability"] = stabilityText(scene.estimates.solubility, conditions, true);

    constexpr std::array titles{"More", "Walls", "Impurities", "Transport", "Bonds"};
    for (std::size_t index = 0; index < titles.size(); ++index) {
        const auto group = static_cast<ParameterGroup>(index);
        if (!showsAll && show.extension != group)
            continue;
        Json controls = Json::array();
        for (const ParameterSpec& declared : parameterSpecs())
            if (declared.group == group && declared.id != Parameter::WallSites &&
                std::ranges::count(listed, declared.id) == 0 && hasEffect(conditions, declared.id))
                controls.push_back(controlView(scene, declared.id));
        view["sections"].push_back({{"title", titles.at(index)},
                                    {"isOpen", show.extension == group},
                                    {"controls", controls}});
    }
    return view;
}

Json oddsView(const Scene& scene) {
    const Session& session = scene.session;
    const BoxChoice& choice = session.boxChoice();
    Json view{{"isShown", scene.shows(Aid::Rate) || session.showsBoxes() ||
                              session.preset().show.boxes != BoxLayout::Single},
              {"layout", static_cast<int>(choice.layout())},
              {"hasPinned", !choice.pinned().empty()},
              {"compared", Json::array()},
              {"reasons", "The odds are shown once you have answered."},
              {"scores",
               session.boxes() != nullptr ? scoresView(scene, *session.boxes()) : Json::array()}};
    if (scene.isAsking())
        return view;
    const std::vector<const Estimates*> all = scene.estimates.compared();
    std::vector<Parameters> conditions(all.size());
    std::ranges::transform(all, conditions.begin(), &Estimates::parameters);
    const std::vector<std::string> labels = wordsApart(conditions);
    for (std::size_t index = 0; index < all.size(); ++index)
        view["compared"].push_back(
            {{"label", labels[index]},
             {"isPinned", std::ranges::count(choice.pinned(), conditions[index]) > 0},
             {"bar", barView(predictedBar(*all[index], true))},
             {"rates", ratesAndWaitText(*all[index])}});
    view["reasons"] = all.size() == 1 ? reasonsOf(scene.estimates.rates.result) : "";
    return view;
}

} // namespace dimerlab::web
