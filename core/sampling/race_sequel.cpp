#include "core/sampling/race_sequel.h"

#include "core/analysis/hazard_ratio.h"

#include <algorithm>

namespace dimerlab {
namespace {

RiskSet atRisk(const std::vector<RaceStory>& stories, Species species, double time) {
    RiskSet risk;
    for (const RaceStory& story : stories) {
        if (story.end < time)
            continue;
        if (!story.first || story.first->time >= time)
            ++risk.unexposed;
        else if (story.first->winner != species)
            risk.exposed +=
                std::prev(std::ranges::lower_bound(story.rooms, time, {}, &Room::time))->share;
    }
    return risk;
}

} // namespace

std::optional<Estimate> rateAfterRival(const std::vector<RaceStory>& stories, Species species) {
    std::vector<RiskSet> events;
    for (const RaceStory& story : stories) {
        if (!story.first || (story.first->winner != species && !story.loserFollowed))
            continue;
        const bool won = story.first->winner == species;
        events.push_back(atRisk(stories, species, won ? story.first->time : story.end));
        events.back().inExposedGroup = !won;
    }
    return hazardRatio(events);
}

} // namespace dimerlab
