#pragma once

#include "core/sampling/births.h"
#include "core/sampling/race/rate_after_rival.h"

namespace dimerlab {

void serialize(auto& archive, Birth& birth) {
    archive(birth.species, birth.time, birth.grownAt);
}

void serialize(auto& archive, BirthWatch& watch) {
    archive(watch.crystalSize, watch.dimersThatCrowd, watch.lastLook, watch.lastSmall,
            watch.crystals, watch.winner, watch.decidedAt);
}

/// A run that is under way.
struct Runner {
    EngineState state;
    int number = 0; ///< From 1. It is 0 if the run began in a release that did not watch births.
    BirthWatch watch;
    RaceHistory history;
    bool isOver = false; ///< Whether the race to the target is. Its birth may still be in doubt.

    void serialize(auto& archive) { archive(state, number, watch, history, isOver); }
};

struct RaceState {
    int started = 0;
    std::vector<Runner> running{};
    std::vector<RaceFinish> finishes{};
    int timedOut = 0;
    std::vector<RaceHistory> histories{}; ///< Of the runs that are over, with RaceEnd::Both.
    std::vector<Runner> inDoubt{};        ///< Over and counted above, but with no birth yet.
    std::vector<RaceBirth> births{};
    std::vector<double> waitedInVain{}; ///< By each run that ended without a birth.
    /// In place of the births of unnumbered runs: those of their first crystals to the target.
    std::vector<Birth> departures{};

    void serialize(auto& archive) {
        archive(started, running, finishes, timedOut, histories, inDoubt, births, waitedInVain,
                departures);
    }
};

} // namespace dimerlab
