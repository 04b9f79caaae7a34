#pragma once

#include "core/sampling/job.h"

namespace dimerlab::paper {

struct SnapshotOptions {
    int runs = 1;
    std::vector<int> times; ///< Rising, and at least two.
};

/// What a run holds at one of the times.
struct RunReading {
    PerSpecies<double> coverage;
    PerSpecies<int> largest;

    void serialize(auto& archive) { archive(coverage, largest); }
};

struct SnapshotRun {
    std::uint64_t seed = 0; ///< With which `run` and the window repeat it.
    std::vector<RunReading> readings;

    /// The size of the largest green cluster at the second time.
    [[nodiscard]] int earlyGreen() const { return readings.at(1).largest[Species::B]; }
    /// Whether red covers over half of the lattice at the last time.
    [[nodiscard]] bool endsRed() const { return readings.back().coverage[Species::A] > 0.5; }

    void serialize(auto& archive) { archive(seed, readings); }
};

struct SnapshotResult {
    std::vector<SnapshotRun> runs;
    /// The run most like the paper's: of those that end red, the one with most early green.
    std::size_t shown = 0;
    std::vector<Configuration> lattices; ///< Of that run, at each time.
    StudyStatus status;
};

/// Unbiased runs from an empty lattice. The paper shows one; many tell how typical it is.
SnapshotResult sampleSnapshots(const Parameters& parameters, const SnapshotOptions& options,
                               const Job& job, const OnProgress<SnapshotResult>& onProgress = {});

} // namespace dimerlab::paper
