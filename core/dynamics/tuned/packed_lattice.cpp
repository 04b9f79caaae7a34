#include "core/dynamics/tuned/packed_lattice.h"

#include <algorithm>

namespace dimerlab::tuned {
namespace {

constexpr bool reachListsThePartners(Species species, Orientation orientation) {
    const auto [end, side] = reach(species, orientation);
    const BondPartners reached{end, -end, side, -side, {side.x, -side.y}, {-side.x, side.y}};
    return std::is_permutation(reached.begin(), reached.end(),
                               bondPartners(species, orientation).begin());
}

static_assert(reachListsThePartners(Species::A, Orientation::Horizontal) &&
              reachListsThePartners(Species::A, Orientation::Vertical) &&
              reachListsThePartners(Species::B, Orientation::Horizontal) &&
              reachListsThePartners(Species::B, Orientation::Vertical));
static_assert(2 * LatticeSize::largestSide <= Entry::lowerHalf);

} // namespace

PackedLattice::PackedLattice(LatticeSize extent)
    : size(extent), cells(extent.sites() + padding),
      entries(2 * static_cast<std::size_t>(listStart(Species::B))) {}

void PackedLattice::assign(const Configuration& configuration, const std::vector<Site>& walls) {
    std::ranges::fill(cells, 0);
    impurities = configuration.impurities;
    for (const std::vector<Site>* sites : {&walls, &configuration.impurities})
        for (const Site site : *sites)
            cells[size.index(site)] = Cell::obstacle;
    counts = {};
    for (const Dimer& placed : configuration.dimers)
        insert(placed);
}

Configuration PackedLattice::configuration() const {
    Configuration result{size, {}, impurities};
    result.dimers.reserve(counts[Species::A] + counts[Species::B]);
    for (const Species species : bothSpecies)
        for (int slot = 0; slot < counts[species]; ++slot)
            result.dimers.push_back(dimer(species, slot));
    return result;
}

} // namespace dimerlab::tuned
