#pragma once

#include "core/sampling/job.h"

namespace dimerlab {

struct PathOptions {
    /// Whose nucleus to follow; the largest of either species if empty.
    std::optional<Species> species;
    /// Another number gives another path.
    std::uint64_t attempt = 0;
    int frames = 400; ///< At most about this many.
};

struct PathFrame {
    double time = 0; ///< Since the first frame.
    int size = 0;
    Configuration configuration;
};

struct PathResult {
    /// Evenly spaced, from a solution up to a nucleus that is sure to grow. Empty until finished,
    /// or if there is no such path; the notes then say why.
    std::vector<PathFrame> frames;
    Species winner = Species::A;
    /// The mean time to such an event on this lattice, 1 / (K × sites). It comes from one short
    /// pass, and gives only the order of magnitude.
    std::optional<double> meanWait;
    int sizeReached = 0; ///< So far, for showing progress.
    StudyStatus status;
};

/// One pass of forward flux sampling, from whose last interface one line of ancestors is traced
/// back and run again. Each piece starts on the lattice that the one before ended on, so the path
/// is one that the true dynamics can take.
PathResult sampleNucleationPath(const Parameters& parameters, const PathOptions& options,
                                const Job& job, const OnProgress<PathResult>& onProgress = {});

} // namespace dimerlab
