#include "core/sampling/barrier/barrier_curve.h"

#include "core/analysis/barrier_shape.h"
#include "core/analysis/error_terms.h"
#include "core/sampling/barrier/tagged_nucleus.h"

#include <algorithm>

namespace dimerlab {
namespace {

/// The statistic of the curve itself, with its spread over the resampled ones.
template <class Data, class Statistic>
Estimate withSpread(const Data& data, const std::vector<Data>& resampled, Statistic statistic) {
    std::vector<double> values;
    values.reserve(resampled.size());
    for (const Data& one : resampled)
        values.push_back(std::invoke(statistic, one));
    return {std::invoke(statistic, data), error_terms::bootstrapWidening * spreadOf(values)};
}

template <class Data, class Function>
auto mapped(const std::vector<Data>& inputs, Function function) {
    std::vector<decltype(function(inputs.front()))> outputs(inputs.size());
    std::ranges::transform(inputs, outputs.begin(), function);
    return outputs;
}

std::optional<ClassicalTheory> classicalTheory(const FreeEnergyCurve& curve,
                                               const std::vector<FreeEnergyCurve>& resampled) {
    const auto fit = fitClassicalTheory(curve);
    if (!fit)
        return std::nullopt;
    const auto fits = mapped(
        resampled, [](const FreeEnergyCurve& one) { return fitClassicalTheory(one).value(); });
    ClassicalTheory theory{withSpread(*fit, fits, &ClassicalFit::drive),
                           withSpread(*fit, fits, &ClassicalFit::lineTension),
                           std::nullopt,
                           {}};
    if (fit->hasTop() && std::ranges::all_of(fits, &ClassicalFit::hasTop))
        theory.zeldovichFactor = withSpread(*fit, fits, &ClassicalFit::zeldovichFactor);
    for (std::size_t size = 1; size <= curve.size(); ++size)
        theory.freeEnergy.push_back(fit->freeEnergy(static_cast<double>(size)));
    return theory;
}

} // namespace

BarrierCurve analyseWindows(const std::vector<WindowCounts>& windows, StreamKey key,
                            const std::stop_token& stop) {
    RandomStream random(key);
    std::vector<FreeEnergyCurve> resampled(resampledCurves);
    for (FreeEnergyCurve& curve : resampled) {
        throwIfStopped(stop);
        curve = bootstrapWham(windows, random);
    }
    return analyseCurves(wham(windows), std::move(resampled));
}

BarrierCurve analyseCurves(FreeEnergyCurve curve, std::vector<FreeEnergyCurve> resampled) {
    // Keep the sizes that nine resamples in ten reach, and those resamples.
    std::ranges::stable_sort(resampled, std::greater(), &FreeEnergyCurve::size);
    curve.resize(std::min(curve.size(), resampled[resampled.size() * 9 / 10].size()));
    std::erase_if(resampled, [&curve](const auto& one) { return one.size() < curve.size(); });
    for (FreeEnergyCurve& one : resampled)
        one.resize(curve.size());

    BarrierCurve result;
    if (curve.empty())
        return result;
    for (std::size_t i = 0; i < curve.size(); ++i)
        result.freeEnergy.push_back(
            withSpread(curve, resampled, [i](const auto& one) { return one[i]; }));
    result.classical = classicalTheory(curve, resampled);

    const Estimate drop = withSpread(
        curve, resampled, [](const auto& one) { return std::ranges::max(one) - one.back(); });
    if (drop.value > std::max(0.5, 3 * drop.errorOrInfinity())) {
        const auto tops = mapped(resampled, findTop);
        result.barrier = withSpread(findTop(curve), tops, &BarrierTop::height);
        result.criticalSize = withSpread(findTop(curve), tops, &BarrierTop::size);
    }
    return result;
}

Estimate meanOverPlacements(const std::vector<Estimate>& values) {
    Estimate mean = meanOf(mapped(values, [](const Estimate& one) { return one.value; }));
    double squares = 0;
    for (const Estimate& one : values)
        squares += std::pow(one.error.value_or(0), 2);
    mean.error =
        std::max(mean.error.value_or(0), std::sqrt(squares) / static_cast<double>(values.size()));
    return mean;
}

BarrierCurve meanCurve(const std::vector<BarrierCurve>& curves) {
    if (curves.size() == 1)
        return curves.front();
    const auto meanOver = [&curves](const auto& value) {
        return meanOverPlacements(mapped(curves, value));
    };
    BarrierCurve mean;
    const auto shortest = std::ranges::min_element(
        curves, {}, [](const BarrierCurve& one) { return one.freeEnergy.size(); });
    for (std::size_t i = 0; i < shortest->freeEnergy.size(); ++i)
        mean.freeEnergy.push_back(
            meanOver([i](const BarrierCurve& one) { return one.freeEnergy[i]; }));
    const auto topless =
        std::ranges::find_if(curves, [](const BarrierCurve& one) { return !one.barrier; });
    mean.end = (topless != curves.end() ? topless : shortest)->end;
    mean.rivalHeldBack = std::ranges::any_of(curves, &BarrierCurve::rivalHeldBack);
    if (topless == curves.end()) {
        mean.barrier = meanOver([](const BarrierCurve& one) { return one.barrier.value(); });
        mean.criticalSize =
            meanOver([](const BarrierCurve& one) { return one.criticalSize.value(); });
    }
    return mean;
}

BarrierCurve curveThrough(std::vector<Estimate> freeEnergy) {
    const FreeEnergyCurve values =
        mapped(freeEnergy, [](const Estimate& one) { return one.value; });
    BarrierCurve curve{std::move(freeEnergy), {}, {}, {}, CurveEnd::SizeLimit};
    curve.classical = classicalTheory(values, {values, values});
    if (dropAfterTop(curve) > 0.5) {
        const BarrierTop top = findTop(values);
        curve.barrier = {top.height, curve.freeEnergy.at(std::lround(top.size) - 1).error};
        curve.criticalSize = {top.size, std::nullopt};
        curve.end = CurveEnd::PastTheTop;
    }
    return curve;
}

double dropAfterTop(const BarrierCurve& curve) {
    constexpr double noise = 0.5; // kT
    const double end = curve.freeEnergy.back().value;
    double top = end;
    for (auto point = curve.freeEnergy.rbegin();
         point != curve.freeEnergy.rend() && point->value > end - noise; ++point)
        top = std::max(top, point->value);
    return top - end;
}

std::string explainRival(const BarrierCurve& curve, Species species) {
    return curve.rivalHeldBack
               ? std::string(species == Species::A ? "green" : "red") +
                     " would crystallise before this could be measured, so it was held "
                     "back to clusters of " +
                     std::to_string(TaggedNucleus::largestBystander) + " dimers."
               : "";
}

std::string explainEnd(const BarrierCurve& curve) {
    const std::string reached = std::to_string(curve.freeEnergy.size());
    if (curve.end == CurveEnd::SizeLimit && !curve.barrier)
        return "F has not clearly turned down by size " + reached +
               ", so any top lies beyond or near it.";
    if (curve.end == CurveEnd::Wrapped)
        return (curve.freeEnergy.empty() ? "even small nuclei" : "nuclei above size " + reached) +
               " wrap round the lattice. Use a larger one.";
    if (curve.end == CurveEnd::EmptyBin && !curve.freeEnergy.empty())
        return "the bin of size " + std::to_string(curve.freeEnergy.size() + 1) +
               " stayed empty or too thin, so the curve ends before it.";
    if (curve.end == CurveEnd::EmptyBin)
        return "even its smallest clusters could not be sampled.";
    if (curve.end == CurveEnd::ClosedSystem)
        return "in a closed system a nucleus uses up its own solution, so there is no barrier at a "
               "fixed μ to measure. Open the system, or measure rates.";
    return "";
}

} // namespace dimerlab
