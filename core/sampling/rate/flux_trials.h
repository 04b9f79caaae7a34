#pragma once

// The two kinds of trial in forward flux sampling.

#include "core/sampling/trajectory.h"

namespace dimerlab {

/// How to run again the trial that led to an arrival.
struct Origin {
    std::uint64_t parent = 0; ///< Among the arrivals at the interface before.
    Bytes solution;           ///< Where it started, at the first interface.
    std::uint64_t stream = 0;
    std::int64_t steps = 0;

    void serialize(auto& archive) { archive(parent, solution, stream, steps); }
};

/// A stored configuration at or beyond an interface.
struct Arrival {
    Bytes stored;
    int size = 0;
    Species leader = Species::A;
    /// Above 1 if the path stands in for others that were pruned.
    double weight = 1;
    Origin origin{};

    void serialize(auto& archive) { archive(stored, size, leader, weight, origin); }
};

/// Hands out arrivals in proportion to their weights. Steps of the golden ratio from a random
/// start spread the picks more evenly than independent draws would.
class ArrivalPicker {
public:
    ArrivalPicker(const std::vector<Arrival>& arrivals, StreamKey key);

    /// The index of the arrival for a trial. There must be at least one.
    [[nodiscard]] std::size_t operator()(std::int64_t trial) const;

private:
    double offset_;
    std::vector<double> cumulative_;
};

/// Sums over the trials toward one interface.
struct TrialSums {
    double trials = 0;
    double steps = 0;
    double weight = 0; ///< Of the arrivals.
    double squaredWeight = 0;
    double weightOfA = 0;
    double spoiled = 0; ///< Ended because the other species nucleated, or for lack of time.
    /// Time units in which a crossing could have begun.
    double stepsInSolution = 0;
    double rivalsRemoved = 0;

    void add(const TrialSums& more);

    void serialize(auto& archive) {
        archive(trials, steps, weight, squaredWeight, weightOfA, spoiled, stepsInSolution,
                rivalsRemoved);
    }
};

struct TrialResults {
    TrialSums sums;
    std::vector<Arrival> arrivals;

    void addArrival(Arrival arrival);

    void serialize(auto& archive) { archive(sums, arrivals); }
};

/// A trial that falls below `size` goes on with a chance that raises its weight to `weight`.
struct PruningLevel {
    int size = 0;
    double weight = 1;
};

struct TrialRules {
    static constexpr int fastStride = 16;
    int solutionSize = 0; ///< λ_S: below it, the trajectory is back in the solution.
    int target = 0;
    std::vector<PruningLevel> pruning; ///< From the largest size down.
    std::int64_t mostSteps = 0;
    int largestRival = 0;
    /// The most time units between two readings of λ, when it is far from any size that matters.
    int longestStride = 1;
};

/// Runs the solution for `mostSteps` and stores each first crossing of the target.
void runFluxTrial(Trajectory& trajectory, const TrialRules& rules, StreamKey key,
                  TrialResults& results);

/// Runs from a stored configuration until it reaches the target or is back in the solution.
/// True if it arrived.
bool runCrossingTrial(Trajectory& trajectory, const Arrival& start, const TrialRules& rules,
                      StreamKey key, TrialResults& results);

} // namespace dimerlab
