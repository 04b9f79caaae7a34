// Compiled once for each vector target, so the guard toggles as Highway requires.
#if defined(DIMERLAB_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DIMERLAB_LANES_INL_H
#undef DIMERLAB_LANES_INL_H
#else
#define DIMERLAB_LANES_INL_H
#endif

#include "core/dynamics/tuned/chain.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dimerlab::tuned::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// A fixed width lets vectors be members of structs, which scalable ones cannot.
using IntTag = hn::CappedTag<std::int32_t, MoveBlock::generators>;
using WordTag = hn::RebindToUnsigned<IntTag>;
using Ints = hn::Vec<IntTag>;
using Words = hn::Vec<WordTag>;
using Mask = hn::Mask<IntTag>;

inline constexpr IntTag intTag;
inline constexpr WordTag wordTag;
inline constexpr int laneCount = static_cast<int>(hn::MaxLanes(intTag));

HWY_INLINE Ints all(std::int32_t value) {
    return hn::Set(intTag, value);
}

HWY_INLINE Words asWords(Ints values) {
    return hn::BitCast(wordTag, values);
}

HWY_INLINE Ints asInts(Words values) {
    return hn::BitCast(intTag, values);
}

HWY_INLINE Ints choose(Mask mask, std::int32_t yes, std::int32_t no) {
    return hn::IfThenElse(mask, all(yes), all(no));
}

/// The same as scaleBits, in each lane.
HWY_INLINE Ints lanesBelow(Words words, Ints counts) {
#if HWY_TARGET == HWY_SCALAR
    return all(static_cast<std::int32_t>(scaleBits(hn::GetLane(words), hn::GetLane(counts))));
#else
    const hn::RepartitionToWide<WordTag> pairTag;
    const auto even = hn::MulEven(words, asWords(counts));
    const auto oddOf = [pairTag](Words lanes) HWY_ATTR {
        return hn::BitCast(wordTag, hn::ShiftRight<32>(hn::BitCast(pairTag, lanes)));
    };
    const auto odd = hn::MulEven(oddOf(words), oddOf(asWords(counts)));
    return asInts(hn::OddEven(hn::BitCast(wordTag, odd), oddOf(hn::BitCast(wordTag, even))));
#endif
}

/// The top 31 bits, as chanceOf gives them.
HWY_INLINE Ints lanesChance(Words words) {
    return asInts(hn::ShiftRight<1>(words));
}

// Periodic wrapping without a comparison: read as unsigned, the wrong choice is the larger.

HWY_INLINE Ints wrapDown(Ints values, Ints period) {
    return asInts(hn::Min(asWords(values), asWords(values - period)));
}

HWY_INLINE Ints wrapUp(Ints values, Ints period) {
    return asInts(hn::Min(asWords(values), asWords(values + period)));
}

struct DimerLanes {
    Ints x;
    Ints y;
    Mask vertical;
};

HWY_INLINE DimerLanes unpackEntries(Ints entries) {
    return {entries & all(Entry::coordinateMask),
            hn::ShiftRight<Entry::yShift>(entries) & all(Entry::coordinateMask),
            hn::TestBit(entries, all(1 << Entry::verticalShift))};
}

HWY_INLINE Ints packEntries(const DimerLanes& dimers) {
    return dimers.x | hn::ShiftLeft<Entry::yShift>(dimers.y) |
           hn::IfThenElseZero(dimers.vertical, all(1 << Entry::verticalShift));
}

/// Byte offsets into the grid: a dimer's two cells, and the byte of its own orientation in the
/// cell of each partner's anchor. The first three partners are the mirror of the last three.
struct PlaceLanes {
    Ints anchor;
    Ints tail;
    std::array<Ints, facesPerDimer> partners;
    Ints ownByte;
};

HWY_INLINE PlaceLanes placeOf(const DimerLanes& dimers, Mask isB, LatticeSize size) {
    constexpr int cellBytes = sizeof(Cell::Bits);
    const Ints rowBytes = all(cellBytes * size.width);
    const Ints gridBytes = all(cellBytes * size.sites());
    const Ints column = dimers.x + dimers.x;
    const Ints row = dimers.y * rowBytes;

    const Ints alongX = hn::IfThenZeroElse(dimers.vertical, all(cellBytes));
    const Ints alongY = hn::IfThenElseZero(dimers.vertical, rowBytes);
    // A reaches its side partners diagonally, and B straight across its axis.
    const Ints sideX = all(cellBytes) - hn::IfThenElseZero(isB, alongX);
    const Ints sideY = rowBytes - hn::IfThenElseZero(isB, alongY);
    const Ints byteColumn = column - hn::VecFromMask(intTag, dimers.vertical);

    const Ints left = wrapUp(byteColumn - sideX, rowBytes);
    const Ints right = wrapDown(byteColumn + sideX, rowBytes);
    const Ints under = wrapUp(row - sideY, gridBytes);
    const Ints over = wrapDown(row + sideY, gridBytes);
    const Ints endX = alongX + alongX;
    const Ints endY = alongY + alongY;
    return {row + column,
            wrapDown(row + alongY, gridBytes) + wrapDown(column + alongX, rowBytes),
            {wrapDown(row + endY, gridBytes) + wrapDown(byteColumn + endX, rowBytes), over + right,
             over + left, wrapUp(row - endY, gridBytes) + wrapUp(byteColumn - endX, rowBytes),
             under + left, under + right},
            row + byteColumn};
}

} // namespace dimerlab::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
