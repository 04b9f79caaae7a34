#include "core/model/winding.h"

namespace dimerlab {

Winding windingsOf(const Lattice& lattice, const Dimer& member, const ContactTable& table) {
    // A wrapped cluster reaches one of its dimers by two paths of different displacement.
    std::vector<std::optional<Offset>> displacement(lattice.count(member.species));
    displacement[lattice.slot(member)] = Offset{};
    std::vector<Dimer> pending{member};
    Winding winding = Winding::None;
    Offset firstLoop;
    while (!pending.empty()) {
        const Dimer dimer = pending.back();
        pending.pop_back();
        lattice.forEachBond(dimer, table, [&](const Dimer& partner, Offset step) {
            const Offset reached = *displacement[lattice.slot(dimer)] + step;
            std::optional<Offset>& known = displacement[lattice.slot(partner)];
            if (!known) {
                known = reached;
                pending.push_back(partner);
            }
            const Offset loop = reached + -*known;
            if (winding == Winding::None && loop != Offset{}) {
                winding = Winding::OneWay;
                firstLoop = loop;
            } else if (std::int64_t{loop.x} * firstLoop.y != std::int64_t{loop.y} * firstLoop.x) {
                winding = Winding::BothWays;
            }
        });
    }
    return winding;
}

} // namespace dimerlab
