#include "core/sampling/rate/volleys.h"

#include "core/analysis/error_terms.h"
#include "core/sampling/barrier/roaming.h"
#include "core/sampling/rate/flux_trials.h"
#include "core/sampling/stepping.h"

#include <numbers>

namespace dimerlab {
namespace {

constexpr std::size_t mostBlocks = 64;
constexpr int firstVolley = 32;
constexpr int readingsPerPath = 33;
/// The shortest lag is four readings, or about 50 tries of each dimer. By then most dimers that
/// attached only to leave again have left.
constexpr double triesBetweenReadings = 12;
/// Draws from one roaming nucleus lie this many times W² moves apart.
constexpr double drawSpacing = 4;

constexpr double largestVolleyWork = 1.5e8;
constexpr double countingTrialWork = 8e6;

double timeBetweenReadings(const NucleationModel& model, std::size_t level) {
    return std::exp2(level) * triesBetweenReadings / triesPerDimer(model);
}

/// With the parts of the lag's bias that the fall of the slope does not show.
Crossing crossingAt(const Shots& shots, std::size_t level, const NucleationModel& model) {
    Crossing crossing = fitCrossing(shots.levels[level].blocks);
    // q is nearly linear in the dissolved dimers, which fails when their scatter shifts a nucleus
    // by much of the top's width, as with a slow reservoir. `bend` is the square of that ratio. The
    // error that it leaves decays as the nucleus trades that many dimers with the solution, which
    // takes the time variance / bareDiffusion.
    const double variance = error_terms::dissolvedVariance * model.solution[model.species].dimers *
                            model.parameters.size.sites();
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

/// A bias that is only a little above the noise may be noise itself, until there are many
/// paths.
bool needsLongerLag(const Shots& shots, const NucleationModel& model) {
    const Crossing crossing = crossingAt(shots, shots.levels.size() - 1, model);
    const double margin = shots.levels.back().paths >= 4 * firstVolley ? 1 : 2;
    return crossing.lagBias > margin * crossing.diffusion.errorOrInfinity();
}

std::int64_t countingSteps(const NucleationModel& model) {
    return static_cast<std::int64_t>(countingTrialWork) /
           static_cast<std::int64_t>(model.parameters.size.movesPerTimeUnit());
}

} // namespace

double usualLagBias(const Conditions& conditions, std::size_t level) {
    const Extensions& extensions = conditions.extensions;
    const double shortest = extensions.walls.any() || extensions.impurities.any()
                                ? error_terms::lagBiasWithObstacles
                            : extensions.energies.any() ? error_terms::lagBiasWithCustomEnergies
                                                        : error_terms::lagBiasInPapersModel;
    return shortest / std::sqrt(std::exp2(level));
}

void fireVolley(Shots& shots, const NucleationModel& model, const NucleusSource& source,
                StreamKey speciesKey, const Job& job) {
    const Species species = model.species;
    const Ladder& ladder = source.ladder;
    if (shots.levels.back().paths > 0 && needsLongerLag(shots, model))
        shots.levels.emplace_back();
    LagLevel& level = shots.levels.back();

    const CrossingWindow window(model.barrier, model.typical, model.solution[species].dimers,
                                model.parameters.size);
    const auto unit = static_cast<double>(model.parameters.size.movesPerTimeUnit());
    const double movesApart = std::ceil(unit * timeBetweenReadings(model, shots.levels.size() - 1));
    const PathPlan plan{readingsPerPath, static_cast<std::uint64_t>(movesApart), window.lostBelow(),
                        window.lostAbove()};
    const double pathWork = movesApart * (readingsPerPath - 1);
    const int wanted =
        level.paths == 0
            ? firstVolley
            : std::max(firstVolley / 2,
                       static_cast<int>(std::min(level.paths / 3.0, largestVolleyWork / pathWork)));

    const StreamKey key = speciesKey.child(shots.volleys);
    const double offset = RandomStream(key).uniform();
    const auto draw = [&](std::size_t task) {
        const StreamKey own = key.child(task).child("draw");
        if (ladder.roams())
            return drawRoamingNuclei(source.conditions, ladder, window.chancesToDraw(),
                                     drawSpacing * std::pow(widthOfTop(model), 2), own, job.stop);
        const double share = std::fmod(offset + static_cast<double>(task) / std::numbers::phi, 1);
        return std::vector{drawNucleus(
            source.conditions, ladder, window.sizeAt(share),
            source.solutions[task % source.solutions.size()].walker.configuration, own, job.stop)};
    };
    // The draws of one roaming nucleus are alike, so each task's paths stay in one block.
    int paths = 0;
    for (const CrossingSums& sums :
         runTasks(job, ladder.roams() ? wanted / 2 : wanted, [&](std::size_t task) {
             const auto engine = makeEngine(model.parameters, job.engine);
             CrossingSums all;
             StreamKey own = key.child(task);
             for (const Walker& drawn : draw(task)) {
                 all.add(window.weigh(shootThrough(model.parameters.conditions, drawn, species,
                                                   plan, *engine, own, job.stop),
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
    ++shots.volleys;
}

void countArrivals(Shots& shots, const NucleationModel& model, StreamKey key, const Job& job) {
    const int trials = static_cast<int>(shots.work / 4 / countingTrialWork) / 2 * 2;
    if (trials <= shots.countingTrials || isCrowded(model))
        return;
    const FluxOptions usual;
    const Dynamics dynamics =
        latticeDynamics(model.parameters, model.species, job, Rivals::Removed);
    const TrialRules rules{usual.solutionSize,   usual.firstInterface, {},
                           countingSteps(model), dynamics.largestSize, TrialRules::fastStride};
    for (const double arrivals :
         runTasks(job, trials - shots.countingTrials, [&](std::size_t trial) {
             TrialResults results;
             runFluxTrial(*dynamics.makeTrajectory(), rules,
                          key.child(shots.countingTrials + trial), results);
             return results.sums.weight;
         }))
        shots.arrivals += arrivals;
    shots.countingTrials = trials;
}

void addShotsTo(NucleationModel& model, const Shots& shots) {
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
            model.lagBias = usualLagBias(model.parameters.conditions, level);
            model.diffusion = {value / (1 + model.lagBias), error / (1 + model.lagBias)};
            model.reservoirShare = crossing.reservoirShare;
            paths = shots.levels[level].paths;
        }
    }
    model.volleys = shots.volleys;
    model.arrivals = shots.arrivals;
    model.exposure = static_cast<double>(shots.countingTrials * countingSteps(model)) *
                     model.parameters.size.sites();
}

} // namespace dimerlab
