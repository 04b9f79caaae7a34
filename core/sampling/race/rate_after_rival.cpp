#include "core/sampling/race/rate_after_rival.h"

#include "core/analysis/hazard_ratio.h"

#include <algorithm>

namespace dimerlab {
namespace {

RiskSet atRisk(const std::vector<RaceHistory>& histories, Species species, double time) {
    RiskSet risk;
    for (const RaceHistory& history : histories) {
        if (history.end < time)
            continue;
        if (!history.first || history.first->time >= time)
            ++risk.unexposed;
        else if (history.first->winner != species)
            risk.exposed +=
                std::prev(std::ranges::lower_bound(history.freeAreas, time, {}, &FreeArea::time))
                    ->share;
    }
    return risk;
}

} // namespace

std::optional<Estimate> rateAfterRival(const std::vector<RaceHistory>& histories, Species species) {
    std::vector<RiskSet> events;
    for (const RaceHistory& history : histories) {
        if (!history.first || (history.first->winner != species && !history.loserFollowed))
            continue;
        const bool won = history.first->winner == species;
        events.push_back(atRisk(histories, species, won ? history.first->time : history.end));
        events.back().inExposedGroup = !won;
    }
    return hazardRatio(events);
}

} // namespace dimerlab
