#include "core/sampling/rate/nucleation_model.h"

#include "core/analysis/barrier_shape.h"
#include "core/analysis/error_terms.h"
#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/tagged_nucleus.h"
#include "core/sampling/rate/flux_state.h"
#include "core/sampling/solution.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

/// exp(F − F*) and F's error for sizes 1, 2, 3 …, until it is negligible.
std::vector<Estimate> heightsOf(const BarrierCurve& curve) {
    const auto sampled = static_cast<int>(curve.freeEnergy.size());
    std::vector<Estimate> heights;
    for (int size = 1;
         size <= sampled || (curve.classical && size < 3 * sampled && heights.back().value > 1e-3);
         ++size) {
        const Estimate energy = freeEnergyAt(curve, size);
        heights.push_back({std::exp(energy.value - curve.barrier.value().value), energy.error});
    }
    return heights;
}

double widthOf(const std::vector<Estimate>& heights) {
    double width = 0;
    for (const Estimate& height : heights)
        width += height.value;
    return width;
}

double dimersWith(const NucleationModel& model, double nucleus) {
    return nucleus + model.solution[model.species].dimers * model.parameters.size.sites();
}

/// I(λ) = K / p(λ), where p is the chance that a walk along λ goes on to a crystal. Small clusters
/// are no such walk, so that end is tied to the arrivals counted in the solution.
std::vector<RatePoint> ratePointsOf(const NucleationModel& model, double rate) {
    const FluxOptions usual;
    const std::vector<Estimate> heights = heightsOf(model.barrier);
    const auto last = static_cast<int>(heights.size());
    std::vector<double> resistance(last + 1); // Up to each size, and short of it.
    for (int size = usual.solutionSize - 1; size < last; ++size)
        resistance[size + 1] = resistance[size] + heights[size - 1].value * slownessAt(model, size);
    if (last <= usual.firstInterface)
        return {};
    const auto steepness = [&](int size) { return 1 - resistance[size - 1] / resistance[size]; };
    const auto walkRate = [&](int size) { return rate * resistance.back() / resistance[size]; };

    // ln(true I / the walk's I) at λ_0. The correction fades with size as the slope of ln p does.
    const int first = usual.firstInterface;
    constexpr double guessedArrivals = error_terms::walkWorthInArrivals;
    const double excess = std::log((model.arrivals + guessedArrivals) /
                                   (walkRate(first) * model.exposure + guessedArrivals));
    const double excessError = 1 / std::sqrt(model.arrivals + guessedArrivals);

    const double diffusionError = model.diffusion->errorOrInfinity() / model.diffusion->value;
    const double topError = barrierErrorOf(model);
    std::vector<RatePoint> points;
    for (int size = first; size <= last; size = usualInterfaceAfter(size)) {
        const double chance = resistance[size] / resistance.back();
        const double nearness = std::min(1.0, steepness(size) / steepness(first));
        const double curveError = std::min(topError, heights[size - 1].errorOrInfinity());
        const double shapeError =
            error_terms::walkShapeError * (1 - chance) * (1 - nearness * nearness);
        const double error = std::hypot(nearness * excessError, shapeError,
                                        (1 - nearness) * std::hypot(curveError, diffusionError));
        const double value = walkRate(size) * std::exp(nearness * excess);
        points.push_back({size,
                          {value, value * std::expm1(error)},
                          {model.species == Species::A ? 1.0 : 0.0, 0.0}});
        if (chance > 0.99)
            break;
    }
    return points;
}

/// K is at most N(λ) at the last size, two errors high, times the moves tried on its dimers.
double boundOf(const NucleationModel& model) {
    const Estimate& last = model.barrier.freeEnergy.back();
    const auto size = static_cast<double>(model.barrier.freeEnergy.size());
    return model.solution[model.species].lone * size * triesPerDimer(model) *
           std::exp(2 * last.error.value_or(0) - last.value);
}

} // namespace

Estimate freeEnergyAt(const BarrierCurve& curve, int size) {
    const auto last = static_cast<int>(curve.freeEnergy.size());
    if (size <= last)
        return curve.freeEnergy[size - 1];
    Estimate beyond = curve.freeEnergy.back();
    const ClassicalTheory& theory = curve.classical.value();
    const ClassicalFit fit{theory.drive.value, theory.lineTension.value};
    const double change = fit.freeEnergy(size) - fit.freeEnergy(last);
    return {beyond.value + change,
            std::hypot(beyond.errorOrInfinity(), theory.drive.errorOrInfinity() * (size - last))};
}

double slownessAt(const NucleationModel& model, double size) {
    const double top = model.barrier.criticalSize.value().value;
    return std::lerp(std::sqrt(top / size) * dimersWith(model, size) / dimersWith(model, top), 1,
                     model.reservoirShare);
}

double triesPerDimer(const NucleationModel& model) {
    const LatticeSize size = model.parameters.size;
    const double share = shareOfA(model.parameters.conditions, MoveKind::Translate);
    const double nucleus = model.barrier.criticalSize
                               ? model.barrier.criticalSize->value
                               : static_cast<double>(model.barrier.freeEnergy.size());
    return 3.0 * size.height * (model.species == Species::A ? share : 1 - share) /
           dimersWith(model, nucleus);
}

double widthOfTop(const NucleationModel& model) {
    return widthOf(heightsOf(model.barrier));
}

bool isCrowded(const NucleationModel& model) {
    const int first = FluxOptions{}.solutionSize;
    // Clusters past the top leave the solution.
    const auto sampled = static_cast<double>(model.barrier.freeEnergy.size());
    const double last = std::min(
        {3.0 * first, sampled, model.barrier.criticalSize.value_or(Estimate{sampled, {}}).value});
    double sizeable = 0;
    for (int size = first; size <= last; ++size)
        sizeable += std::exp(-model.barrier.freeEnergy[size - 1].value);
    return sizeable * model.solution[model.species].lone * model.parameters.size.sites() > 3;
}

double nucleiOnTop(const NucleationModel& model) {
    return model.solution[model.species].lone * sitesThatCompete(model.parameters.size) *
           std::exp(-model.barrier.barrier.value().value) * widthOfTop(model);
}

double barrierErrorOf(const NucleationModel& model) {
    // F is a sum of nearly independent steps, so the covariance of two points is the variance of
    // the earlier one. `rest` is the sum of the heights beyond a point.
    const std::vector<Estimate> heights = heightsOf(model.barrier);
    const double width = widthOf(heights);
    double rest = width;
    double variance = 0;
    for (const Estimate& height : heights) {
        rest = std::max(0.0, rest - height.value);
        variance +=
            height.value * (height.value + 2 * rest) * std::pow(height.errorOrInfinity(), 2);
    }
    return std::sqrt(variance) / width;
}

double rateErrorOf(const NucleationModel& model) {
    if (!hasRate(model))
        return HUGE_VAL;
    return std::hypot(barrierErrorOf(model),
                      model.diffusion->errorOrInfinity() / model.diffusion->value);
}

FluxEnd endForVerdict(Verdict verdict) {
    if (verdict == Verdict::Absent || verdict == Verdict::NoBonds)
        return FluxEnd::Absent;
    if (lacksSolution(verdict))
        return FluxEnd::NoSolution;
    return verdict == Verdict::TooCold ? FluxEnd::NoArrivals : FluxEnd::NoCrystal;
}

void judgeBarrier(NucleationModel& model, Verdict verdict) {
    const BarrierCurve& curve = model.barrier;
    const bool tooHigh =
        !curve.freeEnergy.empty() && curve.freeEnergy.back().value > highestBarrierForRates;
    model.verdict = verdict;
    if (verdict != Verdict::Nucleates)
        model.end = endForVerdict(verdict);
    else if (!tooHigh && (curve.barrier || curve.end == CurveEnd::StillGrowing ||
                          curve.end == CurveEnd::PastTheTop))
        // Past the top but without a barrier, the drop is not yet clear of the noise.
        model.end = curve.barrier && curve.end != CurveEnd::StillGrowing ? FluxEnd::LevelledOff
                                                                         : FluxEnd::StillGrowing;
    else
        model.end = curve.end == CurveEnd::Wrapped ? FluxEnd::Wrapped : FluxEnd::KeepsFalling;
}

bool isLowForShots(const NucleationModel& model) {
    // Per site. In the paper's solution these are barriers of 4.5 and 6 kT.
    const double mostNuclei = hasSpecialPlaces(model.parameters.conditions) ? 1.1e-4 : 2.5e-5;
    return model.end == FluxEnd::LevelledOff &&
           model.solution[model.species].lone * std::exp(-model.barrier.barrier.value().value) >
               mostNuclei;
}

std::string explainEnd(const NucleationModel& model) {
    if (model.verdict != Verdict::Nucleates)
        return explain(model.verdict, model.parameters, model.species);
    if (model.end != FluxEnd::KeepsFalling)
        return explainEnd(model.end);
    if (model.barrier.freeEnergy.empty() || model.barrier.end == CurveEnd::EmptyBin)
        return explainEnd(model.barrier);
    return "its barrier is over " + formatFixed(model.barrier.freeEnergy.back().value - 0.5, 0) +
           " kT, if its crystal is stable at all, so it never nucleates in practice.";
}

RateCurve rateCurveOf(const NucleationModel& model) {
    RateCurve curve;
    curve.end = model.end;
    curve.rounds = model.volleys;
    curve.model = std::make_shared<NucleationModel>(model);
    if (model.end == FluxEnd::Absent) {
        curve.nucleationRate = {0, 0.0};
    } else if (hasRate(model)) {
        const Estimate& barrier = model.barrier.barrier.value();
        const double nuclei = model.solution[model.species].lone * std::exp(-barrier.value);
        const Estimate crossing = quotient(*model.diffusion, {widthOfTop(model), 0.0});
        curve.factors = {withLogError(nuclei, barrier.errorOrInfinity()), crossing};
        curve.nucleationRate = withLogError(nuclei * crossing.value, rateErrorOf(model));
        curve.points = ratePointsOf(model, nuclei * crossing.value);
    } else if (model.end == FluxEnd::LevelledOff) {
        curve.end = FluxEnd::StillGrowing;
    } else if (model.end != FluxEnd::StillGrowing && model.end != FluxEnd::NoSolution &&
               model.verdict != Verdict::TooCold && !model.barrier.freeEnergy.empty()) {
        curve.upperBound = boundOf(model);
    }
    return curve;
}

bool allowForRest(NucleationModel& model) {
    constexpr double leastClimb = 1; // kT
    std::vector<Estimate> points = model.barrier.freeEnergy;
    const auto energyAt = [&points](std::size_t index) { return points[index].value; };
    // The last top that stands clear of a dip before it, and the top before that dip.
    std::optional<std::pair<std::size_t, std::size_t>> tops;
    for (std::size_t index = 0, top = 0, dip = 0; index < points.size(); ++index) {
        const bool hasDipped = energyAt(top) - energyAt(dip) > leastClimb;
        if (!hasDipped && energyAt(index) > energyAt(top))
            top = dip = index;
        else if (energyAt(index) < energyAt(dip))
            dip = index;
        else if (hasDipped && energyAt(index) - energyAt(dip) > leastClimb &&
                 (!tops || tops->second < dip || energyAt(index) > energyAt(tops->second)))
            tops = {top, index};
    }
    if (!tops)
        return false;
    const double lone = model.solution[model.species].lone * model.parameters.size.sites();
    double resting = 0;
    for (std::size_t index = tops->first; index < points.size(); ++index) {
        // Smaller clusters are part of the solution already.
        const bool rests = index >= TaggedNucleus::largestBystander && index <= tops->second;
        resting += rests ? lone * std::exp(-energyAt(index)) : 0;
        points[index].value += std::log1p(resting);
    }
    const BarrierCurve sampled = std::exchange(model.barrier, curveThrough(std::move(points)));
    model.barrier.end = sampled.end;
    model.barrier.classical.reset();
    return true;
}

} // namespace dimerlab
