#pragma once

#include "core/model/lattice.h"
#include "core/model/parameters.h"

#include <vector>

namespace dimerlab {

/// The sizes of all clusters of one species.
struct ClusterSizes {
    static constexpr int crystallite = 60; ///< From this size on, a cluster is counted as one.

    int singles = 0;
    std::vector<int> bonded; ///< Clusters of two or more, in no set order.

    [[nodiscard]] int largest() const;
};

/// A bond of zero energy joins nothing, so at ε = 0 every dimer is a cluster of its own.
constexpr bool formsClusters(const Conditions& conditions, Species species) {
    for (const FacePair pair : allFacePairs)
        if (faceEnergy(conditions, species, pair) != 0)
            return true;
    return false;
}

/// Finds clusters by flood fill, and keeps its memory between calls.
class ClusterFinder {
public:
    const ClusterSizes& find(const Lattice& lattice, const Conditions& conditions, Species species);

    /// The size of the cluster of the dimer in this slot, as of the last find.
    [[nodiscard]] int sizeAround(int slot) const { return sizeOfCluster_[clusterOfSlot_[slot]]; }
    /// A number that the dimers of one cluster share, as of the last find.
    [[nodiscard]] int clusterOf(int slot) const { return clusterOfSlot_[slot]; }

private:
    template <class Bonds>
    void floodAll(const Lattice& lattice, Species species, Bonds forEachPartner);

    ClusterSizes sizes_;
    std::vector<int> clusterOfSlot_;
    std::vector<int> sizeOfCluster_;
    std::vector<int> pending_;
};

/// Whether the held dimer's cluster bonds with its own periodic image.
bool wrapsRoundLattice(const Lattice& lattice, const Dimer& member,
                       const Conditions& conditions = {});

} // namespace dimerlab
