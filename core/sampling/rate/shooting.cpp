#include "core/sampling/rate/shooting.h"

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/placement_average.h"
#include "core/sampling/barrier/roaming.h"
#include "core/sampling/rate/crossing.h"
#include "core/sampling/rate/flux_trials.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/rate/rates_over_placements.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/text/text.h"

#include <numbers>

namespace dimerlab {
namespace {

constexpr int solutionCount = 8;
constexpr std::size_t mostBlocks = 64;
constexpr int firstVolley = 32;
constexpr int readingsPerPath = 33;
/// The shortest lag lets each dimer try about 50 moves, in which the rim forgets its flicker.
constexpr double triesBetweenReadings = 12;
/// A roaming nucleus is drawn from every so many moves, per squared width of the top.
constexpr double drawSpacing = 4;
constexpr int fewestDraws = 1;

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
    ShootingMark mark;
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
    const double usual =
        usualLagBias(model.parameters.conditions, level) * crossing.diffusion.value;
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
    if (size.sites() > mostSites && !hasSpecialPlaces(parameters.conditions)) {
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

    ShootingMethod(const Parameters& parameters, const ShotOptions& options, const Job& job)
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
            RateCurve& curve = result.curves[ladder.species].emplace(rateCurveOf(scaled));
            result.status.add(ladder.species, explainEnd(model));
            if (ladder.roams())
                describeExtension(ladder, scaled, curve, result.status);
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

    /// Its model then shows F itself. It has no classical fit, and so is no basis for a forecast.
    static void describeExtension(const Ladder& ladder, NucleationModel model, RateCurve& curve,
                                  StudyStatus& status) {
        model.barrier = ladder.curve;
        model.barrier.classical.reset();
        curve.model = std::make_shared<NucleationModel>(model);
        status.add(ladder.species, explainRival(ladder.curve, ladder.species));
        if (!curve.factors)
            return;
        if (NucleationModel rested = model; allowForRest(rested)) {
            curve.points.clear();
            status.add(ladder.species,
                       "its nuclei rest between two tops, as in a filled pore. K is one over the "
                       "whole wait for a crystal, per site, and there is no curve I(λ).");
        } else if (overlapOfNuclei(model) > 1) {
            status.add(ladder.species, "its nuclei are so common that several form at once. K "
                                       "counts each, and a race is decided by growth.");
        }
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
        if (ladder.roams())
            allowForRest(model);
        judgeBarrier(model);
        const Shots& shots = state.shots[ladder.species];
        // A longer lag takes over once it has as many paths, or a smaller error.
        int paths = 0;
        for (std::size_t level = 0; level < shots.levels.size() && model.barrier.barrier; ++level) {
            if (shots.levels[level].paths == 0)
                continue;
            const Crossing crossing = crossingAt(shots, level, model);
            const double value = crossing.diffusion.value;
            const double error = std::hypot(crossing.diffusion.errorOrInfinity(), crossing.lagBias);
            if (value > 0 &&
                (shots.levels[level].paths >= paths ||
                 error / value < model.diffusion->errorOrInfinity() / model.diffusion->value)) {
                model.diffusion = {value, error};
                model.reservoirShare = crossing.reservoirShare;
                model.lagBias = usualLagBias(parameters_.conditions, level);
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
        state.solutions.resize(solutionCount, {loneWalker(equilibrium_), {}, 0});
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
        if (shots.levels.empty())
            shots.levels.resize(options_.firstLevel + 1);
        else if (shots.levels.back().paths > 0 && needsLongerLag(shots, model))
            shots.levels.emplace_back();
        LagLevel& level = shots.levels.back();

        const CrossingWindow window(model.barrier, model.typical, model.solution[species].dimers,
                                    equilibrium_.size);
        const auto unit = static_cast<double>(equilibrium_.size.movesPerTimeUnit());
        const double movesApart =
            std::ceil(unit * timeBetweenReadings(model, shots.levels.size() - 1));
        const PathPlan plan{readingsPerPath, static_cast<std::uint64_t>(movesApart),
                            window.lostBelow(), window.lostAbove()};
        const double pathWork = movesApart * (readingsPerPath - 1);
        const int wanted =
            level.paths == 0
                ? firstVolley
                : std::max(firstVolley / 2, static_cast<int>(std::min(
                                                level.paths / 3.0, largestVolleyWork / pathWork)));

        const StreamKey key = keyOf("volley").child(name(species)).child(shots.volleys);
        const double offset = RandomStream(key).uniform();
        const auto draw = [&](std::size_t task) {
            const StreamKey own = key.child(task).child("draw");
            if (ladder.roams())
                return drawRoamingNuclei(equilibrium_.conditions, ladder, window.chancesToDraw(),
                                         drawSpacing * std::pow(widthOfTop(model), 2), fewestDraws,
                                         own, job_.stop);
            const double share =
                std::fmod(offset + static_cast<double>(task) / std::numbers::phi, 1);
            return std::vector{drawNucleus(
                equilibrium_.conditions, ladder, window.sizeAt(share),
                state.solutions[task % solutionCount].walker.configuration, own, job_.stop)};
        };
        // The draws of one roaming nucleus are alike, so each task's paths stay in one block.
        int paths = 0;
        for (const CrossingSums& sums :
             runTasks(job_, ladder.roams() ? wanted / 2 : wanted, [&](std::size_t task) {
                 const auto engine = makeEngine(model.parameters, job_.engine);
                 CrossingSums all;
                 StreamKey own = key.child(task);
                 for (const Walker& drawn : draw(task)) {
                     all.add(window.weigh(shootThrough(model.parameters.conditions, drawn, species,
                                                       plan, *engine, own, job_.stop),
                                          movesApart / unit));
                     own = own.child("next");
                 }
                 return all;
             })) {
            if (sums.paths == 0)
                continue;
            if (level.blocks.size() < mostBlocks)
                level.blocks.push_back(sums);
            else
                level.blocks[level.paths % mostBlocks].add(sums);
            level.paths += static_cast<int>(sums.paths);
            paths += static_cast<int>(sums.paths);
        }
        shots.work += std::max(paths, wanted) * pathWork;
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
            model.parameters.size != parameters_.size ||
            // A trial would have another placement than the shots.
            parameters_.conditions.extensions.impurities.are(ImpurityMotion::Static))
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
    const ShotOptions& options_;
    const Job& job_;
    Parameters equilibrium_;
    LadderSampler ladders_;
};

} // namespace

/// The paper's model was tried from 7 to 36 kT. At a wall or an impurity a nucleus has slower ways
/// to change, such as how far it spreads, and q knows nothing of them.
double usualLagBias(const Conditions& conditions, std::size_t level) {
    const Extensions& extensions = conditions.extensions;
    const double shortest = extensions.walls.any() || extensions.impurities.any() ? 0.2
                            : extensions.energies.any()                           ? 0.1
                                                                                  : 0.025;
    return shortest / std::sqrt(std::exp2(level));
}

bool holdsShots(const Bytes& state) {
    return state.starts_with(toBytes(ShootingMark()));
}

RateResult sampleByShooting(const Parameters& parameters, const RateOptions& options,
                            const Job& job, const OnProgress<RateResult>& onProgress) {
    const ShotOptions shots{options};
    if (parameters.conditions.extensions.impurities.are(ImpurityMotion::Static))
        return runSteps(
            PlacementAverage<ShootingMethod, RatesOverPlacements>(parameters, shots, job), job,
            onProgress);
    return runSteps(ShootingMethod(parameters, shots, job), job, onProgress);
}

} // namespace dimerlab
