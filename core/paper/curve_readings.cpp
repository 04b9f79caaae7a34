#include "core/paper/curve_readings.h"

#include <algorithm>

namespace dimerlab::paper {
namespace {

const RatePoint* pointAt(const std::optional<RateCurve>& curve, int size) {
    if (!curve)
        return nullptr;
    const auto found = std::ranges::find(curve->points, size, &RatePoint::size);
    return found == curve->points.end() ? nullptr : &*found;
}

/// F^A − F^B for sizes 1, 2, 3 …, as far as both curves go.
std::vector<Estimate> gapsOf(const BarrierResult& result) {
    const auto& red = result.curves[Species::A];
    const auto& green = result.curves[Species::B];
    std::vector<Estimate> gaps;
    if (red && green)
        for (std::size_t i = 0; i < std::min(red->freeEnergy.size(), green->freeEnergy.size()); ++i)
            gaps.push_back(difference(red->freeEnergy[i], green->freeEnergy[i]).value());
    return gaps;
}

} // namespace

Measured difference(const Measured& first, const Measured& second) {
    if (!first || !second)
        return std::nullopt;
    Estimate result{first->value - second->value, std::nullopt};
    if (first->error && second->error)
        result.error = std::hypot(*first->error, *second->error);
    return result;
}

Measured barrierOf(const BarrierResult& result, Species species) {
    const auto& curve = result.curves[species];
    return curve ? curve->barrier : std::nullopt;
}

Measured criticalSizeOf(const BarrierResult& result, Species species) {
    const auto& curve = result.curves[species];
    return curve ? curve->criticalSize : std::nullopt;
}

Measured freeEnergyGap(const BarrierResult& result, const Measured& size) {
    const std::vector<Estimate> gaps = gapsOf(result);
    const auto index = size ? std::lround(size->value) - 1 : -1;
    return index >= 0 && index < std::ssize(gaps) ? Measured(gaps[index]) : std::nullopt;
}

Measured crossingSize(const BarrierResult& result) {
    // Small clusters have favoured sizes, so the slope is taken over several.
    constexpr int reach = 4;
    const std::vector<Estimate> gaps = gapsOf(result);
    auto last = std::ssize(gaps) - 1;
    while (last >= 0 && gaps[last].value < 0)
        --last;
    if (last < reach || last + reach >= std::ssize(gaps))
        return std::nullopt;
    const double above = gaps[last].value;
    const double fall = (gaps[last - reach].value - gaps[last + reach].value) / (2 * reach);
    Estimate size{static_cast<double>(last + 1) + above / (above - gaps[last + 1].value),
                  std::nullopt};
    if (fall > 0)
        size.error = gaps[last].errorOrInfinity() / fall;
    return size;
}

Measured redShareOfSolution(const DensityResult& result) {
    if (result.points.empty())
        return std::nullopt;
    const auto& density = result.points.back().density;
    if (!density || density->total.value == 0)
        return std::nullopt;
    // Through the ratio of the two species, which unlike a part and its total are independent.
    const Estimate odds = quotient(density->of[Species::A], density->of[Species::B]);
    const double whole = 1 + odds.value;
    return Estimate{odds.value / whole, odds.errorOrInfinity() / (whole * whole)};
}

Measured greenOverRed(const RateResult& result, int size) {
    const RatePoint* red = pointAt(result.curves[Species::A], size);
    const RatePoint* green = pointAt(result.curves[Species::B], size);
    if (red == nullptr || green == nullptr)
        return std::nullopt;
    return quotient(green->rate, red->rate);
}

Measured greenFirstAt(const RateResult& result, const Measured& size) {
    if (!size)
        return std::nullopt;
    const auto next = std::ranges::find_if(
        result.outcome, [&](const OutcomePoint& point) { return point.size >= size->value; });
    if (next == result.outcome.begin() || next == result.outcome.end())
        return std::nullopt;
    const OutcomePoint& before = *std::prev(next);
    const Estimate& from = before.probabilityA;
    const Estimate& to = next->probabilityA;
    const double gap = next->size - before.size;
    const double along = (size->value - before.size) / gap;
    Estimate green{1 - std::lerp(from.value, to.value, along), std::nullopt};
    // Neighbouring interfaces share their trials, so their errors do not average out.
    if (from.error && to.error)
        green.error = std::hypot(std::lerp(*from.error, *to.error, along),
                                 size->error.value_or(0) * (to.value - from.value) / gap);
    return green;
}

Measured redFractionAt(const RateResult& result, int size) {
    const RatePoint* point = pointAt(result.either, size);
    return point == nullptr ? std::nullopt : Measured(point->fractionA);
}

Measured pooledEqualRatesAlpha(const PerAlpha<RateResult>& results) {
    // In log odds, where a run's error is that of its rates and does not depend on its value.
    double weights = 0;
    double sum = 0;
    for (const RateResult& result : results)
        if (const Measured& alpha = result.equalRatesAlpha; alpha && alpha->error.value_or(0) > 0) {
            const double weight =
                std::pow(alpha->value * (1 - alpha->value) / alpha->errorOrInfinity(), 2);
            weights += weight;
            sum += weight * std::log(alpha->value / (1 - alpha->value));
        }
    if (weights == 0)
        return std::nullopt;
    const double pooled = 1 / (1 + std::exp(-sum / weights));
    return Estimate{pooled, pooled * (1 - pooled) / std::sqrt(weights)};
}

} // namespace dimerlab::paper
