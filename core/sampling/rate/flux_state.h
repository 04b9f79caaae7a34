#pragma once

#include "core/sampling/rate.h"
#include "core/sampling/rate/flux_trials.h"

namespace dimerlab {

/// The trials toward one interface. Those of the first are stretches of the solution.
struct FluxStage {
    int size = 0;
    TrialSums scouted;
    TrialSums pooled; ///< Scouting and all finished waves. It steers effort, not the estimate.

    void serialize(auto& archive) { archive(size, scouted, pooled); }
};

/// One independent pass over the interfaces.
struct FluxRound {
    double weight = 1; ///< In the mean over rounds; set before the round starts.
    std::vector<TrialSums> stages;

    void serialize(auto& archive) { archive(weight, stages); }
};

struct ActiveRound {
    FluxRound round;
    std::vector<Arrival> starts; ///< At the interface before the current one.
    TrialResults results;

    void serialize(auto& archive) { archive(round, starts, results); }
};

/// A scouting round places the interfaces. Then rounds run in waves, each wave stage by stage.
struct FluxState {
    std::vector<FluxStage> stages;
    FluxEnd end = FluxEnd::StillGrowing;
    std::vector<FluxRound> rounds;
    double work = 0;

    std::uint64_t wave = 0; ///< 0 while scouting.
    std::vector<ActiveRound> active;
    std::vector<std::int64_t> plannedTrials; ///< By stage, for each active round.
    std::uint64_t stage = 0;
    std::int64_t nextTrial = 0;

    bool keepsAncestors = false;
    std::vector<std::vector<Arrival>> ancestors; ///< The scouting round's arrivals, by stage.

    void serialize(auto& archive) {
        archive(stages, end, rounds, work, wave, active, plannedTrials, stage, nextTrial,
                keepsAncestors, ancestors);
    }
};

/// Whether rounds follow the scouting. Otherwise there is no rate worth refining.
constexpr bool isWorthRounds(FluxEnd end) {
    return end == FluxEnd::LevelledOff || end == FluxEnd::SizeLimit || end == FluxEnd::Wrapped;
}

/// The relative variance that one trial of a stage has.
double trialVariance(const TrialSums& sums, bool isFlux);

/// The standard error of ln I(λ) at a stage: √ln(1 + v), where v is the relative variance of the
/// mean over finished rounds. v comes from their spread, with a floor in proportion to what the
/// trials imply, exp(Σ trialVariance / trials) − 1 for each round. Infinite under two rounds.
double logErrorAt(const FluxState& state, std::size_t stage, double varianceFactor);

/// About a fifth of the size further on.
constexpr int usualInterfaceAfter(int size) {
    return size + 5 * std::max(1, size / 25);
}

/// A sentence on why there is no rate, for the ends that need no figures. Otherwise empty.
std::string explainEnd(FluxEnd end);

/// `exposure` is the sites times the time units of one trial of the first stage.
RateCurve analyseFlux(const FluxState& state, double exposure, double varianceFactor);

/// Sentences on why a curve gives no rate, or a doubtful one.
std::vector<std::string> explainFlux(const FluxState& state, const RateCurve& curve);

} // namespace dimerlab
