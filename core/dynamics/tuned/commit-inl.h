// Compiled once for each vector target, so the guard toggles as Highway requires.
#if defined(DIMERLAB_COMMIT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DIMERLAB_COMMIT_INL_H
#undef DIMERLAB_COMMIT_INL_H
#else
#define DIMERLAB_COMMIT_INL_H
#endif

#include "core/dynamics/tuned/single_moves.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dimerlab::tuned::HWY_NAMESPACE {

/// In a solution, success is a coin toss and a branch on it would be mispredicted. In a crystal
/// nearly every move is blocked, and leaving early is both predictable and cheaper.
enum class Crowding : std::uint8_t { Loose, Jammed };

/// The grid, by byte offset.
class GridBytes {
public:
    explicit GridBytes(PackedLattice& lattice)
        : bytes_(reinterpret_cast<std::uint8_t*>(lattice.cells.data())) {}

    [[nodiscard]] Cell::Bits& cell(std::uint32_t offset) const {
        return *reinterpret_cast<Cell::Bits*>(bytes_ + offset);
    }

    /// Both species' bond fields at a place.
    [[nodiscard]] std::uint8_t partnerSum(const auto& place, std::size_t lane) const {
        std::uint8_t sum = 0;
        for (const auto& partner : place.partners)
            sum += bytes_[partner[lane]];
        return sum;
    }

private:
    std::uint8_t* bytes_;
};

/// The first lane whose move changes its contacts with walls and impurities, or else the end.
template <class Lane>
HWY_INLINE int firstLaneInTouch(const ContactField& contacts, const Batch<Lane>& batch, int lane,
                                int endLane) {
    const ContactField::Touch* const touches = contacts.bytes();
    while (lane < endLane && touches[batch.from.anchor[lane] + (batch.oldEntry[lane] & 1)] ==
                                 touches[batch.to.anchor[lane] + (batch.newEntry[lane] & 1)])
        ++lane;
    return lane;
}

/// Makes prepared displacements in order, each on the grid as the one before left it. Stops early
/// at a lane whose dimer has moved since it was prepared, and returns the lane reached.
template <Crowding crowding, class Lane>
HWY_NOINLINE std::size_t commitLanes(Chain& chain, std::size_t lane, std::size_t endLane) {
    const Batch<Lane>& batch = std::get<Batch<Lane>>(chain.batches);
    const GridBytes grid(chain.lattice);
    std::int32_t* const entries = chain.lattice.entries.data();
    for (; lane < endLane; ++lane) {
        std::int32_t& entry = entries[batch.slot[lane]];
        const std::int32_t oldEntry = batch.oldEntry[lane];
        if (HWY_UNLIKELY(entry != oldEntry))
            break;

        Cell::Bits& newAnchor = grid.cell(batch.to.anchor[lane]);
        Cell::Bits& newTail = grid.cell(batch.to.tail[lane]);
        const std::int32_t underAnchor = newAnchor;
        const std::int32_t underTail = newTail;
        // Each of these is negative if it makes the move fail.
        const std::int32_t room =
            static_cast<std::int32_t>(batch.ownCells[lane]) - underAnchor - underTail;
        if (crowding == Crowding::Jammed && room < 0)
            continue;
        const auto field = static_cast<std::int32_t>(batch.bondField[lane]);
        const std::int32_t spare = static_cast<Lane>(batch.allowedClimb[lane]) -
                                   (grid.partnerSum(batch.from, lane) & field) +
                                   (grid.partnerSum(batch.to, lane) & field);
        const std::int32_t keep = (room | spare) >> 31;
        if (crowding == Crowding::Jammed && keep != 0)
            continue;

        // A failed move rewrites what was there. The addresses then do not hang on the outcome,
        // so the processor can start on the next moves before it is known.
        grid.cell(batch.from.anchor[lane]) &= static_cast<Cell::Bits>(keep);
        grid.cell(batch.from.tail[lane]) &= static_cast<Cell::Bits>(keep);
        newAnchor =
            static_cast<Cell::Bits>((underAnchor & keep) | (batch.newAnchorCell[lane] & ~keep));
        newTail = static_cast<Cell::Bits>((underTail & keep) | (Cell::tail & ~keep));
        entry = (oldEntry & keep) | (batch.newEntry[lane] & ~keep);
    }
    return lane;
}

} // namespace dimerlab::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
