#include "core/sampling/barrier/nucleus_shape.h"

namespace dimerlab {

NucleusShape shapeOf(const Walker& walker, Species species) {
    enum class Mark : std::uint8_t { None, Member, Reached };
    const LatticeSize box = walker.configuration.size;
    std::vector<Mark> marks(box.sites());
    for (const Site anchor : walker.nucleus)
        marks[box.index(anchor)] = Mark::Member;
    NucleusShape shape{{Offset{}}};
    std::vector<Site> reached{walker.nucleus.front()};
    marks[box.index(reached.front())] = Mark::Reached;
    for (std::size_t next = 0; next < reached.size(); ++next)
        for (const Offset step : bondPartners(species, Orientation::Horizontal)) {
            const Site partner = box.shifted(reached[next], step);
            Mark& mark = marks[box.index(partner)];
            shape.freeFaces += mark == Mark::None ? 1 : 0;
            if (mark == Mark::Member) {
                mark = Mark::Reached;
                reached.push_back(partner);
                shape.anchors.push_back(shape.anchors[next] + step);
            }
        }
    return shape;
}

Walker placedIn(const Configuration& solution, const NucleusShape& shape, Species species,
                Site origin) {
    const LatticeSize size = solution.size;
    Lattice lattice(solution);
    Walker walker;
    for (const Offset offset : shape.anchors) {
        const Dimer dimer{size.shifted(origin, {offset.x % size.width, offset.y % size.height}),
                          species, Orientation::Horizontal};
        walker.nucleus.push_back(dimer.anchor);
        for (const Site site : {dimer.anchor, size.tail(dimer)})
            if (const std::optional<Dimer> held = lattice.dimerAt(site))
                lattice.remove(*held);
        lattice.forEachBond(dimer, [&lattice](const Dimer& partner) { lattice.remove(partner); });
    }
    walker.configuration = lattice.configuration();
    return walker;
}

} // namespace dimerlab
