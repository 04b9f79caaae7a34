#include "app/web/views.h"

#include "core/live/condition_words.h"
#include "core/live/estimate_words.h"
#include "core/model/colour_words.h"

#include <cmath>

namespace dimerlab::web {
namespace {

/// Each point is x, y and one standard error of y, or 0 where there is none.
using Points = std::vector<std::array<double, 3>>;

Json emptyChart(std::string_view key) {
    return {{"key", key},
            {"curves", Json::array()},
            {"markers", Json::array()},
            {"note", ""},
            {"whenEmpty", ""}};
}

void addCurve(Json& chart, Species species, std::string_view role, const Points& points) {
    if (!points.empty())
        chart["curves"].push_back(
            {{"colour", colourWord(species)}, {"role", role}, {"points", points}});
}

void addMarker(Json& chart, std::string_view kind, Species species, double x, double y,
               const std::string& label) {
    chart["markers"].push_back(
        {{"kind", kind}, {"colour", colourWord(species)}, {"x", x}, {"y", y}, {"label", label}});
}

/// Names a curve near its end.
void addTag(Json& chart, Species species, const Points& points, const std::string& label) {
    if (points.empty() || label.empty())
        return;
    const auto& [x, y, error] = points[points.size() * 5 / 6];
    addMarker(chart, "tag", species, x, y, label);
}

void addGrowth(Json& chart, const GrowthCurves& growth, bool asCoverage, std::string_view role,
               const std::string& label = {}) {
    const std::vector<GrowthSample>& samples = growth.samples;
    const std::size_t stride = role == "faint" ? 1 + samples.size() / 40 : 1;
    for (const Species species : bothSpecies) {
        Points points;
        for (std::size_t index = (samples.size() - 1) % stride; index < samples.size();
             index += stride)
            points.push_back({samples[index].time,
                              asCoverage ? 100 * samples[index].coverage[species]
                                         : samples[index].largest[species],
                              0});
        addCurve(chart, species, role, points);
        addTag(chart, species, points, label);
    }
}

/// Of many boxes, it follows the first.
Json growthChart(const Scene& scene) {
    Json chart = emptyChart(scene.showsCoverage ? "coverage" : "growth");
    const Snapshot& run = scene.session.run();
    const BoxesSnapshot* boxes = scene.session.boxes();
    for (const GrowthPtr& earlier :
         boxes != nullptr ? boxes->groups.back().earlierGrowth : run.earlierGrowth)
        addGrowth(chart, *earlier, scene.showsCoverage, "faint");
    if (boxes == nullptr) {
        const GrowthCurves growth = run.growthSoFar();
        addGrowth(chart, growth, scene.showsCoverage, "current");
        std::string last; // Several strokes of the eraser need one word.
        for (const EditMark& mark : growth.marks)
            chart["markers"].push_back(
                {{"kind", "edit"},
                 {"x", mark.from},
                 {"y", 0},
                 {"label", std::exchange(last, mark.label) == mark.label ? "" : mark.label}});
    } else if (boxes->groups.back().boxes.size() > 1) {
        addGrowth(chart, boxes->groups.back().growth, scene.showsCoverage, "current");
        chart["note"] = boxes->groups.size() > 1
                            ? "The first box at " + wordsApart(boxes->conditions()).back() + '.'
                            : "The first box.";
    } else {
        const std::vector<std::string> labels = wordsApart(boxes->conditions());
        for (std::size_t index = 0; index < labels.size(); ++index)
            addGrowth(chart, boxes->groups[index].growth, scene.showsCoverage,
                      index + 1 < labels.size() ? "pinned" : "current", labels[index]);
    }
    return chart;
}

Points pointsOf(const BarrierCurve& curve) {
    Points points;
    for (const auto& [value, error] : curve.freeEnergy)
        points.push_back({static_cast<double>(points.size() + 1), value, error.value_or(0)});
    return points;
}

/// As powers of ten.
Points pointsOf(const RateCurve& curve) {
    Points points;
    for (const RatePoint& point : curve.points)
        points.push_back({static_cast<double>(point.size), std::log10(point.rate.value),
                          point.rate.error.value_or(0) / point.rate.value / std::log(10.0)});
    return points;
}

/// The present conditions' curves, over those of pinned and of earlier ones.
template <class Result>
Json estimateChart(const Scene& scene, std::string_view key, Estimated<Result> Estimates::*part,
                   const std::function<bool(const Parameters&)>& hasTheSameCurves) {
    Json chart = emptyChart(key);
    if (scene.isAsking()) {
        chart["whenEmpty"] = "This is shown once you have answered.";
        return chart;
    }
    const Estimates& now = scene.estimates;
    const auto curveOf = [part](const Estimates& estimates, Species species) {
        const auto& curve = (estimates.*part).result.curves[species];
        return curve ? pointsOf(*curve) : Points();
    };
    const std::vector<const Estimates*> all = now.compared();
    std::vector<Parameters> conditions(all.size());
    std::ranges::transform(all, conditions.begin(), &Estimates::parameters);
    const std::vector<std::string> labels = wordsApart(conditions);
    const Sources& sources = (now.*part).source;
    const StudyStatus& status = (now.*part).result.status;

    std::string alike;
    for (std::size_t index = 0; index + 1 < all.size(); ++index) {
        if (hasTheSameCurves(conditions[index])) {
            alike += labels[index] + " and ";
            continue;
        }
        for (const Species species : bothSpecies) {
            addCurve(chart, species, "pinned", curveOf(*all[index], species));
            addTag(chart, species, curveOf(*all[index], species), labels[index]);
        }
    }
    for (const Species species : bothSpecies) {
        if (now.earlier && !status.finished)
            addCurve(chart, species, "faint", curveOf(*now.earlier, species));
        addCurve(chart, species, sources[species] == Source::Previewed ? "preview" : "current",
                 curveOf(now, species));
        addTag(chart, species, curveOf(now, species), alike.empty() ? labels.back() : "");
    }

    const std::string notes = notesText(status);
    chart["whenEmpty"] = !notes.empty()    ? notes
                         : status.finished ? "There is nothing to show here"
                                           : "Sampling…";
    if (sources.lackAnAnswer() && !chart["curves"].empty())
        chart["note"] = notes;
    else if (!alike.empty())
        chart["note"] = "The same at " + alike + labels.back() + '.';
    chart["isPreview"] = sources.include(Source::Previewed);
    if (!status.finished)
        chart["progress"] = status.progress;
    return chart;
}

Json freeEnergyChart(const Scene& scene) {
    const Estimates& now = scene.estimates;
    Json chart = estimateChart(scene, "free-energy", &Estimates::barriers, [&](const auto& other) {
        return equilibriumParameters(other) == equilibriumParameters(now.parameters);
    });
    for (const Species species : bothSpecies) {
        const std::optional<BarrierCurve>& curve = now.barriers.result.curves[species];
        if (!curve || scene.isAsking())
            continue;
        if (curve->barrier && curve->criticalSize)
            addMarker(chart, "top", species, curve->criticalSize->value, curve->barrier->value,
                      barrierText(*curve));
        for (const Nucleus& nucleus : scene.session.run().lattice.nuclei)
            if (!scene.session.showsBoxes() && nucleus.species == species &&
                nucleus.size <= std::ssize(curve->freeEnergy))
                addMarker(chart, "ball", species, nucleus.size,
                          curve->freeEnergy[nucleus.size - 1].value, std::to_string(nucleus.size));
    }
    return chart;
}

} // namespace

Json chartsView(const Scene& scene) {
    Json charts = Json::array();
    if (scene.shows(Aid::Growth) || scene.shows(Aid::Coverage))
        charts.push_back(growthChart(scene));
    if (scene.shows(Aid::FreeEnergy))
        charts.push_back(freeEnergyChart(scene));
    if (scene.shows(Aid::Rate))
        charts.push_back(
            estimateChart(scene, "rate", &Estimates::rates, [](const auto&) { return false; }));
    return charts;
}

} // namespace dimerlab::web
