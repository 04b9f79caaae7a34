#pragma once

// The model worked out afresh from touching faces, sharing no table with the product.

#include "core/model/configuration.h"
#include "core/model/parameters.h"

#include <vector>

namespace dimerlab::test {

struct Recount {
    bool overlaps = false;
    PerSpecies<int> bonds; ///< Of the paper's table.
    double energy = 0;     ///< With every extension. Of walls, only painted ones are known here.
    PerSpecies<std::vector<int>> clusterSizes; ///< Ascending.
};

Recount recount(const Configuration& configuration, const Conditions& conditions);

struct Enumeration {
    double partitionSum = 0;
    PerSpecies<double> density;
    double energy = 0;
    /// Mean numbers of clusters, by size.
    PerSpecies<std::vector<double>> clusters;
};

/// A species at this μ is left out of an enumeration, which makes it far shorter.
inline constexpr double absentMu = -100;

/// Sums over every configuration: of 16 sites with both species, or of 20 with one.
/// Static impurities stay where they are given; mobile ones, as many, take every arrangement.
Enumeration enumerate(LatticeSize size, const Conditions& conditions,
                      const std::vector<Site>& impurities = {});

} // namespace dimerlab::test
