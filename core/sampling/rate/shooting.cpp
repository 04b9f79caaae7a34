#include "core/sampling/rate/shooting.h"

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/roaming.h"
#include "core/sampling/old_checkpoints.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/text/text.h"

namespace dimerlab {
namespace {

constexpr int solutionCount = 8;

// Work is counted in moves, so that it is shared out alike on every machine.
constexpr double workPerBarrierEffort = 800;
constexpr double mostWork = 2e12;

/// A shot's cost grows with the lattice's area, and as the species' share of the moves falls.
/// Beyond these limits both only stretch time, in a known way.
Parameters parametersOfShots(Parameters parameters, Species species) {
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
    if (conditions.alphaScope == AlphaScope::AllMoves && !absentSpecies(conditions) &&
        !conditions.extensions.transport.converts())
        conditions.alpha = species == Species::A ? std::max(conditions.alpha, leastShare)
                                                 : std::min(conditions.alpha, 1 - leastShare);
    return parameters;
}

std::string explainScaling(const Parameters& wanted, Species species) {
    const Parameters shot = parametersOfShots(wanted, species);
    std::vector<std::string> changes;
    if (shot.size != wanted.size)
        changes.push_back("on " + std::to_string(shot.size.width) + " × " +
                          std::to_string(shot.size.height) + " sites");
    if (shot.conditions.alpha != wanted.conditions.alpha)
        changes.push_back("at α = " + formatSignificant(shot.conditions.alpha, 2));
    return changes.empty() ? ""
                           : "its rates are scaled from shots " + joined(changes, " and ") + ".";
}

bool mayHaveRate(const NucleationModel& model) {
    return model.end == FluxEnd::StillGrowing || model.end == FluxEnd::LevelledOff;
}

/// A variance falls as one over the work, so more work gains in proportion to their ratio.
bool shotsGainMore(const Shots& shots, const Ladder& ladder, const NucleationModel& model) {
    constexpr double roughestBarrier = 0.5; // kT
    const double barrierError = barrierErrorOf(model);
    if (!model.diffusion)
        return barrierError < roughestBarrier;
    return std::pow(model.diffusion->errorOrInfinity() / model.diffusion->value, 2) / shots.work >
           barrierError * barrierError / (workPerBarrierEffort * ladder.effort());
}

} // namespace

void addShotCurve(RateResult& result, RateCurve curve, const ShotRate& found) {
    NucleationModel model = found.model;
    const auto note = [&](const std::string& sentence) {
        result.status.add(model.species, sentence);
    };
    note(explainEnd(model));
    if (model.verdict == Verdict::Nucleates)
        note(explainRival(found.sampled, model.species));
    if (curve.factors && model.rests) {
        curve.points.clear();
        note("its nuclei rest between two tops, as in a filled pore. K is one over the "
             "whole wait for a crystal, per site, and there is no curve I(λ).");
    } else if (curve.factors && nucleiOnTop(model) > 1) {
        note("its nuclei are so common that several form at once. K counts each, and a race is "
             "decided by growth.");
    } else if (curve.factors && isLowForShots(model)) {
        note("its barrier is so low that shots may err high.");
    }
    if (model.parameters.conditions.extensions.changeEquilibrium()) {
        // Charts show F itself. Without a classical fit, nothing is forecast from it.
        model.barrier = found.sampled;
        model.barrier.classical.reset();
    }
    if (curve.factors)
        note(explainScaling(model.parameters, model.species));
    curve.model = std::make_shared<NucleationModel>(model);
    result.curves[model.species] = std::move(curve);
}

ShootingMethod::ShootingMethod(const Parameters& parameters, ShotOptions options, const Job& job)
    : parameters_(parameters), options_(std::move(options)),
      job_(job), equilibrium_{withoutAbsentSpecies(parameters.conditions),
                              parametersOfShots(parameters, Species::A).size, parameters.seed},
      ladders_(equilibrium_, {}, job) {}

ShootingState ShootingMethod::start() const {
    const auto readOld = [this](Bytes bytes) {
        return readOldLadders(std::move(bytes), equilibrium_.conditions);
    };
    if (auto kept = loadState<std::vector<Ladder>>(options_.barriers, readOld))
        return {*std::move(kept)};
    State state;
    for (const Species species : options_.species)
        state.ladders.push_back(ladders_.start(species));
    return state;
}

/// Climbs the barriers first. Then it works on the rate that is least well known, and there on the
/// part that gains most.
void ShootingMethod::step(State& state) const {
    if (state.solutions.empty())
        stirSolutions(state);
    std::optional<std::tuple<bool, double, int, Ladder*>> neediest;
    for (Ladder& ladder : state.ladders)
        if (const NucleationModel model = modelOf(state, ladder); mayHaveRate(model))
            if (const std::tuple need(model.end == FluxEnd::StillGrowing, rateErrorOf(model),
                                      -ladder.steps, &ladder);
                !neediest || need > *neediest)
                neediest = need;
    if (!neediest)
        return;
    Ladder& ladder = *std::get<Ladder*>(*neediest);
    const NucleationModel model = modelOf(state, ladder);
    if (model.end == FluxEnd::LevelledOff &&
        shotsGainMore(state.shots[ladder.species], ladder, model)) {
        shoot(state, ladder, model);
    } else {
        ladders_.step(ladder);
        saveState(options_.barriers, state.ladders);
    }
}

std::vector<ShotRate> ShootingMethod::ratesOf(const State& state) const {
    std::vector<ShotRate> rates;
    for (const Ladder& ladder : state.ladders) {
        rates.push_back({forecast(modelOf(state, ladder), parameters_), ladder.curve});
        // Its sentence needs the α that was asked for.
        if (NucleationModel& model = rates.back().model; model.verdict == Verdict::NeverArrives)
            model.parameters = options_.survey->parameters();
    }
    return rates;
}

RateResult ShootingMethod::result(const State& state) const {
    RateResult result;
    StudyStatus& status = result.status;
    status.progress = state.solutions.empty() ? 0 : 1;
    const std::vector<ShotRate> rates = ratesOf(state);
    for (std::size_t index = 0; index < rates.size(); ++index) {
        const Ladder& ladder = state.ladders[index];
        addShotCurve(result, rateCurveOf(rates[index].model), rates[index]);
        if (!mayHaveRate(rates[index].model))
            continue;
        const double work =
            state.shots[ladder.species].work + workPerBarrierEffort * ladder.effort();
        if (options_.flux.precision > 0 && work > mostWork) {
            status.add(ladder.species,
                       "sampling is too slow here to reach the precision asked for.");
            continue;
        }
        // The error before any scaling, since no amount of sampling would lower that of the
        // scaling.
        const double error = rateErrorOf(modelOf(state, ladder));
        status.progress =
            std::min({status.progress, progressToward(std::log1p(options_.flux.precision), error),
                      withLogError(1, error).error ? 1 : 0.9});
    }
    status.finished = status.progress >= 1 && !options_.survey->wasStopped();
    return result;
}

StreamKey ShootingMethod::keyOf(std::string_view part) const {
    return streamKey(parameters_.seed, "shooting").child(part);
}

NucleationModel ShootingMethod::modelOf(const State& state, const Ladder& ladder) const {
    NucleationModel model{parametersOfShots(parameters_, ladder.species),
                          ladder.species,
                          {},
                          ladder.curve,
                          TypicalNucleus(ladder),
                          meanSolutes(state.solutions)};
    model.rests = ladder.roams() && allowForRest(model);
    judgeBarrier(model, options_.survey->verdictBeside(ladder.curve, ladder.species));
    addShotsTo(model, state.shots[ladder.species]);
    return model;
}

void ShootingMethod::stirSolutions(State& state) const {
    state.solutions.resize(solutionCount, {loneWalker(equilibrium_), {}, 0});
    state.solutions = runTasks(job_, solutionCount, [&](std::size_t index) {
        SampledSolution solution = state.solutions[index];
        const auto readings = static_cast<std::uint64_t>(solution.readings);
        solution.stir(equilibrium_.conditions, keyOf("solution").child(index).child(readings),
                      job_.stop);
        return solution;
    });
}

void ShootingMethod::shoot(State& state, const Ladder& ladder, const NucleationModel& model) const {
    const Species species = ladder.species;
    Shots& shots = state.shots[species];
    if (shots.volleys % 2 == 1)
        stirSolutions(state);
    if (shots.levels.empty())
        shots.levels.resize(options_.firstLevel + 1);
    fireVolley(shots, model, {equilibrium_.conditions, ladder, state.solutions},
               keyOf("volley").child(name(species)), job_);
    // A counting trial needs the whole lattice, and would have another placement than the shots.
    if (shots.volleys > 1 && model.parameters.size == parameters_.size &&
        !parameters_.conditions.extensions.impurities.are(ImpurityMotion::Static))
        countArrivals(shots, model, keyOf("arrivals").child(name(species)), job_);
}

} // namespace dimerlab
