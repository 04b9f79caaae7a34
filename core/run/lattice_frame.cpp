#include "core/run/lattice_frame.h"

#include "core/clusters/clusters.h"
#include "core/model/regions.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace dimerlab {
namespace {

/// Sums a cluster's places as steps from its first dimer, the short way round the lattice.
struct NucleusSum {
    Site first;
    int size = 0;
    double x = 0;
    double y = 0;
    Site centralSite{};
    double centralDistance = HUGE_VAL;
};

std::vector<Nucleus> largestNuclei(const Lattice& lattice, Species species,
                                   const ClusterFinder& clusters) {
    constexpr std::size_t mostSmallOnes = 8;
    const LatticeSize size = lattice.size();
    const auto shortWay = [](int step, int side) {
        return 2 * std::abs(step) <= side ? step : step - (step > 0 ? side : -side);
    };
    std::map<int, NucleusSum> sums;
    const auto forEachMember = [&](const auto& visit) {
        for (int slot = 0; slot < lattice.count(species); ++slot) {
            if (clusters.sizeAround(slot) < Nucleus::smallestSize)
                continue;
            const Dimer& dimer = lattice.dimers(species)[slot];
            NucleusSum& sum =
                sums.try_emplace(clusters.clusterOf(slot), NucleusSum{dimer.anchor}).first->second;
            const Offset along = axis(dimer.orientation);
            visit(sum, dimer,
                  shortWay(dimer.anchor.x - sum.first.x, size.width) + (1 + along.x) / 2.0,
                  shortWay(dimer.anchor.y - sum.first.y, size.height) + (1 + along.y) / 2.0);
        }
    };
    forEachMember([](NucleusSum& sum, const Dimer& /*dimer*/, double x, double y) {
        ++sum.size;
        sum.x += x;
        sum.y += y;
    });
    forEachMember([](NucleusSum& sum, const Dimer& dimer, double x, double y) {
        const double distance = std::abs(x - sum.x / sum.size) + std::abs(y - sum.y / sum.size);
        if (distance < sum.centralDistance)
            std::tie(sum.centralSite, sum.centralDistance) = std::pair(dimer.anchor, distance);
    });

    std::vector<Nucleus> nuclei;
    nuclei.reserve(sums.size());
    for (const auto& [cluster, sum] : sums)
        nuclei.push_back({species, sum.size,
                          std::fmod(size.width + sum.first.x + sum.x / sum.size, size.width),
                          std::fmod(size.height + sum.first.y + sum.y / sum.size, size.height),
                          sum.centralSite});
    std::ranges::stable_sort(nuclei, std::greater(), &Nucleus::size);
    while (nuclei.size() > mostSmallOnes && nuclei.back().size < Nucleus::crystalliteSize)
        nuclei.pop_back();
    return nuclei;
}

int bondsUnder(const ContactTable& table, const Lattice& lattice, const Dimer& dimer) {
    int bonds = 0;
    lattice.forEachBond(dimer, table,
                        [&bonds](const Dimer& /*partner*/, Offset /*step*/) { ++bonds; });
    return bonds;
}

void layGround(LatticeFrame& frame, const Region& region, Ground ground) {
    for (const Site site : region.sites())
        frame.at(site).setGround(ground);
}

} // namespace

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

SiteCover SiteCover::impurity() {
    SiteCover cover;
    cover.look_ = impurityBits;
    return cover;
}

LatticeFrame::LatticeFrame(const Configuration& configuration, const Conditions& conditions)
    : size(configuration.size), sites(size.sites()) {
    const Extensions& extensions = conditions.extensions;
    const ContactTable table(conditions);
    const Lattice lattice(configuration);
    ClusterFinder clusters;
    for (const Species species : bothSpecies) {
        largest[species] = clusters.find(lattice, conditions, species).largest();
        coverage[species] = size.density(lattice.count(species));
        const bool edited = extensions.energies.editsFacesOf(species);
        for (int slot = 0; slot < lattice.count(species); ++slot) {
            const Dimer& dimer = lattice.dimers(species)[slot];
            const int clusterSize = clusters.sizeAround(slot);
            int bonds = 0;
            if (clusterSize > 1)
                bonds = edited ? bondsUnder(table, lattice, dimer) : lattice.bonds(dimer);
            sites[size.index(dimer.anchor)] = {dimer, false, bonds, clusterSize};
            sites[size.index(size.tail(dimer))] = {dimer, true, bonds, clusterSize};
        }
        std::ranges::copy(largestNuclei(lattice, species, clusters), std::back_inserter(nuclei));
    }
    std::ranges::stable_sort(nuclei, std::greater(), &Nucleus::size);

    for (const Site site : configuration.impurities)
        at(site) = SiteCover::impurity();
    if (extensions.transport.hasReservoirRegion())
        layGround(*this, reservoirRegion(extensions.transport, size), Ground::Reservoir);
    if (extensions.walls.any())
        layGround(*this, wallRegion(extensions.walls, size), Ground::Wall);
}

PerSpecies<int> LatticeFrame::crystallites() const {
    PerSpecies<int> counts;
    for (const Nucleus& nucleus : nuclei)
        counts[nucleus.species] += nucleus.size >= Nucleus::crystalliteSize ? 1 : 0;
    return counts;
}

} // namespace dimerlab
