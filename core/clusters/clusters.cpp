#include "core/clusters/clusters.h"

#include <algorithm>

namespace dimerlab {
namespace {

constexpr int unvisited = -1;

} // namespace

int ClusterSizes::largest() const {
    return bonded.empty() ? std::min(singles, 1) : std::ranges::max(bonded);
}

const ClusterSizes& ClusterFinder::find(const Lattice& lattice, const Conditions& conditions,
                                        Species species) {
    sizes_.singles = 0;
    sizes_.bonded.clear();
    sizeOfCluster_.clear();
    clusterOfSlot_.assign(lattice.count(species), unvisited);
    for (int slot = 0; slot < lattice.count(species); ++slot) {
        if (clusterOfSlot_[slot] != unvisited)
            continue;
        clusterOfSlot_[slot] = static_cast<int>(sizeOfCluster_.size());
        const int size = formsClusters(conditions, species) ? flood(lattice, species, slot) : 1;
        sizeOfCluster_.push_back(size);
        if (size == 1)
            ++sizes_.singles;
        else
            sizes_.bonded.push_back(size);
    }
    return sizes_;
}

int ClusterFinder::flood(const Lattice& lattice, Species species, int start) {
    pending_.assign(1, start);
    for (std::size_t next = 0; next < pending_.size(); ++next)
        lattice.forEachBond(lattice.dimers(species)[pending_[next]], [&](const Dimer& partner) {
            const int slot = lattice.slot(partner);
            if (clusterOfSlot_[slot] == unvisited) {
                clusterOfSlot_[slot] = clusterOfSlot_[start];
                pending_.push_back(slot);
            }
        });
    return static_cast<int>(pending_.size());
}

bool wrapsRoundLattice(const Lattice& lattice, const Dimer& member) {
    // A wrapped cluster reaches one of its dimers by two paths of different displacement.
    std::vector<std::optional<Offset>> displacement(lattice.count(member.species));
    displacement[lattice.slot(member)] = Offset{};
    std::vector<Dimer> pending{member};
    while (!pending.empty()) {
        const Dimer dimer = pending.back();
        pending.pop_back();
        for (const Offset step : bondPartners(dimer.species, dimer.orientation)) {
            const Dimer partner = lattice.partner(dimer, step);
            if (!lattice.holds(partner))
                continue;
            const Offset reached = *displacement[lattice.slot(dimer)] + step;
            std::optional<Offset>& known = displacement[lattice.slot(partner)];
            if (known && *known != reached)
                return true;
            if (!known)
                pending.push_back(partner);
            known = reached;
        }
    }
    return false;
}

} // namespace dimerlab
