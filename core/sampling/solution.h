#pragma once

#include "core/sampling/job.h"

namespace dimerlab {

/// Runs a metastable solution. When a nucleus escapes, the run goes back to before that nucleus
/// began, and the time in between does not count.
class SolutionRun {
public:
    /// A cluster of this size is taken to have nucleated.
    static constexpr int escapeSize = 48;

    SolutionRun(const Parameters& parameters, const Job& job, StreamKey key);

    /// Fills the empty lattice. False if no solution lasts long enough.
    bool equilibrate();
    /// Mean densities over about this many more moves. Empty if no solution lasts long enough.
    std::optional<PerSpecies<double>> meanDensity(double moves);

    /// The last state without a large cluster.
    [[nodiscard]] const EngineState& state() const { return calm_; }

private:
    std::stop_token stop_;
    std::unique_ptr<Engine> engine_;
    EngineState calm_;
};

/// The species that α = 0 or 1 keeps off a lattice that starts empty.
std::optional<Species> absentSpecies(const Conditions& conditions);

/// The same conditions with both species moving equally often, for equilibrium properties.
Conditions withEvenMoves(Conditions conditions);

} // namespace dimerlab
