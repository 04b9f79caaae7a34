#pragma once

#include "core/model/lattice.h"

namespace dimerlab {

/// The place of another dimer of the same species, seen from a dimer.
struct Link {
    Offset step; ///< From anchor to anchor.
    Orientation orientation = Orientation::Horizontal;
    int pull = 0; ///< The energy between the two, as RimTable::pullOf gives it.
};

/// How the dimers of one species bond with each other, whatever their face energies are.
class RimTable {
public:
    static constexpr int pullOfBond = 8;
    static constexpr int ringLength = 8;
    using Ring = std::array<Offset, ringLength>;
    /// The places that touch a dimer or overlap it.
    static constexpr int mostLinks = 22;

    /// What one face of a dimer meets.
    struct Touch {
        Offset step; ///< From the anchor to the touched site.
        /// By that site's code: the dimer that bonds there, or else this dimer itself.
        std::array<Link, CellCode::count> partners;
    };

    RimTable(const Conditions& conditions, const ContactTable& contacts, Species species);

    /// The energy of a typical bond, of which a dimer in the crystal has six.
    [[nodiscard]] double bondEnergy() const { return bondEnergy_; }
    /// An energy as a whole number, rounded so that sums of it stay exact.
    [[nodiscard]] int pullOf(double energy) const;

    [[nodiscard]] std::span<const Link> bonds(Orientation from) const {
        return bonds_[static_cast<int>(from)];
    }
    /// The places that a dimer covers in part. Left out if no bond can lead to one.
    [[nodiscard]] std::span<const Link> overlaps(Orientation from) const {
        return overlaps_[static_cast<int>(from)];
    }

    [[nodiscard]] const std::array<Touch, facesPerDimer>& touches(Orientation from) const {
        return touches_[static_cast<int>(from)];
    }

    /// Whether the pairs that bond are those of bricks or of stacks, whatever their energies.
    [[nodiscard]] bool hasRing() const { return sharesAnArc_ != nullptr; }
    /// The anchors round a dimer in its crystal, each bonded to the next.
    [[nodiscard]] const Ring& ring(Orientation from) const {
        return rings_[static_cast<int>(from)];
    }
    /// By which places of the ring are taken: whether all partners among them lie in one arc.
    [[nodiscard]] bool partnersShareAnArc(unsigned taken) const { return (*sharesAnArc_)[taken]; }

private:
    double bondEnergy_;
    std::array<std::vector<Link>, 2> bonds_;
    std::array<std::vector<Link>, 2> overlaps_;
    std::array<std::array<Touch, facesPerDimer>, 2> touches_;
    std::array<Ring, 2> rings_{};
    const std::array<bool, 256>* sharesAnArc_ = nullptr;
};

} // namespace dimerlab
