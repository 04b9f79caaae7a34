#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

namespace dimerlab {

struct TransformOptions {
    int runs = 20;
    /// Without it, half as long again as the coupled equations need to fill nine tenths of the box.
    std::optional<double> time{};
};

std::vector<Option> optionsOf(TransformOptions& options);

/// How fast a flat edge would advance, while its crystal covers this share of the box.
struct EdgeSpeed {
    double cover = 0;
    Estimate speed; ///< In sites a time unit.

    void serialize(auto& archive) { archive(cover, speed); }
};

/// What the predictions rest on. None of it comes from the runs that they predict.
struct AvramiInputs {
    Estimate nucleationRate;
    double criticalSize = 0;
    std::vector<EdgeSpeed> growth; ///< Empty if the species does not nucleate.
    double solutionDensity = 0;

    void serialize(auto& archive) {
        archive(nucleationRate, criticalSize, growth, solutionDensity);
    }
};

/// One species, at each of the result's times. The first two are empty before any run has ended.
struct Transformation {
    std::vector<Estimate> coverage; ///< The share of the sites, dissolved dimers included.
    std::vector<Estimate> crystallites;
    std::optional<Estimate> mostCrystallites; ///< At any one time of a run.
    /// The coverage that each model predicts. Empty without inputs.
    std::vector<double> independent;
    std::vector<double> coupled;
    std::optional<AvramiInputs> inputs;
};

struct TransformResult {
    std::vector<double> times;
    PerSpecies<Transformation> species;
    int runs = 0;
    /// When the mean coverage of both species together reaches a half, and when it should.
    std::optional<Estimate> halfTime;
    std::optional<double> coupledHalfTime;
    StudyStatus status;
};

/// Plain runs from an empty lattice, beside what the Avrami equations predict for them. There are
/// predictions only for the paper's model.
TransformResult sampleTransform(const Parameters& parameters, const TransformOptions& options,
                                const Job& job, const OnProgress<TransformResult>& onProgress = {});

} // namespace dimerlab
