#include "ui/live/lattice_frame.h"

#include "core/clusters/clusters.h"

namespace dimerlab::ui {

static_assert(sizeof(SiteCover) == 4);

SiteCover::SiteCover(const Dimer& dimer, bool isTail, int bonds, int clusterSize) {
    const auto bitIf = [](bool set, Bit bit) { return set ? static_cast<int>(bit) : 0; };
    look_ = static_cast<std::uint8_t>(Covered | bitIf(dimer.species == Species::B, Green) |
                                      bitIf(dimer.orientation == Orientation::Vertical, Vertical) |
                                      bitIf(isTail, Tail) |
                                      bitIf(clusterSize < sizeableCluster, Small));
    // A cluster has at most 2²¹ dimers, and holds at least one, so one less fits in 21 bits.
    const int packed = (clusterSize - 1) * bondValues + bonds;
    facts_ = {static_cast<std::uint8_t>(packed), static_cast<std::uint8_t>(packed >> 8),
              static_cast<std::uint8_t>(packed >> 16)};
}

LatticeFrame::LatticeFrame(const Configuration& configuration, const Conditions& conditions)
    : size(configuration.size), sites(size.sites()) {
    const Lattice lattice(configuration);
    ClusterFinder clusters;
    for (const Species species : bothSpecies) {
        largest[species] = clusters.find(lattice, conditions, species).largest();
        coverage[species] = size.density(lattice.count(species));
        for (int slot = 0; slot < lattice.count(species); ++slot) {
            const Dimer& dimer = lattice.dimers(species)[slot];
            const int clusterSize = clusters.sizeAround(slot);
            const int bonds = clusterSize > 1 ? lattice.bonds(dimer) : 0;
            sites[size.index(dimer.anchor)] = {dimer, false, bonds, clusterSize};
            sites[size.index(size.tail(dimer))] = {dimer, true, bonds, clusterSize};
        }
    }
}

} // namespace dimerlab::ui
