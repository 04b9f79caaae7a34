#include "core/sampling/race.h"

#include "core/model/input_error.h"
#include "core/model/parameter_specs.h"
#include "core/model/regions.h"
#include "core/model/text.h"
#include "core/sampling/barrier.h"
#include "core/sampling/race_sequel.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"

namespace dimerlab {
namespace {

struct Runner {
    EngineState state;
    PerSpecies<double> lastSmall; ///< When each species' largest cluster was last below 10.
    RaceStory story;
    bool isOver = false;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(state, lastSmall, story.first);
        if (story.first)
            archive(story, isOver);
    }
};

enum class Prospect : std::uint8_t { Unknown, WorthRunning, Hopeless };

struct RaceState {
    Prospect prospect = Prospect::Unknown;
    int started = 0;
    std::vector<Runner> running;
    std::vector<RaceFinish> finishes;
    int timedOut = 0;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(prospect, started, running, finishes, timedOut);
    }
};

struct RaceToBothState : RaceState {
    std::vector<RaceStory> stories; ///< Of the runs that are over.

    template <class Archive>
    void serialize(Archive& archive) {
        archive(static_cast<RaceState&>(*this), stories);
    }
};

template <RaceEnd until>
class RaceMethod {
public:
    using State = std::conditional_t<until == RaceEnd::Both, RaceToBothState, RaceState>;

    RaceMethod(const Parameters& parameters, const RaceOptions& options, const Job& job)
        : parameters_(parameters), options_(options), job_(job),
          maxTime_(options.maxTime.value_or(1e8)),
          openSites_(parameters.size.sites() -
                     wallRegion(parameters.conditions.extensions.walls, parameters.size).count()),
          target_(options.targetSize.value_or(std::min(300, mostDimers() / 3))) {
        if (target_ < 2 || target_ > mostDimers())
            throw InputError("the target size is " + std::to_string(target_) +
                             ", but must be from 2 to the " + std::to_string(mostDimers()) +
                             " dimers of one species that the lattice can hold");
    }

    [[nodiscard]] State start() const {
        State state;
        // With most extensions the barrier takes too long to be worth a look.
        const bool looks =
            !options_.maxTime && !parameters_.conditions.extensions.changeEquilibrium();
        state.prospect = looks ? Prospect::Unknown : Prospect::WorthRunning;
        return state;
    }

    /// Runs go on in stretches, so that a checkpoint or a budget can fall in the middle of them.
    void step(State& state) const {
        if (state.prospect == Prospect::Unknown) {
            state.prospect = judgeProspect();
            return;
        }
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
            runner.story.end = timeAt(runner.state.moves);
            if (!runner.isOver && runner.story.end < maxTime_) {
                state.running.push_back(std::move(runner));
                continue;
            }
            if (runner.story.first)
                state.finishes.push_back(*runner.story.first);
            else
                ++state.timedOut;
            if constexpr (until == RaceEnd::Both)
                state.stories.push_back(std::move(runner.story));
        }
    }

    [[nodiscard]] RaceResult result(const State& state) const {
        RaceResult result;
        result.targetSize = target_;
        result.finishes = state.finishes;
        double waited = state.timedOut * maxTime_;
        for (const Runner& runner : state.running)
            if (runner.story.first)
                result.finishes.push_back(*runner.story.first);
            else
                waited += timeAt(runner.state.moves);
        result.unfinished = state.started - static_cast<int>(result.finishes.size());
        if (!result.finishes.empty())
            summarise(result, waited);
        if constexpr (until == RaceEnd::Both)
            compareRates(state, result);

        const int ended = state.started - static_cast<int>(state.running.size());
        const bool noneEverFinishes = result.finishes.empty() && state.timedOut > 0;
        StudyStatus& status = result.status;
        status.finished =
            ended == options_.runs || noneEverFinishes || state.prospect == Prospect::Hopeless;
        status.progress = status.finished ? 1 : static_cast<double>(ended) / options_.runs;
        if (state.prospect == Prospect::Hopeless)
            status.notes.push_back("A cluster of " + std::to_string(target_) +
                                   " dimers is too rare here to wait for, so no run was started. "
                                   "Measure the rates instead, which reaches further.");
        else if (result.finishes.empty() && waited > 0)
            status.notes.push_back("No run reached " + std::to_string(target_) +
                                   " dimers. With 95% confidence the mean time is above " +
                                   formatSignificant(waited / 3, 2) + ".");
        else if (result.unfinished > 0)
            status.notes.push_back(std::to_string(result.unfinished) +
                                   " runs did not finish. Their time counts toward the mean, which "
                                   "takes waiting times to be exponential.");
        for (const Species species : bothSpecies)
            if (isAbsent(parameters_.conditions, species))
                status.notes.push_back(noteOn(species, "nothing supplies it, so it cannot win."));
        return result;
    }

private:
    [[nodiscard]] int mostDimers() const {
        const Transport& transport = parameters_.conditions.extensions.transport;
        return transport.isClosed() ? std::ranges::max(transport.dimers.values)
                                    : static_cast<int>(openSites_) / 2;
    }

    [[nodiscard]] double timeAt(std::uint64_t moves) const {
        return static_cast<double>(moves) /
               static_cast<double>(parameters_.size.movesPerTimeUnit());
    }

    /// A rough barrier takes a moment, and spares hours of runs that could never finish.
    [[nodiscard]] Prospect judgeProspect() const {
        constexpr double highestClimbable = 21; // kT
        constexpr int farthestLook = 400;
        const Job inner{job_.executor, job_.stop, job_.engine};
        const BarrierResult barriers = sampleBarrier(
            parameters_, {.maxSize = std::min(target_, farthestLook), .precision = 1}, inner);
        if (!barriers.status.finished)
            throw Stopped();
        for (const Species species : bothSpecies) {
            const BarrierCurve& curve = barriers.curves[species].value();
            const bool climbable =
                curve.end != CurveEnd::NoBonds &&
                (curve.end != CurveEnd::EmptyBin || curve.barrier) &&
                std::ranges::none_of(curve.freeEnergy, [](const Estimate& point) {
                    return point.value > highestClimbable;
                });
            if (climbable && !isAbsent(parameters_.conditions, species))
                return Prospect::WorthRunning;
        }
        return Prospect::Hopeless;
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
            throwIfStopped(job_.stop);
            if (timeAt(engine->moves()) >= maxTime_)
                break;
            engine->advance(interval);
            const double time = timeAt(engine->moves());
            if (runner.story.first)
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
                runner.story.first = {species, time, runner.lastSmall[species]};
                runner.story.rooms = {{time, 1 - 2 * largest / openSites_}};
                runner.isOver = until == RaceEnd::First;
            }
        }
    }

    /// Until it nucleates too, or the winner leaves too little room for a fair comparison.
    void watchLoser(Engine& engine, double time, Runner& runner) const {
        constexpr double leastRoom = 0.6;
        constexpr double roomStep = 0.02;
        RaceStory& story = runner.story;
        const Species winner = story.first.value().winner;
        double share = 1;
        for (const int size : engine.clusterSizes(winner).bonded)
            share -= 2 * size >= target_ ? 2 * size / openSites_ : 0;
        story.loserFollowed = engine.largestCluster(other(winner)) >= target_;
        runner.isOver = story.loserFollowed || share < leastRoom;
        if (std::abs(share - story.rooms.back().share) > roomStep)
            story.rooms.push_back({time, share});
    }

    void compareRates(const RaceToBothState& state, RaceResult& result) const {
        std::vector<RaceStory> stories = state.stories;
        for (const Runner& runner : state.running) {
            stories.push_back(runner.story);
            stories.back().end = timeAt(runner.state.moves);
        }
        result.rateAfterRival.emplace();
        for (const Species species : bothSpecies) {
            (*result.rateAfterRival)[species] = rateAfterRival(stories, species);
            if (!(*result.rateAfterRival)[species])
                result.status.notes.push_back(noteOn(
                    species, "it has not nucleated both before and after its rival, so the two "
                             "rates cannot be compared. Use more runs, or closer odds."));
        }
    }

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
};

} // namespace

RaceResult sampleRace(const Parameters& parameters, const RaceOptions& options, const Job& job,
                      const OnProgress<RaceResult>& onProgress) {
    validate(parameters);
    if (options.until == RaceEnd::Both)
        return runSteps(RaceMethod<RaceEnd::Both>(parameters, options, job), job, onProgress);
    return runSteps(RaceMethod<RaceEnd::First>(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
