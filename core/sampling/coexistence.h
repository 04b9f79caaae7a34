#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

namespace dimerlab {

struct CoexistenceOptions {
    std::vector<Species> species{Species::A, Species::B};
    /// At each of seven values of μ about coexistence.
    int runs = 12;
    /// A run ends when the slab has gained or lost this many dimers. The rise of θ is T / margin
    /// wide, and a run's length grows as the square of it.
    int margin = 150;
    /// Also measure the solution's density at coexistence, and the supersaturation.
    bool withDensities = true;
    /// The paper's recipe moves both species equally often, in a box of the lattice's height.
    Recipe recipe = Recipe::Fast;
};

std::vector<Option> optionsOf(CoexistenceOptions& options);

struct SlabPoint {
    double mu = 0;     ///< Of this species. The other reservoir keeps its distance.
    Estimate fraction; ///< θ: the share of runs in which the crystal grew.
    int runs = 0;
};

struct Solubility {
    std::vector<SlabPoint> points;
    std::optional<Estimate> mu; ///< Where θ is one half.
    std::optional<Estimate> density;
    /// The density at the parameters' own μ over that at coexistence.
    std::optional<Estimate> supersaturation;
};

struct CoexistenceResult {
    LatticeSize box;                               ///< 2L x L
    PerSpecies<std::optional<Solubility>> species; ///< For those asked for.
    StudyStatus status;
};

/// Runs a box that is half crystal and half solution. Neither α nor a shared μ changes the μ found.
CoexistenceResult sampleCoexistence(const Parameters& parameters, const CoexistenceOptions& options,
                                    const Job& job,
                                    const OnProgress<CoexistenceResult>& onProgress = {});

} // namespace dimerlab
