#include "core/sampling/race.h"

#include "core/analysis/shares.h"
#include "core/sampling/old_checkpoints.h"
#include "core/sampling/options.h"
#include "core/sampling/race/race_births.h"
#include "core/sampling/race/track.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/sampling/survey.h"
#include "core/text/text.h"

#include <span>

namespace dimerlab {
namespace {

/// A target this near the critical size passes for a crystal, since that size is rough.
constexpr double leastShareOfCritical = 0.7;

class RaceMethod {
public:
    using State = RaceState;

    RaceMethod(const Parameters& parameters, const RaceOptions& options, const Job& job)
        : parameters_(parameters), options_(options), job_(job), track_(parameters, options, job),
          survey_(parameters, job.stop) {
        for (const Species species : bothSpecies) {
            verdicts_[species] = survey_.verdict(species);
            if (!neverNucleates(verdicts_[species]))
                curves_[species] = survey_.roughBarrier(
                    species, static_cast<int>(track_.target() / leastShareOfCritical) + 1);
        }
    }

    [[nodiscard]] static State start() { return {}; }

    void step(State& state) const {
        const std::size_t atOnce = 16 + state.finishes.size() / 4;
        for (; state.running.size() < atOnce && state.started < options_.runs; ++state.started)
            state.running.push_back(track_.runnerAtStart(state.started));

        std::vector<Runner> runners = std::exchange(state.running, {});
        const std::size_t racing = runners.size();
        std::ranges::move(std::exchange(state.inDoubt, {}), std::back_inserter(runners));
        runners = runTasks(job_, runners.size(),
                           [&](std::size_t i) { return track_.runStretch(runners[i]); });
        for (std::size_t index = 0; index < runners.size(); ++index) {
            Runner& runner = runners[index];
            if (runner.isOver && index < racing)
                countFinish(runner, state);
            if (runner.isOver && !track_.awaitsBirth(runner))
                countBirth(runner, track_.maxTime(), state);
            else
                (runner.isOver ? state.inDoubt : state.running).push_back(std::move(runner));
        }
    }

    [[nodiscard]] RaceResult result(const State& state) const {
        RaceResult result;
        result.targetSize = track_.target();
        result.parameters = parameters_;
        result.finishes = state.finishes;
        double waited = state.timedOut * track_.maxTime();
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
        status.finished = (ended == options_.runs && state.inDoubt.empty()) || givesUp || hopeless;
        status.progress = status.finished ? 1 : std::min(0.99, 1.0 * ended / options_.runs);
        status.finished = status.finished && !survey_.wasStopped();
        for (const Species species : bothSpecies)
            survey_.addNote(status, verdicts_[species], species);
        if (!survey_.wasStopped() && targetIsCrystal(result))
            addBirths(state, track_.maxTime(),
                      std::ranges::none_of(verdicts_.values, lacksSolution), result);
        if (givesUp)
            status.add("The race gave up after " + std::to_string(ended) + " of " +
                       std::to_string(options_.runs) +
                       " runs. With a longest time given, it runs them all.");
        if (hopeless && std::ranges::all_of(verdicts_.values, neverNucleates))
            status.add("There is no crystal to wait for, so no run was started.");
        else if (hopeless)
            status.add("A cluster of " + std::to_string(track_.target()) +
                       " dimers is too rare here to wait for, so no run was started. Measure the "
                       "rates instead, which reaches further.");
        else if (result.finishes.empty() && waited > 0)
            status.add("No run reached " + std::to_string(track_.target()) +
                       " dimers. With 95% confidence the mean time is above " +
                       formatSignificant(waited / mostUnseenEvents, 2) + ".");
        else if (result.unfinished > 0)
            status.add(std::to_string(result.unfinished) +
                       " runs did not finish. Their time counts toward the mean, which "
                       "takes waiting times to be exponential.");
        return result;
    }

private:
    void countFinish(const Runner& runner, State& state) const {
        if (runner.history.first)
            state.finishes.push_back(*runner.history.first);
        else
            ++state.timedOut;
        if (options_.until == RaceEnd::Both)
            state.histories.push_back(runner.history);
    }

    /// Spares hours of runs that could never finish.
    [[nodiscard]] bool canWin(Species species) const {
        constexpr double highestClimbable = 21; // kT
        const Conditions& conditions = parameters_.conditions;
        const Verdict verdict = verdicts_[species];
        if (neverNucleates(verdict))
            return false;
        if (conditions.extensions.transport.isClosed())
            return true;
        // Two dimers must at least meet.
        if (verdict == Verdict::TooCold)
            return -2 * conditions.mu[species] / conditions.temperature < highestClimbable;
        const std::vector<Estimate>& climbed = curves_[species].freeEnergy;
        return std::ranges::none_of(
            std::span(climbed).first(std::min<std::size_t>(track_.target(), climbed.size())),
            [](const Estimate& point) { return point.value > highestClimbable; });
    }

    /// A cluster that will most likely dissolve again has not nucleated.
    bool targetIsCrystal(RaceResult& result) const {
        bool isCrystal = true;
        for (const Species species : bothSpecies) {
            const BarrierCurve& curve = curves_[species];
            // Without a curve, it must at least be larger than the solution's usual clusters.
            double least = lacksSolution(verdicts_[species]) ? 0 : 2 * BirthWatch::solutionSize;
            if (!curve.freeEnergy.empty())
                least = leastShareOfCritical * (curve.criticalSize
                                                    ? curve.criticalSize->value
                                                    : static_cast<double>(curve.freeEnergy.size()));
            if (track_.target() <= BirthWatch::solutionSize && result.first[species] > 0) {
                result.status.add("A target of 10 dimers or fewer lies within the solution, so "
                                  "this race gives no births and no nucleation rates.");
                return false;
            }
            if (result.first[species] > 0 &&
                (neverNucleates(verdicts_[species]) || track_.target() < least)) {
                isCrystal = false;
                result.status.add(species, "the target is below its critical size, so this race "
                                           "gives no births and no nucleation rates.");
            }
        }
        return isCrystal;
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

    static void summarise(RaceResult& result, double waitedInVain) {
        std::vector<double> times;
        for (const RaceFinish& finish : result.finishes) {
            ++result.first[finish.winner];
            times.push_back(finish.time);
        }
        const auto finishes = static_cast<int>(times.size());
        Estimate mean = meanOf(times);
        if (result.unfinished > 0) {
            mean.value += waitedInVain / finishes;
            mean.error = mean.value / std::sqrt(finishes);
        }
        result.meanTime = mean;
        result.probabilityAFirst = proportion(result.first[Species::A], finishes);
    }

    const Parameters& parameters_;
    const RaceOptions& options_;
    const Job& job_;
    RaceTrack track_;
    Survey survey_;
    PerSpecies<Verdict> verdicts_;
    PerSpecies<BarrierCurve> curves_;
};

} // namespace

std::vector<Option> optionsOf(RaceOptions& options) {
    return {numberOption({"runs", "How many races to run.", "Runs", OptionRole::Extending},
                         &options.runs, {1, 1e7}),
            numberOption({"target_size",
                          "A cluster of this many dimers counts as a crystal, and the first one "
                          "wins. Default: 300 on a large lattice.",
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
    const auto readOld = [&](Bytes bytes) { return readOldRace(std::move(bytes), options); };
    return runStepsFrom(loadState<RaceState>(job.checkpoints, readOld),
                        RaceMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
