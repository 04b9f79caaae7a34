#pragma once

#include "core/sampling/race/rate_after_rival.h"

namespace dimerlab {

/// A run that is under way.
struct Runner {
    EngineState state;
    PerSpecies<double> lastSmall; ///< When each species' largest cluster was last below 10.
    RaceHistory history;
    bool isOver = false;

    void serialize(auto& archive) { archive(state, lastSmall, history, isOver); }
};

struct RaceState {
    int started = 0;
    std::vector<Runner> running;
    std::vector<RaceFinish> finishes;
    int timedOut = 0;
    std::vector<RaceHistory> histories; ///< Of the runs that are over, with RaceEnd::Both.

    void serialize(auto& archive) { archive(started, running, finishes, timedOut, histories); }
};

} // namespace dimerlab
