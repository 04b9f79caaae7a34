#pragma once

#include "core/sampling/race.h"

namespace dimerlab {

/// From this time on, the winner's crystals left this share of the open sites uncovered.
struct FreeArea {
    double time = 0;
    double share = 1;

    void serialize(auto& archive) { archive(time, share); }
};

/// One run of a race that goes on after its first nucleus.
struct RaceHistory {
    std::optional<RaceFinish> first;
    std::vector<FreeArea> freeAreas; ///< In order, from the first finish on.
    double end = 0;                  ///< As far as the run was watched.
    bool loserFollowed = false;      ///< Whether it ended because the other species nucleated.

    void serialize(auto& archive) { archive(first, freeAreas, end, loserFollowed); }
};

/// The species' nucleation rate on a free site once its rival has nucleated, over that in runs of
/// the same age in which it has not.
std::optional<Estimate> rateAfterRival(const std::vector<RaceHistory>& histories, Species species);

} // namespace dimerlab
