#include "core/sampling/flux_state.h"

#include "core/model/text.h"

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

/// Each round's product of yields is unbiased, so the rates are averaged, not their logarithms.
std::vector<RatePoint> averagedPoints(const FluxState& state, double exposure) {
    std::vector<double> weights;
    for (const FluxRound& round : state.rounds)
        weights.push_back(round.weight);
    std::vector<double> weighted = weights;
    std::vector<RatePoint> points;
    for (std::size_t i = 0; i < state.stages.size(); ++i) {
        std::vector<double> weightedA;
        for (std::size_t round = 0; round < weights.size(); ++round) {
            const TrialSums& sums = state.rounds[round].stages[i];
            weighted[round] *= yieldOf(sums) / (i == 0 ? exposure : 1);
            weightedA.push_back(weighted[round] * shareOfA(sums));
        }
        const Estimate rate = ratioOf(weighted, weights);
        if (rate.value > 0)
            points.push_back({state.stages[i].size, rate, ratioOf(weightedA, weighted)});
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
    case FluxEnd::StillGrowing:
    case FluxEnd::LevelledOff:
        return "";
    case FluxEnd::SizeLimit:
        return "I(λ) has not levelled off by size " + last + "." + bound;
    case FluxEnd::Wrapped:
        return "larger nuclei would wrap round the lattice before I(λ) levels off. Use a larger "
               "one." +
               bound;
    case FluxEnd::NoArrivals:
        return "too few trials reached size " +
               std::to_string(
                   state.stages[std::min(curve.points.size(), state.stages.size() - 1)].size) +
               "." + bound;
    case FluxEnd::KeepsFalling:
        return "I(λ) is still falling at size " + last +
               ", so the solution may be undersaturated." + bound;
    case FluxEnd::NoSolution:
        return "sizeable clusters are always present, so there is no metastable solution to start "
               "from. Use a thinner solution (a lower μ, or fewer dimers if it is closed) or a "
               "smaller "
               "lattice.";
    case FluxEnd::Absent:
        return "nothing supplies it or its bonds have no energy, so its rate is exactly 0.";
    }
    return "";
}

} // namespace

RateCurve analyseFlux(const FluxState& state, double exposure) {
    RateCurve curve;
    curve.end = state.end;
    curve.rounds = static_cast<int>(state.rounds.size());
    if (state.end == FluxEnd::Absent)
        curve.nucleationRate = {0, 0.0};
    if (state.stages.empty() || state.end == FluxEnd::NoSolution)
        return curve;

    curve.points =
        state.rounds.empty() ? scoutedPoints(state, exposure) : averagedPoints(state, exposure);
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
            curve.points.back().rate.value + 2 * curve.points.back().rate.error.value_or(0);
    return curve;
}

std::vector<std::string> explainFlux(const FluxState& state, const RateCurve& curve) {
    std::vector<std::string> notes;
    if (std::string note = explainFluxEnd(state, curve); !note.empty())
        notes.push_back(std::move(note));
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
