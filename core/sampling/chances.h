#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

namespace dimerlab {

struct ChancesOptions {
    Species species = Species::A;
    int copies = 40;
    /// Default: three times the present size and at least 300, but at most a sixth of the sites.
    std::optional<int> grownSize{};
    /// Tells one question from the next, which would otherwise get the same copies.
    std::uint64_t question = 0;
};

struct ChancesResult {
    int startSize = 0;
    int grownSize = 0;
    int grew = 0;
    int dissolved = 0;
    int undecided = 0;              ///< Still neither when their time ran out.
    std::optional<Estimate> chance; ///< Of growing, among the decided copies.
    StudyStatus status;
};

/// The committor of one lattice, as grew / (grew + dissolved). Runs copies from it, each with its
/// own random numbers, until the species' largest cluster has grown or is back below 10 dimers.
ChancesResult sampleChances(const Parameters& parameters, const Configuration& configuration,
                            const ChancesOptions& options, const Job& job,
                            const OnProgress<ChancesResult>& onProgress = {});

} // namespace dimerlab
