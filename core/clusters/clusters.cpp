#include "core/clusters/clusters.h"

#include "core/model/winding.h"

#include <algorithm>

namespace dimerlab {
namespace {

constexpr int unvisited = -1;

} // namespace

int ClusterSizes::largest() const {
    return bonded.empty() ? std::min(singles, 1) : std::ranges::max(bonded);
}

template <class Bonds>
void ClusterFinder::floodAll(const Lattice& lattice, Species species, Bonds forEachPartner) {
    for (int start = 0; start < lattice.count(species); ++start) {
        if (clusterOfSlot_[start] != unvisited)
            continue;
        clusterOfSlot_[start] = static_cast<int>(sizeOfCluster_.size());
        pending_.assign(1, start);
        for (std::size_t next = 0; next < pending_.size(); ++next)
            forEachPartner(lattice.dimers(species)[pending_[next]],
                           [&](const Dimer& partner, Offset /*step*/ = {}) {
                               const int slot = lattice.slot(partner);
                               if (clusterOfSlot_[slot] == unvisited) {
                                   clusterOfSlot_[slot] = clusterOfSlot_[start];
                                   pending_.push_back(slot);
                               }
                           });
        sizeOfCluster_.push_back(static_cast<int>(pending_.size()));
        if (pending_.size() == 1)
            ++sizes_.singles;
        else
            sizes_.bonded.push_back(sizeOfCluster_.back());
    }
}

const ClusterSizes& ClusterFinder::find(const Lattice& lattice, const Conditions& conditions,
                                        Species species) {
    sizes_.singles = 0;
    sizes_.bonded.clear();
    sizeOfCluster_.clear();
    clusterOfSlot_.assign(lattice.count(species), unvisited);
    if (conditions.extensions.energies.editsFacesOf(species) || !formsClusters(conditions, species))
        floodAll(lattice, species,
                 [&lattice, table = ContactTable(conditions)](const Dimer& dimer, auto visit) {
                     lattice.forEachBond(dimer, table, visit);
                 });
    else
        floodAll(lattice, species,
                 [&lattice](const Dimer& dimer, auto visit) { lattice.forEachBond(dimer, visit); });
    return sizes_;
}

bool wrapsRoundLattice(const Lattice& lattice, const Dimer& member, const Conditions& conditions) {
    return windingsOf(lattice, member, ContactTable(conditions)) != Winding::None;
}

} // namespace dimerlab
