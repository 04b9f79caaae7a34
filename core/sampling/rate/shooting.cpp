#include "core/sampling/rate/shooting.h"

#include "core/sampling/rate/crossing.h"
#include "core/sampling/rate/flux_trials.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/text/text.h"

#include <numbers>

namespace dimerlab {
namespace {

/// No state of forward flux begins like this.
constexpr std::uint64_t shootingMark = 0x73746f6873;

constexpr int solutionCount = 8;
constexpr std::size_t mostBlocks = 64;
constexpr int firstVolley = 32;
constexpr int readingsPerPath = 33;
/// The shortest lag lets each dimer try about 50 moves, in which the rim forgets its flicker.
constexpr double triesBetweenReadings = 12;
/// What that lag was seen to leave, from 7 to 36 kT. It counts even while noise hides it.
constexpr double usualLagBias = 0.025;

// Work is counted in moves, so that it is shared out alike on every machine.
constexpr double workPerBarrierEffort = 800;
constexpr double largestVolleyWork = 1.5e8;
constexpr double countingTrialWork = 8e6;
constexpr double mostWork = 2e12;

/// The paths of one lag.
struct LagLevel {
    std::vector<CrossingSums> blocks;
    int paths = 0;

    void serialize(auto& archive) { archive(blocks, paths); }
};

struct Shots {
    std::vector<LagLevel> levels; ///< Each has twice the lag of the one before.
    int volleys = 0;
    double work = 0;
    int countingTrials = 0;
    double arrivals = 0;

    void serialize(auto& archive) { archive(levels, volleys, work, countingTrials, arrivals); }
};

struct ShootingState {
    std::uint64_t mark = shootingMark;
    std::vector<Ladder> ladders;
    PerSpecies<Shots> shots;
    std::vector<SampledSolution> solutions;

    void serialize(auto& archive) { archive(mark, ladders, shots, solutions); }
};

double timeBetweenReadings(const NucleationModel& model, std::size_t level) {
    return std::exp2(level) * triesBetweenReadings / triesPerDimer(model);
}

/// With the bias of the lag that the fall of the slope does not show.
Crossing crossingAt(const Shots& shots, std::size_t level, const NucleationModel& model) {
    Crossing crossing = fitCrossing(shots.levels[level].blocks);
    // A slow reservoir makes the committor far from linear in the dissolved dimers. What the fitted
    // one misses then goes only once the nucleus has come to terms with the solution.
    const double variance =
        1.5 * model.solution[model.species].dimers * model.parameters.size.sites();
    const double bend =
        2 * std::numbers::pi * variance * std::pow(crossing.reservoirShare / widthOfTop(model), 2);
    const double lag = CrossingSums::lags.back() * timeBetweenReadings(model, level);
    const double missed =
        bend * bend * crossing.bareDiffusion * std::exp(-lag * crossing.bareDiffusion / variance);
    const double usual = usualLagBias * crossing.diffusion.value / std::sqrt(std::exp2(level));
    crossing.lagBias = std::max(crossing.lagBias, std::hypot(usual, missed));
    return crossing;
}

/// A shot's cost grows with the lattice's area, and as the species' share of the moves falls.
/// Beyond these limits both only stretch time, in a known way.
Parameters affordable(Parameters parameters, Species species) {
    constexpr double mostSites = 160 * 160;
    constexpr int narrowest = 100;
    LatticeSize& size = parameters.size;
    int& shorter = size.width < size.height ? size.width : size.height;
    int& longer = size.width < size.height ? size.height : size.width;
    if (size.sites() > mostSites) {
        shorter = std::min(shorter, static_cast<int>(std::sqrt(mostSites)));
        longer = std::max(narrowest, static_cast<int>(mostSites / shorter));
    }
    constexpr double leastShare = 0.1;
    Conditions& conditions = parameters.conditions;
    if (conditions.alphaScope == AlphaScope::AllMoves && !absentSpecies(conditions))
        conditions.alpha = species == Species::A ? std::max(conditions.alpha, leastShare)
                                                 : std::min(conditions.alpha, 1 - leastShare);
    return parameters;
}

class ShootingMethod {
public:
    using State = ShootingState;

    ShootingMethod(const Parameters& parameters, const RateOptions& options, const Job& job)
        : parameters_(parameters), options_(options),
          job_(job), equilibrium_{withoutAbsentSpecies(parameters.conditions),
                                  affordable(parameters, Species::A).size, parameters.seed},
          ladders_(equilibrium_, {}, job) {}

    [[nodiscard]] State start() const {
        State state;
        if (Bytes kept = options_.barriers != nullptr ? options_.barriers->load() : Bytes();
            !kept.empty())
            state.ladders = fromBytes<std::vector<Ladder>>(std::move(kept));
        else
            for (const Species species : options_.species)
                state.ladders.push_back(ladders_.start(species));
        return state;
    }

    /// Works on the rate that is least well known, and there on the part that gains most.
    void step(State& state) const {
        if (state.solutions.empty())
            stirSolutions(state);
        std::optional<std::tuple<double, int, Ladder*>> neediest;
        for (Ladder& ladder : state.ladders)
            if (const NucleationModel model = modelOf(state, ladder); isOpen(model))
                if (const std::tuple need(rateErrorOf(model), -ladder.steps, &ladder);
                    !neediest || need > *neediest)
                    neediest = need;
        if (!neediest)
            return;
        Ladder& ladder = *std::get<Ladder*>(*neediest);
        const NucleationModel model = modelOf(state, ladder);
        if (model.end == FluxEnd::LevelledOff && shotsGainMore(state, ladder, model)) {
            fireVolley(state, ladder, model);
        } else {
            ladders_.step(ladder);
            if (options_.barriers != nullptr)
                options_.barriers->save(toBytes(state.ladders));
        }
    }

    [[nodiscard]] RateResult result(const State& state) const {
        RateResult result;
        result.method = RateMethod::Shooting;
        result.status.progress = state.solutions.empty() ? 0 : 1;
        std::vector<NucleationModel> models;
        for (const Ladder& ladder : state.ladders)
            models.push_back(modelOf(state, ladder));
        const bool lasts =
            std::ranges::count(models, FluxEnd::NoSolution, &NucleationModel::end) == 0;
        for (std::size_t index = 0; index < models.size(); ++index) {
            const Ladder& ladder = state.ladders[index];
            NucleationModel& model = models[index];
            NucleationModel scaled = forecast(model, parameters_);
            if (!lasts && isOpen(model))
                scaled.end = model.end = FluxEnd::NoSolution;
            const RateCurve& curve = result.curves[ladder.species].emplace(rateCurveOf(scaled));
            result.status.add(ladder.species, explainEnd(model));
            if (curve.factors)
                result.status.add(ladder.species, explainScaling(model.parameters));
            if (isOpen(model) && isOutOfWork(state, ladder))
                result.status.add(ladder.species,
                                  "sampling is too slow here to reach the precision asked for.");
            else if (isOpen(model))
                result.status.progress = std::min(result.status.progress, progressOf(model));
        }
        result.status.finished = result.status.progress >= 1;
        addOutcome(result, parameters_.conditions.alpha);
        return result;
    }

private:
    static bool isOpen(const NucleationModel& model) {
        return model.end == FluxEnd::StillGrowing || model.end == FluxEnd::LevelledOff;
    }

    [[nodiscard]] bool isOutOfWork(const State& state, const Ladder& ladder) const {
        return options_.flux.precision > 0 &&
               state.shots[ladder.species].work + workPerBarrierEffort * ladder.effort() > mostWork;
    }

    /// Before any scaling, whose error no amount of sampling would lower.
    [[nodiscard]] double progressOf(const NucleationModel& model) const {
        const double error = rateErrorOf(model);
        const double progress = progressToward(std::log1p(options_.flux.precision), error);
        return withLogError(1, error).error ? progress : std::min(progress, 0.9);
    }

    [[nodiscard]] std::string explainScaling(const Parameters& shot) const {
        std::vector<std::string> changes;
        if (shot.size != parameters_.size)
            changes.push_back("on " + std::to_string(shot.size.width) + " × " +
                              std::to_string(shot.size.height) + " sites");
        if (shot.conditions.alpha != parameters_.conditions.alpha)
            changes.push_back("at α = " + formatSignificant(shot.conditions.alpha, 2));
        return changes.empty()
                   ? ""
                   : "its rates are scaled from shots " + joined(changes, " and ") + ".";
    }

    [[nodiscard]] StreamKey keyOf(std::string_view part) const {
        return streamKey(parameters_.seed, "shooting").child(part);
    }

    /// At the conditions of its shots.
    [[nodiscard]] NucleationModel modelOf(const State& state, const Ladder& ladder) const {
        NucleationModel model{affordable(parameters_, ladder.species),
                              ladder.species,
                              {},
                              ladder.curve,
                              TypicalNucleus(ladder),
                              meanSolutes(state.solutions)};
        judgeBarrier(model);
        const Shots& shots = state.shots[ladder.species];
        // A longer lag takes over once it has as many paths, or a smaller error.
        int paths = 0;
        for (std::size_t level = 0; level < shots.levels.size() && model.barrier.barrier; ++level) {
            const Crossing crossing = crossingAt(shots, level, model);
            const double value = crossing.diffusion.value;
            const double error = std::hypot(crossing.diffusion.errorOrInfinity(), crossing.lagBias);
            if (value > 0 &&
                (shots.levels[level].paths >= paths ||
                 error / value < model.diffusion->errorOrInfinity() / model.diffusion->value)) {
                model.diffusion = {value, error};
                model.reservoirShare = crossing.reservoirShare;
                paths = shots.levels[level].paths;
            }
        }
        model.volleys = shots.volleys;
        model.arrivals = shots.arrivals;
        model.exposure =
            static_cast<double>(shots.countingTrials * countingSteps()) * equilibrium_.size.sites();
        return model;
    }

    /// A variance falls as one over the work, so more work gains in proportion to their ratio.
    static bool shotsGainMore(const State& state, const Ladder& ladder,
                              const NucleationModel& model) {
        constexpr double roughestBarrier = 0.5; // kT
        const double barrierError = barrierErrorOf(model);
        if (!model.diffusion)
            return barrierError < roughestBarrier;
        return std::pow(model.diffusion->errorOrInfinity() / model.diffusion->value, 2) /
                   state.shots[ladder.species].work >
               barrierError * barrierError / (workPerBarrierEffort * ladder.effort());
    }

    void stirSolutions(State& state) const {
        state.solutions.resize(solutionCount, {{{equilibrium_.size, {}}, {Site{}}}, {}, 0});
        state.solutions = runTasks(job_, solutionCount, [&](std::size_t index) {
            SampledSolution solution = state.solutions[index];
            const auto readings = static_cast<std::uint64_t>(solution.readings);
            solution.stir(equilibrium_.conditions, keyOf("solution").child(index).child(readings),
                          job_.stop);
            return solution;
        });
    }

    void fireVolley(State& state, const Ladder& ladder, const NucleationModel& model) const {
        const Species species = ladder.species;
        Shots& shots = state.shots[species];
        if (shots.volleys % 2 == 1)
            stirSolutions(state);
        if (shots.levels.empty() || needsLongerLag(shots, model))
            shots.levels.emplace_back();
        LagLevel& level = shots.levels.back();

        const CrossingWindow window(ladder.curve, model.typical, model.solution[species].dimers,
                                    equilibrium_.size);
        const auto unit = static_cast<double>(equilibrium_.size.movesPerTimeUnit());
        const double movesApart =
            std::ceil(unit * timeBetweenReadings(model, shots.levels.size() - 1));
        const PathPlan plan{readingsPerPath, static_cast<std::uint64_t>(movesApart),
                            window.lostBelow(), window.lostAbove()};
        const double pathWork = movesApart * (readingsPerPath - 1);
        const int paths =
            level.paths == 0
                ? firstVolley
                : std::max(firstVolley / 2, static_cast<int>(std::min(
                                                level.paths / 3.0, largestVolleyWork / pathWork)));

        const StreamKey key = keyOf("volley").child(name(species)).child(shots.volleys);
        const double offset = RandomStream(key).uniform();
        for (const CrossingSums& sums : runTasks(job_, paths, [&](std::size_t path) {
                 const Walker drawn =
                     drawNucleus(equilibrium_.conditions, ladder,
                                 window.sizeAt(std::fmod(
                                     offset + static_cast<double>(path) / std::numbers::phi, 1)),
                                 state.solutions[path % solutionCount].walker.configuration,
                                 key.child(path).child("draw"), job_.stop);
                 const auto engine = makeEngine(model.parameters, job_.engine);
                 return window.weigh(
                     shootThrough(drawn, species, plan, *engine, key.child(path), job_.stop),
                     movesApart / unit);
             })) {
            level.blocks.resize(std::min<std::size_t>(level.paths + 1, mostBlocks));
            level.blocks[level.paths++ % mostBlocks].add(sums);
        }
        shots.work += paths * pathWork;
        if (shots.volleys++ > 0)
            countArrivals(shots, model);
    }

    /// A bias that is only a little above the noise may be noise itself, until there are many
    /// paths.
    static bool needsLongerLag(const Shots& shots, const NucleationModel& model) {
        const Crossing crossing = crossingAt(shots, shots.levels.size() - 1, model);
        const double margin = shots.levels.back().paths >= 4 * firstVolley ? 1 : 2;
        return crossing.lagBias > margin * crossing.diffusion.errorOrInfinity();
    }

    [[nodiscard]] std::int64_t countingSteps() const {
        return static_cast<std::int64_t>(countingTrialWork) /
               static_cast<std::int64_t>(equilibrium_.size.movesPerTimeUnit());
    }

    /// Gives the low end of I(λ) a share of the work. It follows the largest cluster, as forward
    /// flux does.
    void countArrivals(Shots& shots, const NucleationModel& model) const {
        const int trials = static_cast<int>(shots.work / 4 / countingTrialWork) / 2 * 2;
        if (trials <= shots.countingTrials || isCrowded(model) ||
            model.parameters.size != parameters_.size)
            return;
        const FluxOptions usual;
        const Dynamics dynamics =
            latticeDynamics(model.parameters, model.species, job_, Rivals::Removed);
        const TrialRules rules{usual.solutionSize, usual.firstInterface, {},
                               countingSteps(),    dynamics.largestSize, TrialRules::fastStride};
        const StreamKey key = keyOf("arrivals").child(name(model.species));
        for (const double arrivals :
             runTasks(job_, trials - shots.countingTrials, [&](std::size_t trial) {
                 TrialResults results;
                 runFluxTrial(*dynamics.makeTrajectory(), rules,
                              key.child(shots.countingTrials + trial), results);
                 return results.sums.weight;
             }))
            shots.arrivals += arrivals;
        shots.countingTrials = trials;
    }

    const Parameters& parameters_;
    const RateOptions& options_;
    const Job& job_;
    Parameters equilibrium_;
    LadderSampler ladders_;
};

} // namespace

bool holdsShots(const Bytes& state) {
    return state.starts_with(toBytes(shootingMark));
}

RateResult sampleByShooting(const Parameters& parameters, const RateOptions& options,
                            const Job& job, const OnProgress<RateResult>& onProgress) {
    return runSteps(ShootingMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
