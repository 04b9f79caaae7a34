#include "core/analysis/error_terms.h"
#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/solution.h"

namespace dimerlab {
namespace {

/// Changes the solution's composition, and returns the rise of its pressure over kT.
double changeSolution(PerSpecies<Solute>& solution, const Conditions& from, const Conditions& to) {
    double pressure = 0;
    for (const Species species : bothSpecies) {
        Solute& solute = solution[species];
        if (solute.dimers <= 0)
            continue;
        const auto change = [&](const PerSpecies<double> Conditions::*energy) {
            return (to.*energy)[species] / to.temperature -
                   (from.*energy)[species] / from.temperature;
        };
        // As a gas of clusters, each of which gains what its dimers and bonds do.
        const double clusters = (solute.dimers + 2 * solute.lone) / 3;
        const double gain =
            solute.dimers * change(&Conditions::mu) - solute.bonds * change(&Conditions::epsilon);
        const double factor = gain < 0 ? std::exp(gain / clusters) : 1 + gain / clusters;
        pressure += clusters * (factor - 1);
        solute.dimers *= factor;
        solute.bonds *= factor;
    }
    return pressure;
}

/// New D over old D. The rim and the reservoir resist growth in series.
Estimate diffusionFactor(const NucleationModel& from, const NucleationModel& to) {
    const auto ratioOfTo = [&](auto rateOf) { return rateOf(to) / rateOf(from); };
    const double rim = ratioOfTo([](const NucleationModel& model) {
        return triesPerDimer(model) * model.solution[model.species].lone *
               std::sqrt(model.barrier.criticalSize.value().value);
    });
    const double reservoir = ratioOfTo([](const NucleationModel& model) {
        const double share = shareOfA(model.parameters.conditions, MoveKind::Insert);
        return (model.species == Species::A ? share : 1 - share) * model.parameters.size.height *
               model.solution[model.species].lone;
    });
    const double factor = 1 / ((1 - from.reservoirShare) / rim + from.reservoirShare / reservoir);
    // A change of both alike only stretches time. What is doubtful is a shift of their balance.
    return {factor,
            factor * error_terms::forecastReservoirShare * std::abs(std::log(factor / rim))};
}

} // namespace

NucleationModel forecast(const NucleationModel& model, const Parameters& parameters) {
    NucleationModel next = model;
    next.parameters = parameters;
    const Conditions from = withoutAbsentSpecies(model.parameters.conditions);
    const Conditions to = withoutAbsentSpecies(parameters.conditions);
    const Species species = model.species;
    if (from.mu != to.mu || from.epsilon != to.epsilon || from.temperature != to.temperature) {
        const double pressure = changeSolution(next.solution, from, to);
        const double mu = to.mu[species] / to.temperature - from.mu[species] / from.temperature;
        const double epsilon =
            to.epsilon[species] / to.temperature - from.epsilon[species] / from.temperature;
        const auto extraCost = [&](double size) {
            return epsilon * model.typical.bonds(size) - mu * size +
                   pressure * model.typical.area(size);
        };
        next.solution[species].lone *= std::exp(-extraCost(1));

        constexpr int longest = 1500;
        const auto sampled = static_cast<int>(model.barrier.freeEnergy.size());
        std::vector<Estimate> points;
        double highest = 0;
        for (int size = 1; size <= (model.barrier.classical ? longest : sampled); ++size) {
            const Estimate old = freeEnergyAt(model.barrier, size);
            const double change = extraCost(size) - extraCost(1);
            points.push_back(
                {old.value + change,
                 std::hypot(old.errorOrInfinity(), error_terms::forecastEnergyShare * change)});
            highest = std::max(highest, points.back().value);
            constexpr double drop = 3; // About as far below the top as sampling goes.
            if (highest > highestBarrierForRates ||
                (size > 30 && highest - points.back().value > drop))
                break;
        }
        next.barrier = curveThrough(std::move(points));
        next.verdict = verdictWithoutSampling(parameters, species);
        if (next.verdict == Verdict::Nucleates)
            next.verdict =
                verdictOnCurve(next.barrier, parameters.size, next.solution[species].lone);
    }
    judgeBarrier(next, next.verdict);
    if (next.end == FluxEnd::LevelledOff && hasRate(model)) {
        next.diffusion =
            quotient(*model.diffusion, quotient({1, 0.0}, diffusionFactor(model, next)));
        // Keeps the ratio of counted arrivals to those that the walk predicts.
        const auto lowEnd = [](const NucleationModel& one) {
            const int size = std::min<int>(FluxOptions{}.firstInterface - 1,
                                           static_cast<int>(one.barrier.freeEnergy.size()));
            return one.solution[one.species].lone * one.diffusion->value *
                   std::exp(-one.barrier.freeEnergy[size - 1].value) / slownessAt(one, size);
        };
        next.exposure *= lowEnd(model) / lowEnd(next);
    } else {
        next.diffusion.reset();
    }
    return next;
}

} // namespace dimerlab
