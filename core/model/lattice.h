#pragma once

#include "core/model/configuration.h"
#include "core/model/interactions.h"

#include <optional>
#include <vector>

namespace dimerlab {

/// A grid and a list of dimers for each species, kept in step.
class Lattice {
public:
    explicit Lattice(LatticeSize size);
    /// Throws InputError if dimers overlap or lie outside.
    explicit Lattice(const Configuration& configuration);

    [[nodiscard]] LatticeSize size() const { return size_; }
    [[nodiscard]] Configuration configuration() const;
    [[nodiscard]] const std::vector<Dimer>& dimers(Species species) const {
        return dimers_[species];
    }
    [[nodiscard]] int count(Species species) const {
        return static_cast<int>(dimers_[species].size());
    }

    /// The dimer that covers the site with either end.
    [[nodiscard]] std::optional<Dimer> dimerAt(Site site) const;

    [[nodiscard]] bool holds(const Dimer& dimer) const {
        return cells_[size_.index(dimer.anchor)] == anchorCode(dimer);
    }

    /// The place of a held dimer in its species' list.
    [[nodiscard]] int slot(const Dimer& dimer) const { return slots_[size_.index(dimer.anchor)]; }

    [[nodiscard]] bool fits(const Dimer& dimer) const {
        return cells_[size_.index(dimer.anchor)] == emptyCode &&
               cells_[size_.index(size_.tail(dimer))] == emptyCode;
    }

    /// The dimer that would bond with this one from an offset of bondPartners.
    [[nodiscard]] Dimer partner(const Dimer& dimer, Offset offset) const {
        return {size_.shifted(dimer.anchor, offset), dimer.species, dimer.orientation};
    }

    /// Calls visit(partner) once for each bond that the dimer has, or would have, where it lies.
    template <class Visit>
    void forEachBond(const Dimer& dimer, Visit visit) const {
        for (const Offset offset : bondPartners(dimer.species, dimer.orientation))
            if (holds(partner(dimer, offset)))
                visit(partner(dimer, offset));
    }

    [[nodiscard]] int bonds(const Dimer& dimer) const {
        const BondPartners& partners = bondPartners(dimer.species, dimer.orientation);
        const Code code = anchorCode(dimer);
        int count = 0;
        if (size_.isInterior(dimer.anchor)) {
            const Code* cell = &cells_[size_.index(dimer.anchor)];
            for (const Offset offset : partners)
                count += cell[offset.y * size_.width + offset.x] == code ? 1 : 0;
        } else {
            forEachBond(dimer, [&count](const Dimer&) { ++count; });
        }
        return count;
    }

    /// The total energy, given each species' ε.
    [[nodiscard]] double energy(const PerSpecies<double>& epsilon) const;

    /// The dimer must fit.
    void insert(const Dimer& dimer);
    /// The dimer must be held. The last of its species takes its slot.
    void remove(Dimer dimer);

    /// Takes a dimer off the grid while it keeps its slot, so that a move does not see the dimer's
    /// own old place. setDown must follow.
    void lift(const Dimer& dimer) {
        cells_[size_.index(dimer.anchor)] = emptyCode;
        cells_[size_.index(size_.tail(dimer))] = emptyCode;
    }

    void setDown(const Dimer& dimer, int slot) {
        cells_[size_.index(dimer.anchor)] = anchorCode(dimer);
        cells_[size_.index(size_.tail(dimer))] = anchorCode(dimer) | tailBit;
        slots_[size_.index(dimer.anchor)] = slot;
        dimers_[dimer.species][slot] = dimer;
    }

private:
    // Not a character type: those may alias anything, which would force reloads after each store.
    using Code = std::uint16_t;
    static constexpr Code emptyCode = 0;
    static constexpr Code occupiedBit = 1;
    static constexpr Code speciesBit = 2;
    static constexpr Code verticalBit = 4;
    static constexpr Code tailBit = 8;

    static constexpr Code anchorCode(const Dimer& dimer) {
        return static_cast<Code>(occupiedBit + speciesBit * static_cast<int>(dimer.species) +
                                 verticalBit * static_cast<int>(dimer.orientation));
    }

    LatticeSize size_;
    std::vector<Code> cells_;
    std::vector<int> slots_; ///< Valid at anchors only.
    PerSpecies<std::vector<Dimer>> dimers_;
};

} // namespace dimerlab
