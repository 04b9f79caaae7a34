#pragma once

#include "core/sampling/race.h"

namespace dimerlab {

/// From this time on, the winner's crystals left this share of the open sites uncovered.
struct Room {
    double time = 0;
    double share = 1;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(time, share);
    }
};

/// One run of a race that goes on after its first nucleus.
struct RaceStory {
    std::optional<RaceFinish> first;
    std::vector<Room> rooms;    ///< In order, from the first finish on.
    double end = 0;             ///< As far as the run was watched.
    bool loserFollowed = false; ///< Whether it ended because the other species nucleated.

    template <class Archive>
    void serialize(Archive& archive) {
        archive(first, rooms, end, loserFollowed);
    }
};

/// The species' nucleation rate on a free site once its rival has nucleated, over that in runs of
/// the same age in which it has not.
std::optional<Estimate> rateAfterRival(const std::vector<RaceStory>& stories, Species species);

} // namespace dimerlab
