#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

namespace dimerlab {

struct DensityOptions {
    /// Each value is the mean μ. Separate reservoirs keep their difference.
    std::vector<double> mu;
};

/// The values from `from` to `to`, both included.
std::vector<double> evenSteps(double from, double to, double step);

struct SolutionDensity {
    Estimate total;
    PerSpecies<Estimate> of;

    void serialize(auto& archive) { archive(total, of); }
};

struct DensityPoint {
    double mu = 0;
    std::optional<SolutionDensity> density; ///< Empty where no solution lasts.
};

struct DensityResult {
    std::vector<DensityPoint> points;
    StudyStatus status;
};

/// ρ(μ) of the solution, also where it is metastable. α has no effect on it.
DensityResult sampleDensity(const Parameters& parameters, const DensityOptions& options,
                            const Job& job, const OnProgress<DensityResult>& onProgress = {});

/// One point, at the parameters' own conditions. Throws Stopped.
std::optional<SolutionDensity> measureSolution(const Parameters& parameters, const Job& job,
                                               StreamKey key);

/// Both reservoirs moved by the same amount. They stay within their allowed range.
Conditions withMuShifted(Conditions conditions, double shift);

} // namespace dimerlab
