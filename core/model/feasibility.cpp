#include "core/model/feasibility.h"

#include "core/text/input_error.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

void checkPore(const Walls& walls, LatticeSize size) {
    const int deepest = size.height - 2 * wallThickness(size) - 1;
    if (walls.poreWidth >= size.width || walls.poreDepth > deepest)
        throw InputError("the pore is " + std::to_string(walls.poreWidth) + " wide and " +
                         std::to_string(walls.poreDepth) + " deep, but this lattice has room for " +
                         std::to_string(size.width - 1) + " by " + std::to_string(deepest));
}

void checkReservoir(const Transport& transport, const Region& walls) {
    const Region reservoir = reservoirRegion(transport, walls.size());
    for (const Site site : reservoir.sites())
        for (const Orientation orientation : bothOrientations)
            if (const Dimer dimer{site, Species::A, orientation};
                reservoir.holds(dimer) && !walls.overlaps(dimer))
                return;
    throw InputError("the reservoir lies inside a wall, so no dimer can enter or leave; widen it, "
                     "move it, or close the system");
}

} // namespace

int impurityCount(const Impurities& impurities, const Region& walls) {
    return static_cast<int>(
        std::lround(impurities.density * (walls.size().sites() - walls.count())));
}

std::vector<Dimer> closePacking(const Region& walls) {
    const LatticeSize size = walls.size();
    Region taken = walls;
    std::vector<Dimer> dimers;
    for (int index = 0; index < size.sites(); ++index)
        for (const Orientation orientation : bothOrientations)
            if (const Dimer dimer{size.site(index), Species::A, orientation};
                !taken.overlaps(dimer)) {
                dimers.push_back(dimer);
                for (const Site end : {dimer.anchor, size.tail(dimer)})
                    taken.add({end, end});
            }
    return dimers;
}

void checkFeasible(const Extensions& extensions, LatticeSize size) {
    const Transport& transport = extensions.transport;
    if (!extensions.walls.any() && !extensions.impurities.any() && !transport.isClosed())
        return;
    if (extensions.walls.shape == WallShape::Pore)
        checkPore(extensions.walls, size);
    const Region walls = wallRegion(extensions.walls, size);
    const int freeSites =
        size.sites() - walls.count() - impurityCount(extensions.impurities, walls);
    const int room = std::min(static_cast<int>(closePacking(walls).size()), freeSites / 2);
    if (room == 0)
        throw InputError("walls and impurities leave no two free sites side by side, so no dimer "
                         "fits; remove some");
    if (transport.hasReservoirRegion())
        checkReservoir(transport, walls);
    const int dimers = transport.totalDimers();
    if (transport.isClosed() && dimers > room)
        throw InputError("the closed system is to hold " + std::to_string(dimers) +
                         " dimers, but only " + std::to_string(room) +
                         " fit; lower dimers_a or dimers_b, or enlarge the lattice");
}

} // namespace dimerlab
