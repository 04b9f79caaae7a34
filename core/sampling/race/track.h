#pragma once

#include "core/sampling/race/race_state.h"

namespace dimerlab {

/// Moves the runs of one race along, each until it has a winner and its first birth is known.
class RaceTrack {
public:
    /// Throws InputError if the target cannot fit.
    RaceTrack(const Parameters& parameters, const RaceOptions& options, const Job& job);

    [[nodiscard]] int target() const { return target_; }
    [[nodiscard]] double maxTime() const { return maxTime_; }

    [[nodiscard]] Runner runnerAtStart(int index) const;
    /// Short enough for a checkpoint or a budget to fall in the middle of a run. Throws Stopped.
    [[nodiscard]] Runner runStretch(Runner runner) const;
    [[nodiscard]] bool awaitsBirth(const Runner& runner) const;

private:
    [[nodiscard]] EngineState startingState(const EngineState& empty) const;
    void look(Engine& engine, Runner& runner) const;
    void watchLoser(Engine& engine, double time, Runner& runner) const;

    const Parameters& parameters_;
    const Job& job_;
    RaceEnd until_;
    double maxTime_;
    double openSites_;
    int target_;
};

} // namespace dimerlab
