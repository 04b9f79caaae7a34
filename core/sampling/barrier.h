#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

namespace dimerlab {

struct BarrierOptions {
    std::vector<Species> species{Species::A, Species::B};
    /// Sample up to this size. Without it, the range grows until it is past the top.
    std::optional<int> maxSize{};
    /// The error of the barrier, in kT, at which to stop. At 0 only a stop request ends the work.
    double precision = 0.1;
    Recipe recipe = Recipe::Fast;
};

std::vector<Option> optionsOf(BarrierOptions& options);

/// Why a curve ends where it does.
enum class CurveEnd : std::uint8_t {
    StillGrowing,
    PastTheTop,
    SizeLimit,     ///< The largest size asked for, or one of no practical interest.
    Wrapped,       ///< Larger nuclei reach round the lattice.
    EmptyBin,      ///< The next size was never seen.
    NoBonds,       ///< ε is 0, so there are no clusters.
    NoBarrier,     ///< This species crystallises unaided.
    RivalUnstable, ///< The other species crystallises unaided.
    NoCrystal,     ///< The face energies favour none, so no nucleus can be planted.
    ClosedSystem,
};

struct ClassicalTheory {
    Estimate drive;       ///< kT a dimer; positive if the solution is supersaturated.
    Estimate lineTension; ///< kT a lattice spacing.
    std::optional<Estimate> zeldovichFactor;
    std::vector<double> freeEnergy; ///< The fitted curve, at the sizes of the measured one.
};

struct BarrierCurve {
    /// F in kT, for sizes 1, 2, 3 …. Every point has an error.
    std::vector<Estimate> freeEnergy;
    /// These two are there only if the curve is clearly past its top.
    std::optional<Estimate> barrier;
    std::optional<Estimate> criticalSize;
    std::optional<ClassicalTheory> classical;
    CurveEnd end = CurveEnd::StillGrowing;
    /// The other species would soon have crystallised, had its clusters not been kept small.
    bool rivalHeldBack = false;
};

struct BarrierResult {
    PerSpecies<std::optional<BarrierCurve>> curves; ///< For the species asked for.
    StudyStatus status;
};

/// Umbrella sampling of F(λ), joined by WHAM. Neither α nor transport has any effect on it. With
/// static impurities it is the mean over placements.
BarrierResult sampleBarrier(const Parameters& parameters, const BarrierOptions& options,
                            const Job& job, const OnProgress<BarrierResult>& onProgress = {});

} // namespace dimerlab
