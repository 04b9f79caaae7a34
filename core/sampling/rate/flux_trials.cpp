#include "core/sampling/rate/flux_trials.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dimerlab {
namespace {

/// The other species grows slowly enough to be looked at only now and then.
constexpr int readingsPerRivalCheck = 32;

/// Reading λ can cost more than the moves. It changes by well under one dimer a time unit, so it
/// is read every unit only within a few dimers of a size that decides something. A crossing that
/// came and went in between would leave K as it is: any rule for stopping a trial is unbiased.
int strideFor(int distance, const TrialRules& rules, std::int64_t stepsLeft) {
    return static_cast<int>(
        std::min<std::int64_t>({1 + std::max(0, distance) / 4, rules.longestStride, stepsLeft}));
}

} // namespace

void TrialSums::add(const TrialSums& more) {
    trials += more.trials;
    steps += more.steps;
    weight += more.weight;
    squaredWeight += more.squaredWeight;
    weightOfA += more.weightOfA;
    spoiled += more.spoiled;
    stepsInSolution += more.stepsInSolution;
    rivalsRemoved += more.rivalsRemoved;
}

void TrialResults::addArrival(Arrival arrival) {
    sums.weight += arrival.weight;
    sums.squaredWeight += arrival.weight * arrival.weight;
    sums.weightOfA += arrival.leader == Species::A ? arrival.weight : 0;
    arrivals.push_back(std::move(arrival));
}

ArrivalPicker::ArrivalPicker(const std::vector<Arrival>& arrivals, StreamKey key)
    : offset_(RandomStream(key).uniform()) {
    for (const Arrival& arrival : arrivals)
        cumulative_.push_back(arrival.weight + (cumulative_.empty() ? 0 : cumulative_.back()));
}

std::size_t ArrivalPicker::operator()(std::int64_t trial) const {
    const double place = std::fmod(offset_ + static_cast<double>(trial) / std::numbers::phi, 1);
    return std::upper_bound(cumulative_.begin(), cumulative_.end() - 1,
                            place * cumulative_.back()) -
           cumulative_.begin();
}

void runFluxTrial(Trajectory& trajectory, const TrialRules& rules, StreamKey key,
                  TrialResults& results) {
    ++results.sums.trials;
    results.sums.steps += static_cast<double>(rules.mostSteps);
    if (!trajectory.startInSolution(key))
        return;
    // The run is taken up afresh from each stored solution, so that it can be repeated from there.
    Origin origin{0, trajectory.store(), 0, 0};
    const auto goOnFromSolution = [&](std::int64_t step) {
        origin.stream = key.child(step).bits;
        origin.steps = 0;
        trajectory.resume(origin.solution, {origin.stream});
    };
    goOnFromSolution(0);

    // A run that heads for nucleation is put back, since time after one is not time in solution.
    const int escapeSize = 3 * rules.target;
    bool cameFromSolution = false;
    int size = rules.solutionSize;
    for (std::int64_t step = 0, reading = 1; step < rules.mostSteps; ++reading) {
        const int stride =
            strideFor(cameFromSolution ? rules.target - size : size - rules.solutionSize, rules,
                      rules.mostSteps - step);
        size = trajectory.advance(stride);
        step += stride;
        origin.steps += stride;
        if (cameFromSolution && size >= rules.target)
            results.addArrival({trajectory.store(), size, trajectory.leader(), 1, origin});
        cameFromSolution = size < rules.solutionSize || (cameFromSolution && size < rules.target);
        results.sums.stepsInSolution += cameFromSolution ? stride : 0;

        const bool checksRival = reading % readingsPerRivalCheck == 0;
        const int largest = std::max(size, checksRival ? trajectory.rivalSize() : 0);
        const bool isCalm = checksRival && largest < rules.solutionSize;
        if (isCalm)
            origin.solution = trajectory.store();
        if (isCalm || largest >= escapeSize) {
            goOnFromSolution(step);
            size = std::min(size, rules.solutionSize);
        }
    }
}

bool runCrossingTrial(Trajectory& trajectory, const Arrival& start, const TrialRules& rules,
                      StreamKey key, TrialResults& results) {
    ++results.sums.trials;
    if (start.size >= rules.target) { // It jumped over this interface.
        results.addArrival({start.stored, start.size, start.leader, 1, {}});
        return true;
    }
    trajectory.resume(start.stored, key);
    RandomStream roulette(key.child("pruning"));
    auto level = rules.pruning.begin();
    double weight = 1;
    int size = start.size;
    for (std::int64_t step = 0, reading = 1; step < rules.mostSteps; ++reading) {
        const int stride = strideFor(std::min(rules.target - size, size - rules.solutionSize),
                                     rules, rules.mostSteps - step);
        size = trajectory.advance(stride);
        step += stride;
        results.sums.steps += stride;
        if (size >= rules.target) {
            results.addArrival(
                {trajectory.store(), size, trajectory.leader(), weight, {0, {}, key.bits, step}});
            return true;
        }
        if (size < rules.solutionSize)
            return false;
        for (; level != rules.pruning.end() && size < level->size; ++level) {
            if (roulette.uniform() * level->weight >= weight)
                return false;
            weight = level->weight;
        }
        if (reading % readingsPerRivalCheck == 0 && trajectory.rivalSize() > rules.largestRival)
            break;
    }
    ++results.sums.spoiled;
    return false;
}

} // namespace dimerlab
