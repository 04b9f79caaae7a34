#pragma once

#include "core/dynamics/moves.h"

#include <array>
#include <cstdint>

namespace dimerlab::tuned {

/// Each move has one 32-bit word. Words from here up are displacements: translate, rotate or
/// relocate. The two fifths below are exchanges.
inline constexpr std::uint32_t firstDisplacementWord = 1717986918;

/// The words of one kind of exchange for one species. Only its first few words can succeed, so the
/// others fail without a look at the lattice.
struct ExchangeChannel {
    MoveKind kind = MoveKind::Insert;
    Species species = Species::A;
    std::uint32_t firstWord = 0;
    /// Insertions at a random site, which need no dimer to be there.
    std::uint32_t openWords = 0;
    /// Words that pick a dimer from the list: to remove it, or to insert beside it.
    double wordsPerDimer = 0;
    /// Insertions at a place in touch with a wall or an impurity, which the other two ways leave
    /// alone. If there is no room for them, these places are tried with the open words.
    std::uint32_t touchWords = 0;

    [[nodiscard]] std::uint32_t liveWords(int dimers) const {
        return openWords + touchWords + static_cast<std::uint32_t>(wordsPerDimer * dimers);
    }
};

struct SpeciesRules {
    /// By bonds. The two ways of inserting add up to the model's chance for each place.
    std::array<double, facesPerDimer + 1> insertAnywhere{};
    std::array<double, facesPerDimer + 1> insertBeside{};
    std::array<double, facesPerDimer + 1> remove{};

    /// 1 if losing bonds costs energy, and −1 if gaining them does.
    int uphillSign = 1;
    /// The largest 31-bit chance word that climbs 1, 2 … 6 bonds uphill; −1 if none does.
    std::array<std::int32_t, facesPerDimer> climbLimit{};
};

/// The conditions as thresholds on random words.
struct MoveRules {
    MoveRules(const Conditions& conditions, LatticeSize size, std::size_t placesInTouch = 0);

    [[nodiscard]] bool anyBondsRepel() const {
        return species[Species::A].uphillSign < 0 || species[Species::B].uphillSign < 0;
    }

    std::array<ExchangeChannel, 4> exchanges;
    PerSpecies<SpeciesRules> species;
    /// The largest 31-bit word that makes a displacement act on A; −1 if none does.
    std::int32_t limitOfA = 0;
};

} // namespace dimerlab::tuned
