#pragma once

// Fires one species' shots in volleys, and reads from them how fast nuclei cross the top.

#include "core/sampling/barrier/ladder.h"
#include "core/sampling/rate/crossing.h"
#include "core/sampling/rate/nucleation_model.h"

namespace dimerlab {

/// The paths of one lag.
struct LagLevel {
    std::vector<CrossingSums> blocks;
    int paths = 0;

    void serialize(auto& archive) { archive(blocks, paths); }
};

struct Shots {
    std::vector<LagLevel> levels; ///< Each has twice the lag of the one before.
    int volleys = 0;
    double work = 0; ///< In moves.
    int countingTrials = 0;
    double arrivals = 0;

    void serialize(auto& archive) { archive(levels, volleys, work, countingTrials, arrivals); }
};

/// What equilibrium nuclei are drawn from.
struct NucleusSource {
    const Conditions& conditions;
    const Ladder& ladder;
    const std::vector<SampledSolution>& solutions;
};

/// The share by which D is taken to be too high, after this many doublings of the shortest lag.
double usualLagBias(const Conditions& conditions, std::size_t level);

/// At the longest lag so far, or at twice that if its bias shows. There must be a level.
void fireVolley(Shots& shots, const NucleationModel& model, const NucleusSource& source,
                StreamKey speciesKey, const Job& job);

/// Counts arrivals of the largest cluster at λ_0 in a plain solution, which fix the low end of
/// I(λ). It takes a quarter as much work as the shots have.
void countArrivals(Shots& shots, const NucleationModel& model, StreamKey key, const Job& job);

/// Gives a model that has its barrier what the shots have measured.
void addShotsTo(NucleationModel& model, const Shots& shots);

} // namespace dimerlab
