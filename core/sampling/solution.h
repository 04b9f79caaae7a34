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

/// Whether nothing ever supplies the species: α gives it no moves, its reservoir is shut, or a
/// closed system has none of it.
bool isAbsent(const Conditions& conditions, Species species);
/// The first such species.
std::optional<Species> absentSpecies(const Conditions& conditions);
/// The conditions with no dimers of a species that α keeps off the lattice.
Conditions withoutAbsentSpecies(Conditions conditions);

/// Whether a nucleus is better off in some places than in others.
inline bool hasSpecialPlaces(const Conditions& conditions) {
    return conditions.extensions.walls.any() ||
           conditions.extensions.impurities.are(ImpurityMotion::Static);
}

/// The same conditions with the paper's moves, shared evenly, for equilibrium properties.
Conditions withEvenMoves(Conditions conditions);
/// Even moves reach the same solution sooner, but must keep an absent species out of it.
Conditions quickToFill(const Conditions& conditions);

/// What the methods that need a reservoir say of a closed system.
inline constexpr const char* closedSystemNote =
    "A closed system has no μ to vary, and its density is the one that was set. Open the system to "
    "measure this.";

} // namespace dimerlab
