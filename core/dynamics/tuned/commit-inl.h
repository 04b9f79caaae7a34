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
    [[nodiscard]] std::uint8_t partnerSum(const Batch::Place& place, std::size_t lane) const {
        std::uint8_t sum = 0;
        for (const Batch::Lanes& partner : place.partners)
            sum += bytes_[static_cast<std::uint32_t>(partner[lane])];
        return sum;
    }

private:
    std::uint8_t* bytes_;
};

/// The first lane whose move changes its contacts with walls and impurities, or else the end.
HWY_INLINE int firstLaneInTouch(const ContactField& contacts, const Batch& batch, int lane,
                                int endLane) {
    const ContactField::Touch* const touches = contacts.bytes();
    for (; lane < endLane; ++lane) {
        const auto vertical = [](std::int32_t entry) { return entry >> Entry::verticalShift; };
        if (touches[batch.from.anchor[lane] + vertical(batch.oldEntry[lane])] !=
            touches[batch.to.anchor[lane] + vertical(batch.newEntry[lane])])
            break;
    }
    return lane;
}

/// Makes prepared displacements in order, each on the grid as the one before left it. Stops early
/// at a lane whose dimer has moved since it was prepared, and returns the lane reached.
template <Crowding crowding>
HWY_NOINLINE std::size_t commitLanes(PackedLattice& lattice, const Batch& batch, std::size_t lane,
                                     std::size_t endLane) {
    const GridBytes grid(lattice);
    std::int32_t* const entries = lattice.entries.data();
    for (; lane < endLane; ++lane) {
        std::int32_t& entry = entries[static_cast<std::uint32_t>(batch.slot[lane])];
        const std::int32_t oldEntry = batch.oldEntry[lane];
        if (HWY_UNLIKELY(entry != oldEntry))
            break;

        Cell::Bits& newAnchor = grid.cell(batch.to.anchor[lane]);
        Cell::Bits& newTail = grid.cell(batch.to.tail[lane]);
        const std::int32_t underAnchor = newAnchor;
        const std::int32_t underTail = newTail;
        const std::int32_t blocked = (underAnchor | underTail << 16) & batch.blockingBits[lane];
        if (crowding == Crowding::Jammed && blocked != 0)
            continue;

        const std::int32_t field = batch.bondField[lane];
        const std::int32_t climb = ((grid.partnerSum(batch.from, lane) & field) -
                                    (grid.partnerSum(batch.to, lane) & field)) *
                                   batch.uphillSign[lane];
        const bool fails =
            (blocked | static_cast<std::int32_t>(climb > batch.allowedClimb[lane])) != 0;
        if (crowding == Crowding::Jammed && fails)
            continue;

        // A failed move rewrites what was there. The addresses then do not hang on the outcome,
        // so the processor can start on the next moves before it is known.
        const std::int32_t keep = -static_cast<std::int32_t>(fails);
        const auto blend = [keep](std::int32_t kept, std::int32_t changed) {
            return changed ^ ((kept ^ changed) & keep);
        };
        grid.cell(batch.from.anchor[lane]) &= static_cast<Cell::Bits>(keep);
        grid.cell(batch.from.tail[lane]) &= static_cast<Cell::Bits>(keep);
        newAnchor = static_cast<Cell::Bits>(blend(underAnchor, batch.newAnchorCell[lane]));
        newTail = static_cast<Cell::Bits>(blend(underTail, Cell::tail));
        entry = blend(oldEntry, batch.newEntry[lane]);
    }
    return lane;
}

} // namespace dimerlab::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
