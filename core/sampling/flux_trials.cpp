#include "core/sampling/flux_trials.h"

namespace dimerlab {
namespace {

/// The other species grows slowly enough to be looked at only now and then.
constexpr int stepsPerRivalCheck = 64;

} // namespace

void TrialSums::add(const TrialSums& more) {
    trials += more.trials;
    steps += more.steps;
    weight += more.weight;
    squaredWeight += more.squaredWeight;
    weightOfA += more.weightOfA;
    spoiled += more.spoiled;
    stepsInSolution += more.stepsInSolution;
}

void TrialResults::addArrival(Arrival arrival) {
    sums.weight += arrival.weight;
    sums.squaredWeight += arrival.weight * arrival.weight;
    sums.weightOfA += arrival.leader == Species::A ? arrival.weight : 0;
    arrivals.push_back(std::move(arrival));
}

void runFluxTrial(Trajectory& trajectory, const TrialRules& rules, StreamKey key,
                  TrialResults& results) {
    ++results.sums.trials;
    results.sums.steps += static_cast<double>(rules.mostSteps);
    if (!trajectory.startInSolution(key))
        return;
    // A run that heads for nucleation is put back, since time after one is not time in solution.
    const int escapeSize = 3 * rules.target;
    Bytes solution = trajectory.store();
    bool cameFromSolution = false;
    for (std::int64_t step = 1; step <= rules.mostSteps; ++step) {
        const int size = trajectory.step();
        if (cameFromSolution && size >= rules.target)
            results.addArrival({trajectory.store(), size, trajectory.leader(), 1});
        cameFromSolution = size < rules.solutionSize || (cameFromSolution && size < rules.target);
        results.sums.stepsInSolution += cameFromSolution ? 1 : 0;

        const bool checksRival = step % stepsPerRivalCheck == 0;
        const int rival = checksRival ? trajectory.rivalSize() : 0;
        if (size >= escapeSize || rival >= escapeSize)
            trajectory.resume(solution, key.child(step));
        else if (checksRival && std::max(size, rival) < rules.solutionSize)
            solution = trajectory.store();
    }
}

void runCrossingTrial(Trajectory& trajectory, const Arrival& start, const TrialRules& rules,
                      StreamKey key, TrialResults& results) {
    ++results.sums.trials;
    if (start.size >= rules.target) { // It jumped over this interface.
        results.addArrival({start.stored, start.size, start.leader, 1});
        return;
    }
    trajectory.resume(start.stored, key);
    RandomStream roulette(key.child("pruning"));
    auto level = rules.pruning.begin();
    double weight = 1;
    for (std::int64_t step = 1; step <= rules.mostSteps; ++step) {
        const int size = trajectory.step();
        ++results.sums.steps;
        if (size >= rules.target) {
            results.addArrival({trajectory.store(), size, trajectory.leader(), weight});
            return;
        }
        if (size < rules.solutionSize)
            return;
        for (; level != rules.pruning.end() && size < level->size; ++level) {
            if (roulette.uniform() * level->weight >= weight)
                return;
            weight = level->weight;
        }
        if (step % stepsPerRivalCheck == 0 && trajectory.rivalSize() > rules.largestRival)
            break;
    }
    ++results.sums.spoiled;
}

} // namespace dimerlab
