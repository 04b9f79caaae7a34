#include "core/sampling/race.h"

#include "core/model/regions.h"
#include "core/sampling/old_checkpoints.h"
#include "core/sampling/options.h"
#include "core/sampling/race/race_state.h"
#include "core/sampling/solution.h"
#include "core/sampling/stability.h"
#include "core/sampling/stepping.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <span>

namespace dimerlab {
namespace {

class RaceMethod {
public:
    using State = RaceState;

    RaceMethod(const Parameters& parameters, const RaceOptions& options, const Job& job)
        : parameters_(parameters), options_(options), job_(job),
          maxTime_(options.maxTime.value_or(usualLongestRace)),
          openSites_(parameters.size.sites() -
                     wallRegion(parameters.conditions.extensions.walls, parameters.size).count()),
          target_(options.targetSize.value_or(std::min(300, mostDimers() / 3))) {
        if (target_ < 2 || target_ > mostDimers())
            throw InputError("the target size is " + std::to_string(target_) +
                             ", but must be from 2 to the " + std::to_string(mostDimers()) +
                             " dimers of one species that the lattice can hold");
        stability_ = checkStability(parameters, {Species::A, Species::B}, job);
    }

    [[nodiscard]] static State start() { return {}; }

    /// Runs go on in stretches, so that a checkpoint or a budget can fall in the middle of them.
    void step(State& state) const {
        const std::size_t atOnce = 16 + state.finishes.size() / 4;
        for (; state.running.size() < atOnce && state.started < options_.runs; ++state.started)
            state.running.push_back({{{parameters_.size, {}},
                                      streamKey(parameters_.seed, "race").child(state.started),
                                      0},
                                     {},
                                     {}});

        const std::vector<Runner> runners = std::exchange(state.running, {});
        for (Runner& runner : runTasks(job_, runners.size(),
                                       [&](std::size_t i) { return runStretch(runners[i]); })) {
            runner.history.end = parameters_.size.timeAt(runner.state.moves);
            if (!runner.isOver && runner.history.end < maxTime_) {
                state.running.push_back(std::move(runner));
                continue;
            }
            if (runner.history.first)
                state.finishes.push_back(*runner.history.first);
            else
                ++state.timedOut;
            if (options_.until == RaceEnd::Both)
                state.histories.push_back(std::move(runner.history));
        }
    }

    [[nodiscard]] RaceResult result(const State& state) const {
        RaceResult result;
        result.targetSize = target_;
        result.finishes = state.finishes;
        double waited = state.timedOut * maxTime_;
        for (const Runner& runner : state.running)
            if (runner.history.first)
                result.finishes.push_back(*runner.history.first);
            else
                waited += parameters_.size.timeAt(runner.state.moves);
        result.unfinished = state.started - static_cast<int>(result.finishes.size());
        if (!result.finishes.empty())
            summarise(result, waited);
        if (options_.until == RaceEnd::Both)
            compareRates(state, result);

        const int ended = state.started - static_cast<int>(state.running.size());
        const bool hopeless = !options_.maxTime && !canWin(Species::A) && !canWin(Species::B);
        const bool givesUp = !options_.maxTime && result.finishes.empty() && state.timedOut > 0 &&
                             ended < options_.runs;
        StudyStatus& status = result.status;
        status.finished = ended == options_.runs || givesUp || hopeless;
        status.progress = status.finished ? 1 : static_cast<double>(ended) / options_.runs;
        for (const Species species : bothSpecies)
            status.add(species, stability_[species].whyNoCrystal.value_or(""));
        withholdFalseRates(result);
        if (givesUp)
            status.add("The race gave up after " + std::to_string(ended) + " of " +
                       std::to_string(options_.runs) +
                       " runs. With a longest time given, it runs them all.");
        if (hopeless && stability_[Species::A].whyNoCrystal && stability_[Species::B].whyNoCrystal)
            status.add("There is no crystal to wait for, so no run was started.");
        else if (hopeless)
            status.add("A cluster of " + std::to_string(target_) +
                       " dimers is too rare here to wait for, so no run was started. Measure the "
                       "rates instead, which reaches further.");
        else if (result.finishes.empty() && waited > 0)
            status.add("No run reached " + std::to_string(target_) +
                       " dimers. With 95% confidence the mean time is above " +
                       formatSignificant(waited / 3, 2) + ".");
        else if (result.unfinished > 0)
            status.add(std::to_string(result.unfinished) +
                       " runs did not finish. Their time counts toward the mean, which "
                       "takes waiting times to be exponential.");
        for (const Species species : bothSpecies)
            if (isAbsent(parameters_.conditions, species))
                status.add(species, "nothing supplies it, so it cannot win.");
        return result;
    }

private:
    [[nodiscard]] int mostDimers() const {
        const Transport& transport = parameters_.conditions.extensions.transport;
        const int mostOfOneColour = transport.converts()
                                        ? transport.totalDimers()
                                        : std::ranges::max(transport.dimers.values);
        return transport.isClosed() ? mostOfOneColour : static_cast<int>(openSites_) / 2;
    }

    /// Spares hours of runs that could never finish.
    [[nodiscard]] bool canWin(Species species) const {
        constexpr double highestClimbable = 21; // kT
        const auto& [whyNoCrystal, curve] = stability_[species];
        const auto climbed = std::span(curve.freeEnergy)
                                 .first(std::min<std::size_t>(target_, curve.freeEnergy.size()));
        return !whyNoCrystal && !isAbsent(parameters_.conditions, species) &&
               curve.end != CurveEnd::NoBonds &&
               (curve.end != CurveEnd::EmptyBin || curve.barrier) &&
               std::ranges::none_of(
                   climbed, [](const Estimate& point) { return point.value > highestClimbable; });
    }

    /// A cluster that will most likely dissolve again has not nucleated.
    void withholdFalseRates(RaceResult& result) const {
        for (const Species species : bothSpecies) {
            const auto& [whyNoCrystal, curve] = stability_[species];
            const double critical = curve.criticalSize
                                        ? curve.criticalSize->value
                                        : static_cast<double>(curve.freeEnergy.size());
            // The margin is for the roughness of that size.
            if (result.first[species] > 0 && (whyNoCrystal || target_ < 0.7 * critical)) {
                result.rates.reset();
                result.status.add(species, "the target is below its critical size, so this race "
                                           "gives no nucleation rates.");
            }
        }
    }

    /// Filling the lattice from a reservoir region can take far longer than nucleating in it.
    [[nodiscard]] EngineState startingState(const EngineState& empty) const {
        if (!parameters_.conditions.extensions.transport.hasReservoirRegion())
            return empty;
        SolutionRun filling(
            {quickToFill(parameters_.conditions), parameters_.size, parameters_.seed}, job_,
            empty.stream.child("filling"));
        filling.equilibrate(); // If no solution lasts, its last calm state still serves.
        return {filling.state().configuration, empty.stream, 0};
    }

    [[nodiscard]] Runner runStretch(Runner runner) const {
        constexpr std::uint64_t stretchMoves = 20000000;
        // Half a move a site between readings: a nucleus changes by a few dimers in that time.
        const std::uint64_t unit = parameters_.size.movesPerTimeUnit();
        const std::uint64_t interval = unit * std::max(1, parameters_.size.width / 10);
        const auto engine = makeEngine(parameters_, job_.engine);
        engine->restore(runner.state.moves == 0 ? startingState(runner.state) : runner.state);
        for (std::uint64_t moves = 0; moves < stretchMoves && !runner.isOver; moves += interval) {
            if (parameters_.size.timeAt(engine->moves()) >= maxTime_)
                break;
            advanceUnlessStopped(*engine, interval, job_.stop);
            const double time = parameters_.size.timeAt(engine->moves());
            if (runner.history.first)
                watchLoser(*engine, time, runner);
            else
                watchBoth(*engine, time, runner);
        }
        runner.state = engine->state();
        return runner;
    }

    void watchBoth(Engine& engine, double time, Runner& runner) const {
        constexpr int smallSize = 10;
        int leading = target_ - 1;
        for (const Species species : bothSpecies) {
            const int largest = engine.largestCluster(species);
            if (largest < smallSize)
                runner.lastSmall[species] = time;
            if (largest > leading) {
                leading = largest;
                runner.history.first = {species, time, runner.lastSmall[species]};
                runner.history.freeAreas = {{time, 1 - 2 * largest / openSites_}};
                runner.isOver = options_.until == RaceEnd::First;
            }
        }
    }

    /// Until it nucleates too, or the winner leaves too little room for a fair comparison.
    void watchLoser(Engine& engine, double time, Runner& runner) const {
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

    void compareRates(const RaceState& state, RaceResult& result) const {
        std::vector<RaceHistory> histories = state.histories;
        for (const Runner& runner : state.running) {
            histories.push_back(runner.history);
            histories.back().end = parameters_.size.timeAt(runner.state.moves);
        }
        result.rateAfterRival.emplace();
        for (const Species species : bothSpecies) {
            (*result.rateAfterRival)[species] = rateAfterRival(histories, species);
            if (!(*result.rateAfterRival)[species])
                result.status.add(
                    species,
                    "it has not nucleated both before and after the other colour, so the two "
                    "rates cannot be compared. Use more runs, or closer odds.");
        }
    }

    /// The rate of a Poisson process is its events over the time watched, ± √events over that time.
    /// A run is watched until its winner last left the solution, so that growth does not count.
    void summarise(RaceResult& result, double waitedInVain) const {
        std::vector<double> times;
        double exposure = waitedInVain;
        for (const RaceFinish& finish : result.finishes) {
            ++result.first[finish.winner];
            times.push_back(finish.time);
            exposure += finish.departure;
        }
        const auto finishes = static_cast<int>(times.size());
        Estimate mean = meanOf(times);
        if (result.unfinished > 0) {
            mean.value += waitedInVain / finishes;
            mean.error = mean.value / std::sqrt(finishes);
        }
        result.meanTime = mean;
        result.probabilityAFirst = proportion(result.first[Species::A], finishes);
        if (exposure == 0)
            return;
        exposure *= parameters_.size.sites();
        result.rates.emplace();
        for (const Species species : bothSpecies)
            (*result.rates)[species] = {result.first[species] / exposure,
                                        std::sqrt(std::max(1, result.first[species])) / exposure};
    }

    const Parameters& parameters_;
    const RaceOptions& options_;
    const Job& job_;
    double maxTime_;
    double openSites_;
    int target_;
    PerSpecies<Stability> stability_;
};

} // namespace

std::vector<Option> optionsOf(RaceOptions& options) {
    return {numberOption({"runs", "How many races to run.", "Runs", OptionRole::Extending},
                         &options.runs, {1, 1e7}),
            numberOption(
                {"target_size",
                 "The first cluster of this many dimers wins. Default: 300 on a large lattice.",
                 "Target"},
                &options.targetSize, {2, 1e7}),
            numberOption({.key = "max_time",
                          .help = "A run gives up at this time. Default 1e8.",
                          .valueName = "T"},
                         &options.maxTime, {1, 1e14}),
            choiceOption({"until",
                          "With both, a run goes on until the other crystal has formed too, which "
                          "shows whether the first changes its rate.",
                          "Until both have formed"},
                         std::tie(options.until),
                         {{"first", RaceEnd::First}, {"both", RaceEnd::Both}})};
}

RaceResult sampleRace(const Parameters& parameters, const RaceOptions& options, const Job& job,
                      const OnProgress<RaceResult>& onProgress) {
    validate(parameters, options);
    const auto readOld = [&](Bytes bytes) { return readOldRace(std::move(bytes), options.until); };
    return runStepsFrom(loadState<RaceState>(job.checkpoints, readOld),
                        RaceMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
