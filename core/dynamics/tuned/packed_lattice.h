#pragma once

#include "core/model/configuration.h"
#include "core/model/interactions.h"

#include <bit>
#include <cstdint>
#include <vector>

namespace dimerlab::tuned {

/// A list entry. Its upper half is the anchor's y, and its lower half is twice its x, plus one if
/// it is vertical.
struct Entry {
    static constexpr int halfBits = 16;
    static constexpr std::int32_t lowerHalf = (1 << halfBits) - 1;

    static constexpr std::int32_t pack(const Dimer& dimer) {
        return dimer.anchor.y << halfBits | dimer.anchor.x << 1 |
               static_cast<int>(dimer.orientation);
    }

    static constexpr Dimer unpack(std::int32_t entry, Species species) {
        return {{(entry & lowerHalf) >> 1, entry >> halfBits},
                species,
                static_cast<Orientation>(entry & 1)};
    }
};

/// A cell has one byte for each orientation. In that byte an anchor counts one in its species'
/// three-bit field, so the plain sum of six partners' bytes holds the number of bonds. A tail or an
/// obstacle marks a bit above both fields, where a sum may overflow harmlessly.
struct Cell {
    using Bits = std::uint16_t;
    static_assert(std::endian::native == std::endian::little, "horizontal is the first byte");

    static constexpr int fieldMask = 7;
    static constexpr int shiftOfB = 3;
    static constexpr Bits tail = 0x4000;
    static constexpr Bits obstacle = 0x8000;

    static constexpr int fieldShift(Species species) {
        return shiftOfB * static_cast<int>(species);
    }

    static constexpr Bits anchor(Species species, Orientation orientation) {
        return static_cast<Bits>(1 << (fieldShift(species) + 8 * static_cast<int>(orientation)));
    }
};

/// The vector code reaches the partners as (±end) and (±side.x, ±side.y). A zero component names
/// a partner twice, which is the double bond of B.
struct Reach {
    Offset end;
    Offset side;
};

constexpr Reach reach(Species species, Orientation orientation) {
    const BondPartners& partners = bondPartners(species, orientation);
    const auto magnitude = [](int value) { return value < 0 ? -value : value; };
    return {partners[0], {magnitude(partners[1].x), magnitude(partners[1].y)}};
}

/// The tuned engine's grid and lists. Removal goes by slot, so no site needs to know its slot.
struct PackedLattice {
    /// Whole vectors are read from the lists, and whole words from the grid.
    static constexpr int padding = 64;

    explicit PackedLattice(LatticeSize extent);

    void assign(const Configuration& configuration, const std::vector<Site>& walls = {});
    [[nodiscard]] Configuration configuration() const;

    /// Both lists share one array, so that one gather serves lanes of either species.
    [[nodiscard]] int listStart(Species species) const {
        return static_cast<int>(species) * (size.sites() / 2 + padding);
    }

    [[nodiscard]] Dimer dimer(Species species, int slot) const {
        return Entry::unpack(entries[listStart(species) + slot], species);
    }

    [[nodiscard]] bool fits(const Dimer& dimer) const {
        return (cells[size.index(dimer.anchor)] | cells[size.index(size.tail(dimer))]) == 0;
    }

    [[nodiscard]] int bonds(const Dimer& dimer) const {
        const auto [end, side] = reach(dimer.species, dimer.orientation);
        const auto [x, y] = dimer.anchor;
        const int left = behind(x, side.x, size.width);
        const int right = ahead(x, side.x, size.width);
        const int below = behind(y, side.y, size.height) * size.width;
        const int above = ahead(y, side.y, size.height) * size.width;
        const int sum =
            cells[below + left] + cells[below + right] + cells[above + left] +
            cells[above + right] +
            cells[size.index({behind(x, end.x, size.width), behind(y, end.y, size.height)})] +
            cells[size.index({ahead(x, end.x, size.width), ahead(y, end.y, size.height)})];
        return sum >> std::countr_zero(Cell::anchor(dimer.species, dimer.orientation)) &
               Cell::fieldMask;
    }

    void lift(const Dimer& dimer) {
        cells[size.index(dimer.anchor)] = 0;
        cells[size.index(size.tail(dimer))] = 0;
    }

    void setDown(const Dimer& dimer, int slot) {
        cells[size.index(dimer.anchor)] = Cell::anchor(dimer.species, dimer.orientation);
        cells[size.index(size.tail(dimer))] = Cell::tail;
        entries[listStart(dimer.species) + slot] = Entry::pack(dimer);
    }

    void insert(const Dimer& dimer) { setDown(dimer, counts[dimer.species]++); }

    void remove(Species species, int slot) {
        lift(dimer(species, slot));
        entries[listStart(species) + slot] = entries[listStart(species) + --counts[species]];
    }

    LatticeSize size;
    std::vector<Cell::Bits> cells;
    /// Entries past a list's count are left over but always name a real site.
    std::vector<std::int32_t> entries;
    PerSpecies<int> counts;
    std::vector<Site> impurities;

private:
    static int ahead(int at, int step, int side) {
        return at + step >= side ? at + step - side : at + step;
    }
    static int behind(int at, int step, int side) {
        return at < step ? at - step + side : at - step;
    }
};

} // namespace dimerlab::tuned
