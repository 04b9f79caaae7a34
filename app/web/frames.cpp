#include "app/web/frames.h"

#include "core/live/condition_words.h"
#include "core/live/estimate_words.h"
#include "core/model/colour_words.h"
#include "core/text/text.h"

#include <bit>
#include <cmath>

namespace dimerlab::web {
namespace {

Json latticeView(const LatticeFrame& lattice, Bytes& sites) {
    Json view{
        {"width", lattice.size.width}, {"height", lattice.size.height}, {"offset", sites.size()}};
    for (const SiteCover& cover : lattice.sites)
        sites.push_back(std::bit_cast<std::array<char, sizeof(SiteCover)>>(cover).front());
    return view;
}

Json labelsView(const Scene& scene) {
    constexpr std::size_t mostLabels = 8;
    CriticalSizes critical;
    if (!scene.isAsking())
        for (const Species species : bothSpecies)
            critical[species] = scene.estimates.criticalSize(species);
    Json labels = Json::array();
    for (const Nucleus& nucleus : scene.session.run().lattice.nuclei)
        if (labels.size() < mostLabels && deservesLabel(nucleus, critical))
            labels.push_back({{"colour", colourWord(nucleus.species)},
                              {"x", nucleus.x},
                              {"y", nucleus.y},
                              {"dimers", nucleus.size},
                              {"text", nucleusText(nucleus, critical)}});
    return labels;
}

Json keyView(const Extensions& extensions) {
    Json key = Json::array();
    for (const auto& [name, isThere] : {std::pair{"wall", extensions.walls.any()},
                                        {"impurity", extensions.impurities.any()},
                                        {"reservoir", extensions.transport.hasReservoirRegion()}})
        if (isThere)
            key.push_back({{"swatch", name}, {"text", name}});
    return key;
}

} // namespace

Json Frames::frameOf(const Scene& scene, Bytes& sites) {
    const BoxesSnapshot* boxes = scene.session.boxes();
    Json frame = boxes != nullptr ? boxesFrame(*boxes, sites) : runFrame(scene, sites);
    const double time = boxes != nullptr ? boxes->time : scene.session.run().time();
    const bool movesShow = scene.session.speed() < 10 && time != std::floor(time);
    frame["time"] = time;
    frame["clock"] = movesShow ? formatGrouped(time, 3) : formatGrouped(std::floor(time));
    return frame;
}

Json Frames::runFrame(const Scene& scene, Bytes& sites) {
    const Snapshot& run = scene.session.run();
    const Extensions& extensions = run.parameters.conditions.extensions;
    LatticeFrame lattice = run.lattice;
    Json key = keyView(extensions);
    if (const std::optional<Species> species = scene.session.preset().show.depletion;
        species && extensions.transport.isLocal()) {
        const DepletionMap& map = depletion_.mapAt(run, *species);
        map.shade(lattice);
        const int most = static_cast<int>(Ground::MostDepleted) * depletionPercentPerShade;
        const std::string range =
            std::to_string(depletionPercentPerShade) + " to " + std::to_string(most) + '%';
        key.push_back(
            {{"swatch", "depleted"},
             {"text", colourWord(*species) + (map.shades.empty() ? " depletion: averaging…"
                                                                 : " depleted by " + range)}});
    }
    Json marks = Json::array();
    for (const EditMark& mark : run.growth.marks())
        marks.push_back(mark.from);
    Json frame{{"kind", "run"},
               {"lattice", latticeView(lattice, sites)},
               {"labels", labelsView(scene)},
               {"key", key},
               {"largest", lattice.largest.values},
               {"coverage", lattice.coverage.values},
               {"endTime", run.endTime()},
               {"edits", marks}};
    if (const std::optional<double> goal = scene.session.goal())
        frame["goal"] = {{"time", *goal}, {"clock", formatGrouped(*goal)}};
    return frame;
}

Json Frames::boxesFrame(const BoxesSnapshot& boxes, Bytes& sites) {
    constexpr Milliseconds winnerStays(700);
    const Clock::time_point now = Clock::now();
    const std::vector<std::string> labels = wordsApart(boxes.conditions());
    Json groups = Json::array();
    shown_.clear();
    for (const BoxGroup& group : boxes.groups) {
        Json tiles = Json::array();
        for (std::size_t box = 0; box < group.boxes.size(); ++box) {
            const std::optional<BoxRun>& decided = group.lastDecided[box];
            Held& held = winners_[shown_.size()];
            if (decided && held.seed != decided->seed)
                held = {decided->seed, now + winnerStays};
            const BoxRun& run = decided && now < held.until ? *decided : group.boxes[box];
            Json tile{{"index", shown_.size()}, {"lattice", latticeView(*run.lattice, sites)}};
            if (run.winner)
                tile["winner"] = colourWord(run.winner->species);
            tiles.push_back(tile);
            shown_.emplace_back(
                Parameters{group.parameters.conditions, group.parameters.size, run.seed}, run.time);
        }
        groups.push_back({{"label", labels[groups.size()]}, {"boxes", tiles}});
    }
    return {{"kind", "boxes"}, {"groups", groups}};
}

} // namespace dimerlab::web
