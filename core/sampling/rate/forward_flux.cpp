#include "core/sampling/rate/forward_flux.h"

#include "core/sampling/stepping.h"

namespace dimerlab {
namespace {

// Work is counted in moves, so that limits fall at the same place on every machine.
constexpr double fluxTrialWork = 2e7;
constexpr double taskWork = 4e6;
constexpr double longestTrialWork = 1e9;
constexpr double scoutingStageWork = 2e9;
constexpr double scoutingWork = 1.5e10;
constexpr double refiningWork = 2e12;
constexpr std::int64_t mostTasksPerStep = 512;
/// A step waits for its last task, so a small one is cut finer to keep the cores busy.
constexpr std::int64_t fewestTasksPerStep = 32;

constexpr std::int64_t firstScoutingTrials = 15;
constexpr double scoutingArrivals = 10;
constexpr int roundsPerWave = 8;
constexpr int paperConfigurations = 19200;

void moveToNextStage(FluxState& state) {
    for (ActiveRound& active : state.active) {
        active.round.stages.push_back(active.results.sums);
        active.starts = std::move(active.results.arrivals);
        active.results = {};
    }
    ++state.stage;
    state.nextTrial = 0;
}

void finishWave(FluxState& state) {
    for (ActiveRound& active : std::exchange(state.active, {})) {
        for (std::size_t i = 0; i < state.stages.size(); ++i)
            state.stages[i].pooled.add(active.round.stages[i]);
        state.rounds.push_back(std::move(active.round));
    }
}

} // namespace

ForwardFlux::ForwardFlux(Dynamics dynamics, const FluxOptions& options, StreamKey key,
                         const Job& job)
    : dynamics_(std::move(dynamics)), options_(options), key_(key), job_(job),
      fluxSteps_(static_cast<std::int64_t>(std::ceil(fluxTrialWork / dynamics_.workPerStep))) {
    if (options_.recipe == Recipe::Paper) {
        options_.gap = options_.gap.value_or(10);
        if (!options_.configurations) {
            options_.rounds = options_.rounds.value_or(roundsPerWave);
            options_.configurations = std::max(1, paperConfigurations / *options_.rounds);
        }
    }
}

FluxState ForwardFlux::start() const {
    FluxState state;
    if (options_.firstInterface > dynamics_.largestSize) {
        state.end = FluxEnd::Wrapped;
        return state;
    }
    state.stages.push_back({options_.firstInterface, {}, {}});
    state.active.resize(1);
    state.plannedTrials = {2};
    return state;
}

void ForwardFlux::step(FluxState& state) const {
    if (state.active.empty())
        planWave(state);
    runTrials(state);
    if (state.nextTrial < state.plannedTrials[state.stage])
        return;
    if (state.wave == 0) {
        endScoutingStage(state);
        return;
    }
    moveToNextStage(state);
    if (state.stage == state.stages.size())
        finishWave(state);
}

RateCurve ForwardFlux::curve(const FluxState& state) const {
    return analyseFlux(state, static_cast<double>(fluxSteps_) * dynamics_.sites,
                       dynamics_.varianceFactor);
}

double ForwardFlux::progress(const FluxState& state) const {
    if (state.end == FluxEnd::StillGrowing)
        return 0;
    if (!isWorthRounds(state.end) || state.stages.empty())
        return 1;
    const auto rounds = static_cast<double>(state.rounds.size());
    if (options_.rounds)
        return (rounds + static_cast<double>(state.active.size() * state.stage) /
                             static_cast<double>(state.stages.size())) /
               *options_.rounds;
    if (state.rounds.empty())
        return 0;
    if (options_.precision > 0 && state.work > refiningWork)
        return 1;
    const RateCurve now = curve(state);
    if (now.points.size() < state.stages.size())
        return std::min(1.0, rounds / (4 * roundsPerWave));
    const double progress =
        progressToward(std::log1p(options_.precision),
                       logErrorAt(state, state.stages.size() - 1, dynamics_.varianceFactor));
    return now.points.back().rate.error ? progress : std::min(progress, 0.9);
}

int ForwardFlux::interfaceAfter(int size) const {
    const int next = options_.gap ? size + *options_.gap : usualInterfaceAfter(size);
    return std::min(next, options_.maxSize.value_or(next));
}

TrialRules ForwardFlux::rulesFor(const FluxState& state) const {
    TrialRules rules{options_.solutionSize,
                     state.stages[state.stage].size,
                     {},
                     state.stage == 0
                         ? fluxSteps_
                         : static_cast<std::int64_t>(longestTrialWork / dynamics_.workPerStep),
                     dynamics_.largestSize};
    if (options_.recipe == Recipe::Paper)
        return rules;
    rules.longestStride = TrialRules::fastStride;
    // A trial that has fallen back to an earlier interface is less likely to arrive, by about the
    // yields in between. A weight of one over the root of that chance balances time and variance.
    double chance = 1;
    for (std::size_t above = state.stage; above-- > 1;) {
        const TrialSums& sums = state.stages[above].pooled;
        chance *= std::min(1.0, sums.weight / sums.trials);
        rules.pruning.push_back({state.stages[above - 1].size, 1 / std::sqrt(chance)});
    }
    return rules;
}

void ForwardFlux::runTrials(FluxState& state) const {
    const TrialRules rules = rulesFor(state);
    const TrialSums& known = state.stages[state.stage].pooled;
    const double trialWork =
        dynamics_.workPerStep * (known.trials > 0 ? 1 + known.steps / known.trials : taskWork);
    const auto perFullTask = static_cast<std::int64_t>(std::ceil(taskWork / trialWork));
    const std::int64_t rounds = std::ssize(state.active);
    const std::int64_t first = state.nextTrial;
    const std::int64_t end = std::min(state.plannedTrials[state.stage],
                                      first + perFullTask * (mostTasksPerStep / rounds));
    const std::int64_t perTask =
        std::clamp<std::int64_t>((end - first) * rounds / fewestTasksPerStep, 1, perFullTask);
    const auto tasksPerRound = static_cast<std::size_t>((end - first + perTask - 1) / perTask);

    const auto roundKey = [&](std::size_t round) {
        return key_.child(state.wave).child(round).child(state.stage);
    };
    std::vector<ArrivalPicker> pickers;
    for (std::size_t round = 0; round < state.active.size(); ++round)
        pickers.emplace_back(state.active[round].starts, roundKey(round).child("starts"));

    auto batches = runTasks(job_, tasksPerRound * state.active.size(), [&](std::size_t task) {
        const std::size_t round = task / tasksPerRound;
        TrialResults results;
        if (state.stage > 0 && state.active[round].starts.empty())
            return results; // The round has died out, and counts as a rate of zero.
        const auto trajectory = dynamics_.makeTrajectory();
        const std::int64_t from = first + static_cast<std::int64_t>(task % tasksPerRound) * perTask;
        for (std::int64_t trial = from; trial < std::min(end, from + perTask); ++trial) {
            const StreamKey key = roundKey(round).child(trial);
            if (state.stage == 0) {
                runFluxTrial(*trajectory, rules, key, results);
            } else {
                const std::size_t parent = pickers[round](trial);
                if (runCrossingTrial(*trajectory, state.active[round].starts[parent], rules, key,
                                     results))
                    results.arrivals.back().origin.parent = parent;
            }
        }
        results.sums.rivalsRemoved = trajectory->rivalsRemoved();
        return results;
    });

    for (std::size_t task = 0; task < batches.size(); ++task) {
        TrialResults& results = state.active[task / tasksPerRound].results;
        results.sums.add(batches[task].sums);
        std::ranges::move(batches[task].arrivals, std::back_inserter(results.arrivals));
        state.work += batches[task].sums.steps * dynamics_.workPerStep;
    }
    state.nextTrial = end;
}

void ForwardFlux::endScoutingStage(FluxState& state) const {
    FluxStage& stage = state.stages.back();
    const TrialResults& results = state.active.front().results;
    stage.pooled = stage.scouted = results.sums;
    const auto arrivals = static_cast<double>(results.arrivals.size());
    const bool outOfWork = results.sums.steps * dynamics_.workPerStep > scoutingStageWork;

    if (state.stage == 0 && results.sums.stepsInSolution < results.sums.steps / 20) {
        state.end = FluxEnd::NoSolution;
    } else if (arrivals < scoutingArrivals && !outOfWork) {
        state.plannedTrials.back() += std::max<std::int64_t>(2, state.plannedTrials.back() / 2);
        return;
    } else {
        state.end = arrivals < 3 ? FluxEnd::NoArrivals : endAfterScouting(state);
    }

    if (state.keepsAncestors)
        state.ancestors.push_back(results.arrivals);
    if (state.end != FluxEnd::StillGrowing) {
        state.active.clear();
        return;
    }
    moveToNextStage(state);
    state.stages.push_back({interfaceAfter(state.stages.back().size), {}, {}});
    state.plannedTrials.push_back(firstScoutingTrials);
}

FluxEnd ForwardFlux::endAfterScouting(const FluxState& state) const {
    const int size = state.stages.back().size;
    if (options_.maxSize && size < *options_.maxSize &&
        interfaceAfter(size) <= dynamics_.largestSize)
        return FluxEnd::StillGrowing;

    // Past the top, failures die out faster than exponentially with size. None while the nucleus
    // grew by a third, over two stages or more, leaves about a per cent of them still to come.
    std::size_t lastFailure = state.stages.size() - 1;
    while (lastFailure > 0 &&
           state.stages[lastFailure].scouted.weight == state.stages[lastFailure].scouted.trials &&
           state.stages[lastFailure].scouted.squaredWeight ==
               state.stages[lastFailure].scouted.trials)
        --lastFailure;
    if (lastFailure + 2 < state.stages.size() && 3 * size >= 4 * state.stages[lastFailure].size)
        return FluxEnd::LevelledOff;

    constexpr double lowestOfInterest = 1e-30;
    if (interfaceAfter(size) == size)
        return FluxEnd::SizeLimit;
    if (interfaceAfter(size) > dynamics_.largestSize)
        return FluxEnd::Wrapped;
    if (state.work > scoutingWork || curve(state).points.back().rate.value < lowestOfInterest)
        return FluxEnd::KeepsFalling;
    return FluxEnd::StillGrowing;
}

/// Variance times work is least when a stage's trials go as √(variance / cost) of one trial.
void ForwardFlux::planWave(FluxState& state) const {
    ++state.wave;
    state.stage = 0;
    state.nextTrial = 0;
    // A few small rounds give an error bar soon. Larger ones are less skewed.
    const auto roundsDone = static_cast<int>(state.rounds.size());
    const int enlargement = std::min(4, 1 + roundsDone / roundsPerWave);
    const double roundVariance = 1.0 / enlargement;

    const auto costOf = [](const TrialSums& sums) { return 1 + sums.steps / sums.trials; };
    double sumOfRoots = 0;
    for (std::size_t i = 0; i < state.stages.size(); ++i)
        sumOfRoots += std::sqrt(trialVariance(state.stages[i].pooled, i == 0) *
                                costOf(state.stages[i].pooled));
    for (std::size_t i = 0; i < state.stages.size(); ++i) {
        const TrialSums& sums = state.stages[i].pooled;
        const double trials = options_.configurations
                                  ? *options_.configurations * sums.trials / sums.weight
                                  : std::sqrt(trialVariance(sums, i == 0) / costOf(sums)) *
                                        sumOfRoots / roundVariance;
        state.plannedTrials[i] = static_cast<std::int64_t>(std::ceil(trials));
    }

    // Rounds of many configurations run fewer at a time, to bound the memory.
    int rounds = std::clamp(paperConfigurations / options_.configurations.value_or(1), 1,
                            std::clamp(roundsDone / 2, 3, roundsPerWave));
    if (options_.rounds)
        rounds = std::min(rounds, *options_.rounds - roundsDone);
    state.active.assign(rounds, {{options_.configurations ? 1 : 1 / roundVariance, {}}, {}, {}});
}

} // namespace dimerlab
