#include "core/sampling/rate/flux_state.h"

#include "core/analysis/error_terms.h"
#include "core/text/text.h"

namespace dimerlab {
namespace {

double yieldOf(const TrialSums& sums) {
    return sums.weight > 0 ? sums.weight / sums.trials : 0;
}

double shareOfA(const TrialSums& sums) {
    return sums.weight > 0 ? sums.weightOfA / sums.weight : 0;
}

std::vector<RatePoint> scoutedPoints(const FluxState& state, double exposure) {
    std::vector<RatePoint> points;
    double rate = 1 / exposure;
    for (const FluxStage& stage : state.stages) {
        rate *= yieldOf(stage.scouted);
        if (rate > 0)
            points.push_back(
                {stage.size, {rate, std::nullopt}, {shareOfA(stage.scouted), std::nullopt}});
    }
    return points;
}

/// Each round's weight, and its weight times the product of its yields up to the stage.
struct WeightedRounds {
    std::vector<double> weights;
    std::vector<double> products;
};

WeightedRounds roundsUpTo(const FluxState& state, std::size_t stage) {
    WeightedRounds rounds;
    for (const FluxRound& round : state.rounds) {
        rounds.weights.push_back(round.weight);
        double& product = rounds.products.emplace_back(round.weight);
        for (std::size_t i = 0; i <= stage; ++i)
            product *= yieldOf(round.stages[i]);
    }
    return rounds;
}

/// Each round's product of yields is unbiased, so the rates are averaged, not their logarithms.
std::vector<RatePoint> averagedPoints(const FluxState& state, double exposure,
                                      double varianceFactor) {
    std::vector<RatePoint> points;
    for (std::size_t i = 0; i < state.stages.size(); ++i) {
        const auto [weights, products] = roundsUpTo(state, i);
        std::vector<double> ofA;
        for (std::size_t round = 0; round < products.size(); ++round)
            ofA.push_back(products[round] * shareOfA(state.rounds[round].stages[i]));
        const double rate = ratioOf(products, weights).value / exposure;
        if (rate <= 0)
            continue;
        RatePoint& point = points.emplace_back(RatePoint{
            state.stages[i].size, withLogError(rate, logErrorAt(state, i, varianceFactor)),
            ratioOf(ofA, products)});
        if (!point.rate.error)
            point.fractionA.error.reset();
    }
    return points;
}

/// With 95% confidence, the mean of a count that came out as n is below about n + 2√n + 3.
double boundAfterFailure(const FluxState& state, const RateCurve& curve, double exposure) {
    const std::size_t failed = std::min(curve.points.size(), state.stages.size() - 1);
    TrialSums sums = state.rounds.empty() ? state.stages[failed].scouted : TrialSums{};
    for (const FluxRound& round : state.rounds)
        sums.add(round.stages[failed]);
    const double before = failed == 0 ? 1 / exposure : curve.points[failed - 1].rate.value;
    const double most = (sums.weight + 2 * std::sqrt(sums.squaredWeight) + 3) / sums.trials;
    return before * (failed == 0 ? most : std::min(1.0, most));
}

std::string explainFluxEnd(const FluxState& state, const RateCurve& curve) {
    const std::string last = state.stages.empty() ? "" : std::to_string(state.stages.back().size);
    const std::string bound =
        curve.upperBound ? " K is below about " + formatSignificant(*curve.upperBound, 2) + "."
                         : "";
    switch (curve.end) {
    case FluxEnd::SizeLimit:
        return "I(λ) has not levelled off by size " + last + "." + bound;
    case FluxEnd::NoArrivals:
        return "too few trials reached size " +
               std::to_string(
                   state.stages[std::min(curve.points.size(), state.stages.size() - 1)].size) +
               "." + bound;
    case FluxEnd::KeepsFalling:
        return "I(λ) is still falling at size " + last + '.' + bound;
    default:
        return explainEnd(curve.end) + bound;
    }
}

} // namespace

double trialVariance(const TrialSums& sums, bool isFlux) {
    const double secondMoment = sums.squaredWeight * sums.trials / (sums.weight * sums.weight);
    // A stage at which no failure has been seen may still have a few.
    return isFlux ? secondMoment
                  : std::max(secondMoment - 1, error_terms::unseenFailures / sums.trials);
}

/// Most of a rate comes from a few lucky rounds. Rounds without one agree well on too low a rate,
/// so their spread cannot be trusted much below what the numbers of trials imply.
double logErrorAt(const FluxState& state, std::size_t stage, double varianceFactor) {
    const auto [weights, products] = roundsUpTo(state, stage);
    if (weights.size() < 2 || std::ranges::max(products) <= 0)
        return HUGE_VAL;
    double variance = 0;
    double total = 0;
    for (const FluxRound& round : state.rounds) {
        double ofStages = 0;
        for (std::size_t i = 0; i <= stage; ++i)
            if (round.stages[i].trials > 0)
                ofStages += trialVariance(state.stages[i].pooled, i == 0) / round.stages[i].trials;
        variance += round.weight * round.weight * std::expm1(ofStages);
        total += round.weight;
    }
    const Estimate spread = ratioOf(products, weights);
    return std::sqrt(std::log1p(
        std::max(error_terms::fluxVarianceFloor * varianceFactor * variance / (total * total),
                 std::pow(spread.errorOrInfinity() / spread.value, 2))));
}

std::string explainEnd(FluxEnd end) {
    switch (end) {
    case FluxEnd::Wrapped:
        return "larger nuclei would wrap round the lattice before I(λ) levels off. Use a larger "
               "one.";
    case FluxEnd::NoSolution:
        return "the lattice nearly always holds a cluster of λ_S, so forward flux has no solution "
               "to start from. Raise λ_S, or use a smaller lattice or a thinner solution.";
    default:
        return "";
    }
}

RateCurve analyseFlux(const FluxState& state, double exposure, double varianceFactor) {
    RateCurve curve;
    curve.end = state.end;
    curve.rounds = static_cast<int>(state.rounds.size());
    if (state.end == FluxEnd::Absent)
        curve.nucleationRate = {0, 0.0};
    if (state.stages.empty() || state.end == FluxEnd::NoSolution)
        return curve;

    curve.points = state.rounds.empty() ? scoutedPoints(state, exposure)
                                        : averagedPoints(state, exposure, varianceFactor);
    if (state.end == FluxEnd::StillGrowing)
        return curve;
    if (curve.points.size() < state.stages.size())
        curve.end = FluxEnd::NoArrivals;
    if (curve.end == FluxEnd::LevelledOff)
        curve.nucleationRate = curve.points.back().rate;
    else if (curve.end == FluxEnd::NoArrivals)
        curve.upperBound = boundAfterFailure(state, curve, exposure);
    else
        curve.upperBound =
            curve.points.back().rate.value *
            std::exp(2 * std::min(1.0, logErrorAt(state, state.stages.size() - 1, varianceFactor)));
    return curve;
}

std::vector<std::string> explainFlux(const FluxState& state, const RateCurve& curve) {
    std::vector<std::string> notes;
    if (std::string note = explainFluxEnd(state, curve); !note.empty())
        notes.push_back(std::move(note));
    if (curve.nucleationRate && !curve.nucleationRate->error && curve.rounds > 0)
        notes.emplace_back("these are too few rounds for an error bar that can be trusted.");
    TrialSums all;
    for (const FluxStage& stage : state.stages)
        all.add(stage.pooled);
    if (all.rivalsRemoved > all.trials / 1000)
        notes.push_back("the other species nucleated during sampling. Its nuclei were removed (" +
                        formatNumber(all.rivalsRemoved) +
                        " in all), so this is the rate in a solution that lasts.");
    if (all.spoiled > 0)
        notes.push_back(
            formatNumber(all.spoiled) + " of " + formatNumber(all.trials) +
            " trials count as failures because the other species took over or time ran out.");
    return notes;
}

} // namespace dimerlab
