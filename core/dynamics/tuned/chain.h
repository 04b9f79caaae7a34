#pragma once

#include "core/dynamics/random.h"
#include "core/dynamics/tuned/contact_field.h"
#include "core/dynamics/tuned/move_block.h"
#include "core/dynamics/tuned/move_rules.h"
#include "core/dynamics/tuned/packed_lattice.h"

#include <optional>
#include <tuple>

namespace dimerlab::tuned {

inline constexpr int batchCapacity = 16;

/// Displacements prepared side by side from the list as it was. The grid is read only when each
/// one's turn comes, so the list entry is all that can go stale.
template <class Lane>
struct Batch {
    using Lanes = std::array<std::make_unsigned_t<Lane>, batchCapacity>;
    using Entries = std::array<std::int32_t, batchCapacity>;

    /// Byte offsets into the grid, of a dimer's two ends and of its partners' anchors.
    struct Place {
        Lanes anchor;
        Lanes tail;
        std::array<Lanes, facesPerDimer> partners;
    };

    alignas(64) Entries oldEntry;
    Entries newEntry;
    /// If bonds repel, the two places have each other's partners, so that losing bonds is always
    /// uphill.
    Place from;
    Place to;
    Lanes slot;
    Lanes newAnchorCell;
    /// The sum of the two new cells, if they hold nothing but the dimer itself.
    Lanes ownCells;
    Lanes bondField;
    /// How far uphill the move may go, in units of the bond field's lowest bit.
    Lanes allowedClimb;
};

/// Which path displacements take. All give the same run.
enum class Batching : std::uint8_t { Auto, Always, Never };

/// All that the kernels work on.
struct Chain {
    Chain(const Conditions& conditions, LatticeSize size)
        : lattice(size), rules(conditions, size) {}

    /// A vector holds twice as many narrow lanes, but they reach only over a small lattice.
    std::tuple<Batch<std::int16_t>, Batch<std::int32_t>> batches{};
    MoveBlock block;
    PackedLattice lattice;
    MoveRules rules;
    StreamKey stream;
    StreamKey exchangeStream;
    std::uint64_t moves = 0;
    std::optional<std::uint64_t> drawnBlock;
    /// The counts of dimers up to which block.isLiveExchange holds; negative when it does not.
    PerSpecies<int> markedUpTo{{-1, -1}};
    int batchEnd = 0; ///< One past the last displacement that is prepared.
    Batching batching = Batching::Auto;
    ContactField contacts;
};

} // namespace dimerlab::tuned
