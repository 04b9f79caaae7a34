#pragma once

#include "core/sampling/compact_lattice.h"
#include "core/sampling/job.h"

namespace dimerlab {

/// Dynamics as forward flux sampling sees them: a size λ that changes in whole time units.
class Trajectory {
public:
    Trajectory() = default;
    Trajectory(const Trajectory&) = delete;
    Trajectory& operator=(const Trajectory&) = delete;
    virtual ~Trajectory() = default;

    /// Starts in the relaxed solution. False if there is none.
    virtual bool startInSolution(StreamKey key) = 0;
    virtual void resume(const Bytes& stored, StreamKey key) = 0;
    [[nodiscard]] virtual Bytes store() const = 0;

    /// Goes on for some time units and returns λ.
    virtual int advance(int steps) = 0;
    /// Whose cluster the last λ measured.
    [[nodiscard]] virtual Species leader() const = 0;
    /// The largest cluster that λ does not look at.
    virtual int rivalSize() = 0;
    /// Nuclei of the other species that were taken away since the trajectory was made.
    [[nodiscard]] virtual int rivalsRemoved() const { return 0; }
};

struct Dynamics {
    std::function<std::unique_ptr<Trajectory>()> makeTrajectory;
    int sites = 1;
    /// The cost of a time unit, in moves of the engine. Limits on effort are set in this unit.
    double workPerStep = 1;
    /// The size from which a nucleus would reach round the lattice.
    int largestSize = 0;
    /// The variance of a stage of trials, over what it would be if they were independent.
    double varianceFactor = 1;
};

/// What becomes of a nucleus of the species that is not followed.
enum class Rivals : std::uint8_t {
    Kept,
    /// So that a rate is that in a lasting solution, as the odds of independent events need.
    Removed
};

/// The model's true dynamics, with λ the largest cluster of one species, or of either if empty.
Dynamics latticeDynamics(const Parameters& parameters, std::optional<Species> followed,
                         const Job& job, Rivals rivals = Rivals::Kept);

} // namespace dimerlab
