#include "core/sampling/rate/rates_over_placements.h"

#include "core/analysis/error_terms.h"

namespace dimerlab {
namespace {

/// Of placements that all have a rate. Returns the error of ln K that more of them would lower.
double averageRates(const std::vector<ShotRate>& placements, double lagBias, RateCurve& mean) {
    std::vector<Estimate> logRates;
    std::vector<Estimate> logNuclei;
    std::vector<Estimate> logCrossings;
    std::vector<RateCurve> curves;
    for (const auto& [model, sampled] : placements) {
        const auto [nuclei, crossing] = curves.emplace_back(rateCurveOf(model)).factors.value();
        logRates.push_back({std::log(nuclei.value * crossing.value), rateErrorOf(model)});
        logNuclei.push_back({std::log(nuclei.value), model.barrier.barrier.value().error});
        logCrossings.push_back(
            {std::log(crossing.value), crossing.errorOrInfinity() / crossing.value});
    }
    const auto exponential = [](const Estimate& logarithm, double sharedError) {
        return withLogError(std::exp(logarithm.value),
                            std::hypot(logarithm.errorOrInfinity(), sharedError));
    };
    const Estimate logRate = meanOverPlacements(logRates);
    mean.nucleationRate = exponential(logRate, lagBias);
    mean.factors = {exponential(meanOverPlacements(logNuclei), 0),
                    exponential(meanOverPlacements(logCrossings), lagBias)};

    mean.points =
        std::ranges::max(curves, {}, [](const RateCurve& one) { return one.points.size(); }).points;
    for (std::size_t rank = 0; rank < mean.points.size(); ++rank) {
        std::vector<double> logs;
        logs.reserve(curves.size());
        for (const RateCurve& one : curves)
            logs.push_back(std::log(rank < one.points.size() ? one.points[rank].rate.value
                                                             : one.nucleationRate.value().value));
        // No arrivals were counted, so below the top all placements share the walk's error.
        const double value = std::exp(meanOf(logs).value);
        const double walkError = std::max(0.0, 1 - mean.nucleationRate->value / value) /
                                 std::sqrt(error_terms::walkWorthInArrivals);
        mean.points[rank].rate = {
            value, value * std::expm1(std::hypot(logRate.errorOrInfinity(), lagBias, walkError))};
    }
    return logRate.errorOrInfinity();
}

} // namespace

ShotOptions RatesOverPlacements::optionsFor(ShotOptions options, const Conditions& conditions) {
    // The lag must suit the precision of the mean, not that of one placement.
    constexpr double finest = 0.05;
    while (usualLagBias(conditions, options.firstLevel) >
           0.6 * std::max(options.flux.precision, finest))
        ++options.firstLevel;
    options.flux.precision = 0.3;
    options.barriers = nullptr;
    return options;
}

void RatesOverPlacements::keep(const ShootingMethod& method, State& state) {
    for (const ShotRate& rate : method.ratesOf(state.current))
        state.finished[rate.model.species].push_back(rate);
}

RateResult RatesOverPlacements::join(const State& state, const Parameters& parameters,
                                     const ShotOptions& options) {
    RateResult result;
    result.status.progress = 1;
    for (const Species species : options.species) {
        std::vector<ShotRate> placements = state.finished[species];
        std::vector<BarrierCurve> barriers;
        std::vector<std::optional<double>> bounds;
        int volleys = 0;
        for (auto& [model, sampled] : placements) {
            model.parameters =
                model.verdict == Verdict::NeverArrives ? options.survey->parameters() : parameters;
            barriers.push_back(sampled);
            bounds.push_back(rateCurveOf(model).upperBound);
            volleys += model.volleys;
        }
        // One placement speaks for all in the notes: one that has no rate, or else the median.
        std::ranges::stable_sort(placements, {}, [](const ShotRate& one) {
            return hasRate(one.model) ? one.model.barrier.barrier.value().value : -HUGE_VAL;
        });
        RateCurve curve = rateCurveOf(placements.front().model);
        ShotRate typical = placements[curve.factors ? placements.size() / 2 : 0];
        if (curve.factors) {
            const double lagBias = typical.model.lagBias;
            const double wanted = std::log1p(options.flux.precision);
            // No number of placements gets below the bias of the lag.
            const double reachable =
                std::sqrt(std::max(wanted * wanted - lagBias * lagBias, wanted * wanted / 4));
            result.status.progress =
                std::min(result.status.progress,
                         progressToward(reachable, averageRates(placements, lagBias, curve)));
        }
        curve.upperBound = std::ranges::min(bounds) ? std::ranges::max(bounds) : std::nullopt;
        curve.rounds = volleys;
        typical.sampled = meanCurve(barriers);
        addShotCurve(result, curve, typical);
    }
    return result;
}

} // namespace dimerlab
