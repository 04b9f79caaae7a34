#include "core/model/crystal.h"

#include "core/model/favoured_crystal.h"

#include <cstdlib>
#include <set>
#include <tuple>

namespace dimerlab {
namespace {

using Candidate = std::tuple<int, int, int>; // squared distance, x, y

Candidate candidateAt(Offset offset) {
    return {offset.x * offset.x + offset.y * offset.y, offset.x, offset.y};
}

/// Growing along bonds, nearest first, keeps the piece in one cluster at every size.
template <class Place, class Partners>
std::vector<Dimer> growNearestFirst(const Candidate& start, int dimers, Place placedAt,
                                    Partners offerPartners) {
    std::set<Candidate> frontier{start};
    std::set<Candidate> seen = frontier;
    std::vector<Dimer> result;
    while (std::ssize(result) < dimers && !frontier.empty()) {
        const auto [distance, x, y] = frontier.extract(frontier.begin()).value();
        result.push_back(placedAt(Offset{x, y}));
        offerPartners(Offset{x, y}, [&](Offset next) {
            if (seen.insert(candidateAt(next)).second)
                frontier.insert(candidateAt(next));
        });
    }
    return result;
}

Site inTile(Offset offset) {
    constexpr int side = Crystal::tileSide;
    return {(offset.x % side + side) % side, (offset.y % side + side) % side};
}

bool isObstacle(CellCode::Bits code) {
    return code == CellCode::wall || code == CellCode::impurity;
}

} // namespace

Configuration crystalSlab(LatticeSize size, Species species, int columns) {
    const Offset nextRow = bondPartners(species, Orientation::Horizontal)[1];
    Configuration slab{size, {}};
    for (int y = 0; y < size.height; ++y) {
        const int indent = std::abs(y * nextRow.x) % 2;
        for (int x = 0; x + 1 < columns; x += 2)
            slab.dimers.push_back({{x + indent, y}, species, Orientation::Horizontal});
    }
    return slab;
}

std::vector<Dimer> nucleus(LatticeSize size, Species species, Site centre, int dimers) {
    const auto placedAt = [&](Offset offset) {
        return Dimer{size.shifted(centre, offset), species, Orientation::Horizontal};
    };
    return growNearestFirst({}, dimers, placedAt, [&](Offset from, const auto& offer) {
        for (const Offset step : bondPartners(species, Orientation::Horizontal)) {
            const Offset next = from + step;
            if (2 * std::abs(next.x) + 3 <= size.width && 2 * std::abs(next.y) + 2 <= size.height)
                offer(next); // It is clear of its own image.
        }
    });
}

Configuration crystalSlab(LatticeSize size, const Conditions& conditions, Species species,
                          int columns) {
    if (!conditions.extensions.energies.editsFacesOf(species))
        return crystalSlab(size, species, columns);
    const Lattice tile(favouredCrystal(conditions, species).tile);
    Lattice slab(size);
    for (int index = 0; index < size.sites(); ++index) {
        const Site site = size.site(index);
        const auto dimer = tile.dimerAt(inTile({site.x, site.y}));
        if (site.x < columns && dimer && dimer->anchor == inTile({site.x, site.y}))
            if (const Dimer placed{site, species, dimer->orientation}; slab.fits(placed))
                slab.insert(placed);
    }
    return slab.configuration();
}

std::vector<Dimer> nucleus(const Lattice& lattice, const Conditions& conditions, Species species,
                           Site centre, int dimers) {
    const LatticeSize size = lattice.size();
    const Extensions& extensions = conditions.extensions;
    const bool edited = extensions.energies.editsFacesOf(species);
    if (!edited && !extensions.walls.any() && lattice.impurities().empty())
        return nucleus(size, species, centre, dimers);

    const Lattice tile(favouredCrystal(conditions, species).tile);
    const ContactTable table(edited ? conditions : Conditions{}); // The paper's crystal needs no ε.
    const auto patternAt = [&](Offset offset) {
        const auto dimer = tile.dimerAt(inTile(offset));
        return dimer && dimer->anchor == inTile(offset) ? dimer : std::nullopt;
    };
    const auto placedAt = [&](Offset offset) {
        return Dimer{size.shifted(centre, offset), species, patternAt(offset).value().orientation};
    };
    const auto isOpen = [&](Offset offset) {
        if (2 * std::abs(offset.x) + 3 > size.width || 2 * std::abs(offset.y) + 3 > size.height ||
            !patternAt(offset))
            return false;
        const Dimer dimer = placedAt(offset);
        return !isObstacle(lattice.at(dimer.anchor)) && !isObstacle(lattice.at(size.tail(dimer)));
    };

    constexpr int farthestStart = 6;
    std::set<Candidate> starts;
    for (int x = -farthestStart; x <= farthestStart; ++x)
        for (int y = -farthestStart; y <= farthestStart; ++y)
            if (isOpen({x, y}))
                starts.insert(candidateAt({x, y}));
    if (starts.empty())
        return {};
    return growNearestFirst(*starts.begin(), dimers, placedAt, [&](Offset from, const auto& offer) {
        tile.forEachBond(patternAt(from).value(), table,
                         [&](const Dimer& /*partner*/, Offset step) {
                             if (isOpen(from + step))
                                 offer(from + step);
                         });
    });
}

void plant(Lattice& lattice, const std::vector<Dimer>& dimers) {
    for (const Dimer& dimer : dimers) {
        for (const Site site : {dimer.anchor, lattice.size().tail(dimer)})
            if (const auto inTheWay = lattice.dimerAt(site))
                lattice.remove(*inTheWay);
        lattice.insert(dimer);
    }
}

} // namespace dimerlab
