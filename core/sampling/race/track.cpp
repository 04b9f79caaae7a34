#include "core/sampling/race/track.h"

#include "core/model/regions.h"
#include "core/sampling/solution.h"
#include "core/text/input_error.h"

namespace dimerlab {

RaceTrack::RaceTrack(const Parameters& parameters, const RaceOptions& options, const Job& job)
    : parameters_(parameters), job_(job), until_(options.until),
      maxTime_(options.maxTime.value_or(usualLongestRace)),
      openSites_(parameters.size.sites() -
                 wallRegion(parameters.conditions.extensions.walls, parameters.size).count()),
      target_(options.targetSize.value_or(usualCrystalSize(parameters))) {
    if (const int most = mostDimersOfOneColour(parameters); target_ < 2 || target_ > most)
        throw InputError("the target size is " + std::to_string(target_) +
                         ", but must be from 2 to the " + std::to_string(most) +
                         " dimers of one species that the lattice can hold");
}

Runner RaceTrack::runnerAtStart(int index) const {
    return {{{parameters_.size, {}}, streamKey(parameters_.seed, "race").child(index), 0},
            index + 1,
            BirthWatch(parameters_, target_),
            {}};
}

/// A nucleus that is growing when the time is up is followed further. Otherwise the last births
/// would be missed, while the time in which they came was counted.
bool RaceTrack::awaitsBirth(const Runner& runner) const {
    const BirthWatch& watch = runner.watch;
    return runner.number > 0 && target_ > BirthWatch::solutionSize && !watch.winner &&
           watch.earliestBirth() < maxTime_ && watch.lastLook < 2 * maxTime_;
}

/// Filling the lattice from a reservoir region can take far longer than nucleating in it.
EngineState RaceTrack::startingState(const EngineState& empty) const {
    if (!parameters_.conditions.extensions.transport.hasReservoirRegion())
        return empty;
    SolutionRun filling({quickToFill(parameters_.conditions), parameters_.size, parameters_.seed},
                        job_, empty.stream.child("filling"));
    filling.equilibrate(); // If no solution lasts, its last calm state still serves.
    return {filling.state().configuration, empty.stream, 0};
}

Runner RaceTrack::runStretch(Runner runner) const {
    constexpr std::uint64_t stretchMoves = 20000000;
    // Half a move a site between readings: a nucleus changes by a few dimers in that time.
    const std::uint64_t interval =
        parameters_.size.movesPerTimeUnit() * std::max(1, parameters_.size.width / 10);
    const auto engine = makeEngine(parameters_, job_.engine);
    engine->restore(runner.state.moves == 0 ? startingState(runner.state) : runner.state);
    runner.watch.crystalSize = target_; // A released checkpoint lacks it.
    for (std::uint64_t moves = 0; moves < stretchMoves && (!runner.isOver || awaitsBirth(runner));
         moves += interval) {
        advanceUnlessStopped(*engine, interval, job_.stop);
        look(*engine, runner);
    }
    runner.state = engine->state();
    return runner;
}

void RaceTrack::look(Engine& engine, Runner& runner) const {
    const double time = parameters_.size.timeAt(engine.moves());
    const PerSpecies<int> largest{
        {engine.largestCluster(Species::A), engine.largestCluster(Species::B)}};
    runner.watch.look(time, {{engine.count(Species::A), engine.count(Species::B)}},
                      [&largest](Species species) { return largest[species]; });
    if (runner.isOver)
        return;
    RaceHistory& history = runner.history;
    const Species leader = largest[Species::B] > largest[Species::A] ? Species::B : Species::A;
    if (history.first) {
        watchLoser(engine, time, runner);
    } else if (largest[leader] >= target_) {
        history.first = {leader, time, runner.watch.lastSmall[leader]};
        history.freeAreas = {{time, 1 - 2 * largest[leader] / openSites_}};
        runner.isOver = until_ == RaceEnd::First;
    }
    history.end = time;
    runner.isOver = runner.isOver || time >= maxTime_;
}

/// Until it nucleates too, or the winner leaves too little room for a fair comparison.
void RaceTrack::watchLoser(Engine& engine, double time, Runner& runner) const {
    constexpr double leastRoom = 0.6;
    constexpr double roomStep = 0.02;
    RaceHistory& history = runner.history;
    const Species winner = history.first.value().winner;
    double share = 1;
    for (const int size : engine.clusterSizes(winner).bonded)
        share -= 2 * size >= target_ ? 2 * size / openSites_ : 0;
    history.loserFollowed = engine.largestCluster(other(winner)) >= target_;
    runner.isOver = history.loserFollowed || share < leastRoom;
    if (std::abs(share - history.freeAreas.back().share) > roomStep)
        history.freeAreas.push_back({time, share});
}

} // namespace dimerlab
