#pragma once

#include "core/sampling/rate/flux_state.h"

namespace dimerlab {

/// Direct forward flux sampling of any dynamics, as in Mandal and Quigley (arXiv:2208.06403):
///
///     I(λ_n) = Φ × Π P(λ_i+1 | λ_i)
///
/// Φ is the flux through λ_0 per site and time unit, and P the share of trials from one interface
/// that reach the next before they fall below λ_S. I is the mean of this product over rounds.
///
/// A round's interfaces, trial counts and pruning
/// are fixed before it starts, so that its estimate is unbiased however they were chosen.
class ForwardFlux {
public:
    ForwardFlux(Dynamics dynamics, const FluxOptions& options, StreamKey key, const Job& job);

    [[nodiscard]] FluxState start() const;
    /// Runs one batch of trials. Throws Stopped.
    void step(FluxState& state) const;

    [[nodiscard]] RateCurve curve(const FluxState& state) const;
    /// 1 when there is nothing more to do.
    [[nodiscard]] double progress(const FluxState& state) const;

private:
    [[nodiscard]] int interfaceAfter(int size) const;
    [[nodiscard]] TrialRules rulesFor(const FluxState& state) const;
    void runTrials(FluxState& state) const;
    void endScoutingStage(FluxState& state) const;
    [[nodiscard]] FluxEnd endAfterScouting(const FluxState& state) const;
    void planWave(FluxState& state) const;

    Dynamics dynamics_;
    FluxOptions options_;
    StreamKey key_;
    const Job& job_;
    std::int64_t fluxSteps_; ///< The length of one trial of the first stage.
};

} // namespace dimerlab
