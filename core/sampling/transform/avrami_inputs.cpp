#include "core/sampling/transform/avrami_inputs.h"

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

/// The speed at a given cover does not depend on the box, once curvature is allowed for.
std::vector<EdgeSpeed> measureGrowth(const Parameters& parameters, Species species,
                                     double criticalSize, const Job& job) {
    constexpr std::size_t crystals = 8;
    const int dimers = static_cast<int>(std::max(60.0, 3 * criticalSize));
    // It starts below the second mark, so that its rim has roughened by then.
    const int side =
        std::clamp(2 * static_cast<int>(std::sqrt(dimers / coverMarks[1] / 1.5)), 100, 200);
    const Parameters box{parameters.conditions, {side, side}};
    const StreamKey key =
        streamKey(parameters.seed, "transform").child("growth").child(name(species));
    const auto runs = runTasks(job, crystals, [&](std::size_t index) {
        return timesToMarks(box, species, dimers, job, key.child(index));
    });

    const double critical = radiusOfDimers(criticalSize);
    // What a flat edge would advance while dR/dt = speed × (1 − R*/R) takes a disc to this cover.
    const auto flatDistance = [&](double cover) {
        const double radius = radiusOfDimers(cover * box.size.sites() / 2);
        return radius + critical * std::log(radius - critical);
    };
    std::vector<EdgeSpeed> speeds;
    for (std::size_t mark = 1; mark < coverMarks.size(); ++mark) {
        std::vector<double> durations;
        for (const std::vector<double>& times : runs)
            if (mark < times.size())
                durations.push_back((times[mark] - times[mark - 1]) * parameters.size.width / side);
        const double from = coverMarks.at(mark - 1);
        const double to = coverMarks.at(mark);
        if (from > box.size.density(dimers) && durations.size() > crystals / 2 &&
            meanOf(durations).value > 0)
            speeds.push_back(
                {std::sqrt(from * to),
                 quotient({flatDistance(to) - flatDistance(from), 0}, meanOf(durations))});
    }
    return speeds;
}

} // namespace

MeasuredInputs measureAvramiInputs(const Parameters& parameters, const Job& job) {
    if (parameters.conditions.extensions.any())
        return {{},
                "The Avrami equations are solved only for the paper's model, without extensions."};
    // A time unit gives a site 5 / width moves, so rates carry over from a lattice of any size.
    const Parameters box{parameters.conditions, {100, 100}, parameters.seed};
    const double timeScale = static_cast<double>(box.size.width) / parameters.size.width;
    const Job apart{job.executor, job.stop, job.engine};
    RateOptions options;
    options.flux.precision = 0.1;
    const RateResult rates = sampleRate(box, options, apart);
    const BarrierResult barriers = sampleBarrier(box, {.precision = 0.3}, apart);
    throwIfStopped(job.stop);
    SolutionRun solution(box, apart, streamKey(parameters.seed, "transform").child("solution"));
    const auto dissolved = solution.equilibrate() ? solution.meanDensity(2e7) : std::nullopt;
    if (!dissolved)
        return {{}, "No solution lasts here, so there is no nucleation rate to predict from."};

    MeasuredInputs inputs;
    for (const Species species : bothSpecies) {
        AvramiInputs& own = inputs.of[species];
        own.solutionDensity = (*dissolved)[species];
        const RateCurve& curve = rates.curves[species].value();
        const std::string colour = species == Species::A ? "red" : "green";
        if (curve.end == FluxEnd::Absent || curve.end == FluxEnd::NoCrystal ||
            curve.end == FluxEnd::KeepsFalling)
            continue;
        const std::optional<Estimate>& top = barriers.curves[species].value().criticalSize;
        if (!curve.nucleationRate || !top)
            return {{},
                    "There is no prediction, since " + colour +
                        " has no nucleation rate or no critical size here."};
        own.nucleationRate = quotient(*curve.nucleationRate, {1 / timeScale, 0});
        own.criticalSize = top->value;
        own.growth = measureGrowth(parameters, species, top->value, apart);
        if (own.growth.empty())
            return {{},
                    "There is no prediction, since planted " + colour +
                        " crystals hardly grow here."};
    }
    return inputs;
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
