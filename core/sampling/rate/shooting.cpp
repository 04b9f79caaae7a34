#include "core/sampling/rate/shooting.h"

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/placement_average.h"
#include "core/sampling/barrier/roaming.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/rate/rates_over_placements.h"
#include "core/sampling/rate/volleys.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/text/text.h"

namespace dimerlab {
namespace {

constexpr int solutionCount = 8;

// Work is counted in moves, so that it is shared out alike on every machine.
constexpr double workPerBarrierEffort = 800;
constexpr double mostWork = 2e12;

struct ShootingState {
    ShootingMark mark;
    std::vector<Ladder> ladders;
    PerSpecies<Shots> shots;
    std::vector<SampledSolution> solutions;

    void serialize(auto& archive) { archive(mark, ladders, shots, solutions); }
};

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
            shoot(state, ladder, model);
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
        takeUpShots(model, state.shots[ladder.species]);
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

    void shoot(State& state, const Ladder& ladder, const NucleationModel& model) const {
        const Species species = ladder.species;
        Shots& shots = state.shots[species];
        if (shots.volleys % 2 == 1)
            stirSolutions(state);
        if (shots.levels.empty())
            shots.levels.resize(options_.firstLevel + 1);
        fireVolley(shots, model, {equilibrium_.conditions, ladder, state.solutions},
                   keyOf("volley").child(name(species)), job_);
        // A counting trial needs the whole lattice, and would have another placement than the
        // shots.
        if (shots.volleys > 1 && model.parameters.size == parameters_.size &&
            !parameters_.conditions.extensions.impurities.are(ImpurityMotion::Static))
            countArrivals(shots, model, keyOf("arrivals").child(name(species)), job_);
    }

    const Parameters& parameters_;
    const ShotOptions& options_;
    const Job& job_;
    Parameters equilibrium_;
    LadderSampler ladders_;
};

} // namespace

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
