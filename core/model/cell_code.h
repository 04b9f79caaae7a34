#pragma once

#include "core/model/dimer.h"

namespace dimerlab {

/// What a site of the plain grid holds. Odd codes are ends of dimers.
struct CellCode {
    // Not a character type: those may alias anything, which would force reloads after each store.
    using Bits = std::uint16_t;

    static constexpr Bits empty = 0;
    static constexpr Bits wall = 2;
    static constexpr Bits impurity = 4;
    static constexpr int count = 16;

    static constexpr Bits anchor(Species species, Orientation orientation) {
        return static_cast<Bits>(dimerBit + speciesBit * static_cast<int>(species) +
                                 verticalBit * static_cast<int>(orientation));
    }
    static constexpr Bits tail(Species species, Orientation orientation) {
        return anchor(species, orientation) | tailBit;
    }

    static constexpr bool isDimer(Bits code) { return (code & dimerBit) != 0; }
    // These three are for the ends of dimers.
    static constexpr bool isTail(Bits code) { return (code & tailBit) != 0; }
    static constexpr Species species(Bits code) {
        return (code & speciesBit) != 0 ? Species::B : Species::A;
    }
    static constexpr Orientation orientation(Bits code) {
        return (code & verticalBit) != 0 ? Orientation::Vertical : Orientation::Horizontal;
    }

private:
    static constexpr Bits dimerBit = 1;
    static constexpr Bits speciesBit = 2;
    static constexpr Bits verticalBit = 4;
    static constexpr Bits tailBit = 8;
};

} // namespace dimerlab
