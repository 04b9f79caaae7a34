#pragma once

#include <array>
#include <cstdint>

namespace dimerlab::tuned {

/// The random words of a fixed stretch of moves. They depend only on the stream and the block's
/// number, never on the lattice, the conditions or the width of the vectors that drew them.
struct MoveBlock {
    static constexpr int moves = 2048;
    /// Generators drawn side by side: the lanes of the widest target.
    static constexpr int generators = 16;
    /// A batch may read past the last displacement.
    static constexpr int padding = 64;

    using Words = std::array<std::uint32_t, moves + padding>;
    using MoveBits = std::array<std::uint64_t, moves / 64 + 1>;

    /// By move: which kind of exchange it is, or that it is a displacement.
    alignas(64) Words moveWord{};

    // By displacement, counted from the start of the block.
    alignas(64) Words speciesWord{};
    alignas(64) Words slotWord{};
    alignas(64) Words kindWord{};  ///< The kind, then y, the axis or the rotation.
    alignas(64) Words placeWord{}; ///< x, or the distance.
    alignas(64) Words chanceWord{};

    MoveBits isDisplacement{};
    /// Displacements before each word of isDisplacement.
    std::array<int, moves / 64 + 1> displacementsBeforeWord{};
    /// Exchanges that could succeed, with room for the counts of dimers to grow a little.
    MoveBits isLiveExchange{};
};

} // namespace dimerlab::tuned
