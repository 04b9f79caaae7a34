#include "core/model/crystal.h"

#include <cstdlib>
#include <set>
#include <tuple>

namespace dimerlab {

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
    // Growing along bonds, nearest first, keeps the piece in one cluster at every size.
    using Candidate = std::tuple<int, int, int>; // squared distance, x, y
    std::set<Candidate> frontier{{0, 0, 0}};
    std::set<Candidate> seen = frontier;
    std::vector<Dimer> result;
    while (std::ssize(result) < dimers && !frontier.empty()) {
        const auto [distance, x, y] = frontier.extract(frontier.begin()).value();
        result.push_back({size.shifted(centre, {x, y}), species, Orientation::Horizontal});
        for (const Offset step : bondPartners(species, Orientation::Horizontal)) {
            const Offset next = Offset{x, y} + step;
            const bool clearOfItsImage =
                2 * std::abs(next.x) + 3 <= size.width && 2 * std::abs(next.y) + 2 <= size.height;
            const Candidate candidate{next.x * next.x + next.y * next.y, next.x, next.y};
            if (clearOfItsImage && seen.insert(candidate).second)
                frontier.insert(candidate);
        }
    }
    return result;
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
