#pragma once

#include "core/dynamics/random.h"
#include "core/dynamics/tuned/contact_field.h"
#include "core/dynamics/tuned/move_block.h"
#include "core/dynamics/tuned/move_rules.h"
#include "core/dynamics/tuned/packed_lattice.h"

#include <optional>

namespace dimerlab::tuned {

/// Displacements prepared side by side from the list as it was. The grid is read only when each
/// one's turn comes, so the list entry is all that can go stale.
struct Batch {
    static constexpr int capacity = 16;
    using Lanes = std::array<std::int32_t, capacity>;

    /// Byte offsets into the grid, of a dimer's two ends and of its partners' anchors.
    struct Place {
        Lanes anchor;
        Lanes tail;
        std::array<Lanes, facesPerDimer> partners;
    };

    alignas(64) Place from;
    Place to;
    Lanes slot;
    Lanes oldEntry;
    Lanes newEntry;
    Lanes newAnchorCell;
    /// The bits of (new anchor | new tail << 16) that block the move: all but the dimer's own.
    Lanes blockingBits;
    Lanes bondField;
    Lanes uphillSign;
    /// How far uphill the move may go, in units of the bond field's lowest bit.
    Lanes allowedClimb;

    int first = 0; ///< The displacement in lane 0.
    int end = 0;   ///< One past the last that is prepared.
};

/// Which path displacements take. All give the same run.
enum class Batching : std::uint8_t { Auto, Always, Never };

/// All that the kernels work on.
struct Chain {
    Chain(const Conditions& conditions, LatticeSize size)
        : lattice(size), rules(conditions, size) {}

    Batch batch{};
    MoveBlock block;
    PackedLattice lattice;
    MoveRules rules;
    StreamKey stream;
    StreamKey exchangeStream;
    std::uint64_t moves = 0;
    std::optional<std::uint64_t> drawnBlock;
    /// The counts of dimers up to which block.isLiveExchange holds; negative when it does not.
    PerSpecies<int> markedUpTo{{-1, -1}};
    Batching batching = Batching::Auto;
    ContactField contacts;
};

} // namespace dimerlab::tuned
