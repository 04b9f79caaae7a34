#include "core/sampling/transform/avrami_inputs.h"

#include "core/model/colour_words.h"
#include "core/model/crystal.h"
#include "core/sampling/barrier.h"
#include "core/sampling/rate.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"

#include <numbers>

namespace dimerlab {
namespace {

/// The covers at which a growing crystal is timed. A larger one would touch its own image.
constexpr std::array coverMarks{0.02, 0.04, 0.08, 0.16, 0.28, 0.40, 0.52};

double radiusOfDimers(double dimers) {
    return std::sqrt(2 * dimers / std::numbers::pi);
}

/// Takes out every cluster that has begun to nucleate beside the planted one.
void removeOtherNuclei(Engine& engine, const Conditions& conditions, Species planted) {
    constexpr int smallestNucleus = 30;
    const int own = engine.largestCluster(planted);
    const auto isOtherNucleus = [own](int size) { return size >= smallestNucleus && size != own; };
    if (std::ranges::none_of(bothSpecies, [&](Species species) {
            return std::ranges::any_of(engine.clusterSizes(species).bonded, isOtherNucleus);
        }))
        return;
    EngineState state = engine.state();
    const Lattice lattice(state.configuration);
    state.configuration.dimers.clear();
    ClusterFinder clusters;
    for (const Species species : bothSpecies) {
        clusters.find(lattice, conditions, species);
        for (int slot = 0; slot < lattice.count(species); ++slot)
            if (!isOtherNucleus(clusters.sizeAround(slot)))
                state.configuration.dimers.push_back(lattice.dimers(species)[slot]);
    }
    engine.restore(state);
}

/// When one planted crystal first covers each of the marks. Fewer if it dissolves or stalls.
std::vector<double> timesToMarks(const Parameters& box, Species species, int dimers, const Job& job,
                                 StreamKey key) {
    constexpr int movesPerSiteBetweenLooks = 20;
    constexpr int mostLooks = 10'000;
    const LatticeSize size = box.size;
    const auto engine = makeEngine(box, job.engine);
    engine->restore({{size, {}}, key, 0});
    const auto look = static_cast<std::uint64_t>(movesPerSiteBetweenLooks) * size.sites();
    advanceUnlessStopped(*engine, 4 * look, job.stop);
    EngineState state = engine->state();
    Lattice lattice(state.configuration);
    plant(lattice, nucleus(size, species, {}, dimers));
    state.configuration = lattice.configuration();
    engine->restore(state);

    std::vector<double> times;
    for (int looks = 0; looks < mostLooks && times.size() < coverMarks.size(); ++looks) {
        advanceUnlessStopped(*engine, look, job.stop);
        removeOtherNuclei(*engine, box.conditions, species);
        const int largest = engine->largestCluster(species);
        if (largest < dimers / 4)
            break;
        while (times.size() < coverMarks.size() &&
               size.density(largest) >= coverMarks.at(times.size()))
            times.push_back(size.timeAt(engine->moves()));
    }
    return times;
}

constexpr std::size_t plantedCrystals = 8;

int plantedDimers(double criticalSize) {
    return static_cast<int>(std::max(60.0, 3 * criticalSize));
}

/// The speed at a given cover does not depend on the box, once curvature is allowed for. A crystal
/// starts below the second mark, so that its rim has roughened by then.
LatticeSize boxForGrowth(double criticalSize) {
    const int side = std::clamp(
        2 * static_cast<int>(std::sqrt(plantedDimers(criticalSize) / coverMarks[1] / 1.5)), 100,
        200);
    return {side, side};
}

std::vector<EdgeSpeed> speedsOf(const std::vector<std::vector<double>>& runs, double criticalSize,
                                LatticeSize lattice) {
    const LatticeSize box = boxForGrowth(criticalSize);
    const double critical = radiusOfDimers(criticalSize);
    // What a flat edge would advance while dR/dt = speed × (1 − R*/R) takes a disc to this cover.
    const auto flatDistance = [&](double cover) {
        const double radius = radiusOfDimers(cover * box.sites() / 2);
        return radius + critical * std::log(radius - critical);
    };
    std::vector<EdgeSpeed> speeds;
    for (std::size_t mark = 1; mark < coverMarks.size(); ++mark) {
        std::vector<double> durations;
        for (const std::vector<double>& times : runs)
            if (mark < times.size())
                durations.push_back((times[mark] - times[mark - 1]) * lattice.width / box.width);
        const double from = coverMarks.at(mark - 1);
        const double to = coverMarks.at(mark);
        if (from > box.density(plantedDimers(criticalSize)) && durations.size() > runs.size() / 2 &&
            meanOf(durations).value > 0)
            speeds.push_back(
                {std::sqrt(from * to),
                 quotient({flatDistance(to) - flatDistance(from), 0}, meanOf(durations))});
    }
    return speeds;
}

using InputStage = InputsInHand::Stage;

void giveUpInputs(InputsInHand& work, std::string why) {
    work = {InputStage::Done, {{}, std::move(why)}, {}, {}};
}

/// A time unit gives a site 5 / width moves, so rates carry over from a lattice of any size.
Parameters boxForRates(const Parameters& parameters) {
    return {parameters.conditions, {100, 100}, parameters.seed};
}

void measureSolutionInputs(InputsInHand& work, const Survey& survey, const Job& job) {
    const Parameters box = boxForRates(survey.parameters());
    const PerSpecies<Verdict> verdicts{{survey.verdict(Species::A), survey.verdict(Species::B)}};
    throwIfStopped(job.stop);
    if (box.conditions.extensions.any())
        return giveUpInputs(
            work,
            "The Avrami equations are solved only for the paper's model, without extensions.");
    if (std::ranges::count(verdicts.values, Verdict::Nucleates) == 0 ||
        !std::ranges::all_of(verdicts.values, [](Verdict one) {
            return one == Verdict::Nucleates || neverNucleates(one);
        }))
        return giveUpInputs(work, "There is no nucleation rate to predict from.");
    SolutionRun solution(box, job, streamKey(box.seed, "transform").child("solution"));
    const auto dissolved = solution.equilibrate() ? solution.meanDensity(2e7) : std::nullopt;
    if (!dissolved)
        return giveUpInputs(
            work,
            "There is no prediction, since large clusters are too common to measure the solution.");
    for (const Species species : bothSpecies)
        work.inputs.of[species].solutionDensity = (*dissolved)[species];
    work.stage = InputStage::Rates;
}

void measureRateInputs(InputsInHand& work, const Parameters& parameters, const Job& job) {
    constexpr int stepsAtOnce = 12;
    const Parameters box = boxForRates(parameters);
    MemoryCheckpoints state;
    state.save(work.ofRates);
    std::stop_source pause;
    const std::stop_callback passOn(job.stop, [&pause] { pause.request_stop(); });
    RateOptions options;
    options.flux.precision = 0.1;
    int steps = 0;
    const RateResult rates =
        sampleRate(box, options, {job.executor, pause.get_token(), job.engine, &state},
                   [&](const RateResult& /*soFar*/) {
                       if (++steps == stepsAtOnce)
                           pause.request_stop();
                   });
    throwIfStopped(job.stop);
    work.ofRates = rates.status.finished ? Bytes() : state.load();
    if (!rates.status.finished)
        return;
    const BarrierResult barriers = sampleBarrier(box, {.precision = 0.3}, job);
    throwIfStopped(job.stop);
    for (const Species species : bothSpecies) {
        const RateCurve& curve = rates.curves[species].value();
        if (curve.end == FluxEnd::Absent || curve.end == FluxEnd::NoCrystal ||
            curve.end == FluxEnd::KeepsFalling)
            continue;
        const std::optional<Estimate>& top = barriers.curves[species].value().criticalSize;
        if (!curve.nucleationRate || !top)
            return giveUpInputs(
                work, "There is no prediction, since " + colourWord(species) +
                          " has no nucleation rate or no critical size on 100 × 100 sites.");
        AvramiInputs& own = work.inputs.of[species];
        own.nucleationRate =
            quotient(*curve.nucleationRate, {1.0 * parameters.size.width / box.size.width, 0});
        own.criticalSize = top->value;
    }
    work.stage = InputStage::Growth;
}

void measureGrowthInputs(InputsInHand& work, const Parameters& parameters, const Job& job) {
    for (const Species species : bothSpecies) {
        AvramiInputs& own = work.inputs.of[species];
        std::vector<std::vector<double>>& runs = work.timesOfCrystals[species];
        if (own.criticalSize == 0 || runs.size() == plantedCrystals)
            continue;
        const StreamKey key =
            streamKey(parameters.seed, "transform").child("growth").child(name(species));
        std::ranges::move(runTasks(job, plantedCrystals / 2,
                                   [&, done = runs.size()](std::size_t index) {
                                       return timesToMarks(
                                           {parameters.conditions, boxForGrowth(own.criticalSize)},
                                           species, plantedDimers(own.criticalSize), job,
                                           key.child(done + index));
                                   }),
                          std::back_inserter(runs));
        own.growth = speedsOf(runs, own.criticalSize, parameters.size);
        if (own.growth.empty() && runs.size() == plantedCrystals)
            giveUpInputs(work, "There is no prediction, since planted " + colourWord(species) +
                                   " crystals hardly grow here.");
        return;
    }
    work.stage = InputStage::Done;
}

} // namespace

void stepAvramiInputs(InputsInHand& work, const Survey& survey, const Job& job) {
    const Job apart{job.executor, job.stop, job.engine};
    if (work.stage == InputStage::Solution)
        measureSolutionInputs(work, survey, apart);
    else if (work.stage == InputStage::Rates)
        measureRateInputs(work, survey.parameters(), apart);
    else
        measureGrowthInputs(work, survey.parameters(), apart);
}

PerSpecies<std::vector<double>> predictCoverage(const PerSpecies<AvramiInputs>& inputs,
                                                Coupling coupling,
                                                const std::vector<double>& times) {
    PerSpecies<AvramiPhase> phases;
    for (const Species species : bothSpecies) {
        const AvramiInputs& own = inputs[species];
        // At the critical size itself it would never start. By twice that, it seldom turns back.
        phases[species] = {own.nucleationRate.value,
                           {{}, radiusOfDimers(own.criticalSize)},
                           radiusOfDimers(2 * own.criticalSize)};
        for (const auto& [cover, speed] : own.growth)
            phases[species].growth.points.push_back({cover, speed.value});
    }
    const PerSpecies<std::vector<double>> crystal = solveAvrami(phases, coupling, times);
    PerSpecies<std::vector<double>> coverage = crystal;
    for (const Species species : bothSpecies)
        for (std::size_t index = 0; index < times.size(); ++index) {
            const double rival =
                coupling == Coupling::SharedArea ? crystal[other(species)][index] : 0;
            if (times[index] > 0) // The lattice starts empty, and soon holds its solution.
                coverage[species][index] +=
                    inputs[species].solutionDensity * (1 - crystal[species][index] - rival);
        }
    return coverage;
}

} // namespace dimerlab
