#include "core/sampling/race.h"

#include "core/model/input_error.h"
#include "core/model/parameter_specs.h"
#include "core/model/text.h"
#include "core/sampling/barrier.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"

namespace dimerlab {
namespace {

struct Runner {
    EngineState state;
    PerSpecies<double> lastSmall; ///< When each species' largest cluster was last below 10.
    std::optional<RaceFinish> finish;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(state, lastSmall, finish);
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

class RaceMethod {
public:
    using State = RaceState;

    RaceMethod(const Parameters& parameters, const RaceOptions& options, const Job& job)
        : parameters_(parameters), options_(options), job_(job),
          target_(options.targetSize.value_or(std::min(300, parameters.size.sites() / 6))),
          maxTime_(options.maxTime.value_or(1e8)) {
        if (target_ < 2 || target_ > parameters.size.sites() / 2)
            throw InputError(
                "the target size is " + std::to_string(target_) + ", but must be from 2 to the " +
                std::to_string(parameters.size.sites() / 2) + " dimers that fit the lattice");
    }

    [[nodiscard]] State start() const {
        State state;
        state.prospect = options_.maxTime ? Prospect::WorthRunning : Prospect::Unknown;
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
        for (Runner& runner :
             runTasks(job_, runners.size(), [&](std::size_t i) { return runStretch(runners[i]); }))
            if (runner.finish)
                state.finishes.push_back(*runner.finish);
            else if (timeAt(runner.state.moves) >= maxTime_)
                ++state.timedOut;
            else
                state.running.push_back(std::move(runner));
    }

    [[nodiscard]] RaceResult result(const State& state) const {
        RaceResult result;
        result.targetSize = target_;
        result.finishes = state.finishes;
        result.unfinished = state.started - static_cast<int>(state.finishes.size());
        double waited = state.timedOut * maxTime_;
        for (const Runner& runner : state.running)
            waited += timeAt(runner.state.moves);
        if (!state.finishes.empty())
            summarise(result, waited);

        const int ended = state.started - static_cast<int>(state.running.size());
        const bool noneEverFinishes = state.finishes.empty() && state.timedOut > 0;
        StudyStatus& status = result.status;
        status.finished =
            ended == options_.runs || noneEverFinishes || state.prospect == Prospect::Hopeless;
        status.progress = status.finished ? 1 : static_cast<double>(ended) / options_.runs;
        if (state.prospect == Prospect::Hopeless)
            status.notes.push_back("A cluster of " + std::to_string(target_) +
                                   " dimers is too rare here to wait for, so no run was started. "
                                   "Forward flux sampling can reach further.");
        else if (state.finishes.empty() && waited > 0)
            status.notes.push_back("No run reached " + std::to_string(target_) +
                                   " dimers. With 95% confidence the mean time is above " +
                                   formatSignificant(waited / 3, 2) + ".");
        else if (result.unfinished > 0)
            status.notes.push_back(std::to_string(result.unfinished) +
                                   " runs did not finish. Their time counts toward the mean, which "
                                   "takes waiting times to be exponential.");
        if (const auto absent = absentSpecies(parameters_.conditions))
            status.notes.push_back(noteOn(*absent, "α gives it no insertions, so it cannot win."));
        return result;
    }

private:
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
            if (climbable && species != absentSpecies(parameters_.conditions))
                return Prospect::WorthRunning;
        }
        return Prospect::Hopeless;
    }

    [[nodiscard]] Runner runStretch(Runner runner) const {
        constexpr std::uint64_t stretchMoves = 20000000;
        constexpr int smallSize = 10;
        // Half a move a site between readings: a nucleus changes by a few dimers in that time.
        const std::uint64_t unit = parameters_.size.movesPerTimeUnit();
        const std::uint64_t interval = unit * std::max(1, parameters_.size.width / 10);
        const auto engine = makeEngine(parameters_, job_.engine);
        engine->restore(runner.state);
        for (std::uint64_t moves = 0; moves < stretchMoves && !runner.finish; moves += interval) {
            throwIfStopped(job_.stop);
            if (timeAt(engine->moves()) >= maxTime_)
                break;
            engine->advance(interval);
            const double time = timeAt(engine->moves());
            int leading = target_ - 1;
            for (const Species species : bothSpecies) {
                const int largest = engine->largestCluster(species);
                if (largest < smallSize)
                    runner.lastSmall[species] = time;
                if (largest > leading) {
                    leading = largest;
                    runner.finish = {species, time, runner.lastSmall[species]};
                }
            }
        }
        runner.state = engine->state();
        return runner;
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
    int target_;
    double maxTime_;
};

} // namespace

RaceResult sampleRace(const Parameters& parameters, const RaceOptions& options, const Job& job,
                      const OnProgress<RaceResult>& onProgress) {
    validate(parameters);
    return runSteps(RaceMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
