#pragma once

#include "core/model/configuration.h"
#include "core/model/contact_table.h"

#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace dimerlab {

/// A grid and a list of dimers for each species, kept in step.
class Lattice {
public:
    explicit Lattice(LatticeSize size);
    /// Both throw InputError if anything overlaps or lies outside.
    explicit Lattice(const Configuration& configuration);
    Lattice(const Configuration& configuration, const Walls& walls);

    /// Replaces all but the walls. Throws as the constructors do.
    void assign(const Configuration& configuration);

    [[nodiscard]] LatticeSize size() const { return size_; }
    [[nodiscard]] Configuration configuration() const;
    [[nodiscard]] const std::vector<Dimer>& dimers(Species species) const {
        return dimers_[species];
    }
    [[nodiscard]] int count(Species species) const {
        return static_cast<int>(dimers_[species].size());
    }

    [[nodiscard]] CellCode::Bits at(Site site) const { return cells_[size_.index(site)]; }
    /// By the index of the site.
    [[nodiscard]] std::span<const CellCode::Bits> cells() const { return cells_; }

    /// The dimer that covers the site with either end.
    [[nodiscard]] std::optional<Dimer> dimerAt(Site site) const;

    [[nodiscard]] bool holds(const Dimer& dimer) const {
        return cells_[size_.index(dimer.anchor)] == anchorCode(dimer);
    }

    /// The place of a held dimer in its species' list.
    [[nodiscard]] int slot(const Dimer& dimer) const { return slots_[size_.index(dimer.anchor)]; }

    [[nodiscard]] bool fits(const Dimer& dimer) const {
        return cells_[size_.index(dimer.anchor)] == CellCode::empty &&
               cells_[size_.index(size_.tail(dimer))] == CellCode::empty;
    }

    /// The dimer that would bond with this one from an offset of bondPartners.
    [[nodiscard]] Dimer partner(const Dimer& dimer, Offset offset) const {
        return {size_.shifted(dimer.anchor, offset), dimer.species, dimer.orientation};
    }

    /// Calls visit(partner) once for each bond of the paper's table that the dimer has, or would
    /// have, where it lies.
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

    /// Calls visit(partner, step) for each face that has an energy with a dimer of the same
    /// species.
    /// The step leads from anchor to anchor.
    template <class Visit>
    void forEachBond(const Dimer& dimer, const ContactTable& table, Visit visit) const {
        for (int index = 0; index < facesPerDimer; ++index) {
            const Face& face = faceTable[static_cast<int>(dimer.orientation)][index];
            const Offset reach = face.cell + face.outward;
            const Code code = at(size_.shifted(dimer.anchor, reach));
            if (!CellCode::isDimer(code) || CellCode::species(code) != dimer.species ||
                table.of(dimer)[index][code] == 0)
                continue;
            const Orientation orientation = CellCode::orientation(code);
            const Offset step = CellCode::isTail(code) ? reach + -axis(orientation) : reach;
            visit(Dimer{size_.shifted(dimer.anchor, step), dimer.species, orientation}, step);
        }
    }

    /// The energy of the dimer with all that it touches, or would touch, where it lies.
    [[nodiscard]] double bindingEnergy(const Dimer& dimer, const ContactTable& table) const {
        const auto& all = faceTable[static_cast<int>(dimer.orientation)];
        const ContactTable::ByFace& energies = table.of(dimer);
        double sum = 0;
        if (size_.isInterior(dimer.anchor)) {
            const Code* cell = &cells_[size_.index(dimer.anchor)];
            for (int index = 0; index < facesPerDimer; ++index) {
                const Offset reach = all[index].cell + all[index].outward;
                sum += energies[index][cell[reach.y * size_.width + reach.x]];
            }
        } else {
            for (int index = 0; index < facesPerDimer; ++index)
                sum +=
                    energies[index]
                            [at(size_.shifted(dimer.anchor, all[index].cell + all[index].outward))];
        }
        return sum;
    }

    /// The total energy with the paper's table, given each species' ε.
    [[nodiscard]] double energy(const PerSpecies<double>& epsilon) const;

    /// The dimer must fit.
    void insert(const Dimer& dimer);
    /// The dimer must be held. The last of its species takes its slot.
    void remove(Dimer dimer);

    /// Takes a dimer off the grid while it keeps its slot, so that a move does not see the dimer's
    /// own old place. setDown must follow.
    void lift(const Dimer& dimer) {
        cells_[size_.index(dimer.anchor)] = CellCode::empty;
        cells_[size_.index(size_.tail(dimer))] = CellCode::empty;
    }

    void setDown(const Dimer& dimer, int slot) {
        cells_[size_.index(dimer.anchor)] = anchorCode(dimer);
        cells_[size_.index(size_.tail(dimer))] = CellCode::tail(dimer.species, dimer.orientation);
        slots_[size_.index(dimer.anchor)] = slot;
        dimers_[dimer.species][slot] = dimer;
    }

    /// A wall stays until the lattice goes. The site must be empty.
    void addWall(Site site) { cells_[size_.index(site)] = CellCode::wall; }

    [[nodiscard]] const std::vector<Site>& impurities() const { return impurities_; }
    /// The site must be empty.
    void addImpurity(Site site) {
        cells_[size_.index(site)] = CellCode::impurity;
        impurities_.push_back(site);
    }
    /// The site must be empty.
    void moveImpurity(int slot, Site to) {
        cells_[size_.index(std::exchange(impurities_[slot], to))] = CellCode::empty;
        cells_[size_.index(to)] = CellCode::impurity;
    }

private:
    using Code = CellCode::Bits;

    static constexpr Code anchorCode(const Dimer& dimer) {
        return CellCode::anchor(dimer.species, dimer.orientation);
    }

    LatticeSize size_;
    std::vector<Code> cells_;
    std::vector<int> slots_; ///< Valid at anchors only.
    PerSpecies<std::vector<Dimer>> dimers_;
    std::vector<Site> impurities_;
};

} // namespace dimerlab
