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
using Words = hn::Vec<WordTag>;

inline constexpr IntTag intTag;
inline constexpr WordTag wordTag;
inline constexpr int laneCount = static_cast<int>(hn::MaxLanes(intTag));

/// Narrow lanes gain nothing if there are no vectors, or if one holds a whole batch anyway.
using NarrowLane =
    std::conditional_t<(laneCount > 1 && laneCount < batchCapacity), std::int16_t, std::int32_t>;
/// Wrapping needs room for twice the grid's bytes.
inline constexpr int mostNarrowSites = 1 << 14;

template <class Vector>
HWY_INLINE auto asUnsigned(Vector values) {
    return hn::BitCast(hn::RebindToUnsigned<hn::DFromV<Vector>>(), values);
}

// Periodic wrapping without a comparison: read as unsigned, the wrong choice is the larger.

template <class Vector>
HWY_INLINE Vector wrapDown(Vector values, Vector period) {
    return hn::BitCast(hn::DFromV<Vector>(),
                       hn::Min(asUnsigned(values), asUnsigned(values - period)));
}

template <class Vector>
HWY_INLINE Vector wrapUp(Vector values, Vector period) {
    return hn::BitCast(hn::DFromV<Vector>(),
                       hn::Min(asUnsigned(values), asUnsigned(values + period)));
}

/// The same as scaleBits, in each lane.
HWY_INLINE Words scaleWords(Words words, Words counts) {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(wordTag, scaleBits(hn::GetLane(words), hn::GetLane(counts)));
#else
    const hn::RepartitionToWide<WordTag> pairTag;
    const auto oddOf = [pairTag](auto lanes) HWY_ATTR {
        return hn::BitCast(wordTag, hn::ShiftRight<32>(hn::BitCast(pairTag, lanes)));
    };
    return hn::OddEven(hn::BitCast(wordTag, hn::MulEven(oddOf(words), oddOf(counts))),
                       oddOf(hn::MulEven(words, counts)));
#endif
}

/// Vectors of 16-bit or 32-bit lanes, and how words of 32 bits get in and out of them.
template <class Lane>
struct LanesOf {
    using Tag = hn::CappedTag<Lane, batchCapacity>;
    using Ints = hn::Vec<Tag>;
    using Mask = hn::Mask<Tag>;

    static constexpr Tag tag{};
    static constexpr int count = static_cast<int>(hn::MaxLanes(tag));
    static constexpr bool areNarrow = count > laneCount;

    struct Halves {
        Ints lower;
        Ints upper;
    };

    static HWY_INLINE Ints all(int value) { return hn::Set(tag, static_cast<Lane>(value)); }

    static HWY_INLINE Ints choose(Mask mask, int yes, int no) {
        return hn::IfThenElseZero(mask, all(yes ^ no)) ^ all(no);
    }

    static HWY_INLINE Ints load(const std::make_unsigned_t<Lane>* source) {
        return hn::BitCast(tag, hn::Load(hn::RebindToUnsigned<Tag>(), source));
    }

    static HWY_INLINE void store(Ints values, std::make_unsigned_t<Lane>* target) {
        hn::Store(asUnsigned(values), hn::RebindToUnsigned<Tag>(), target);
    }

    /// `wordsAt` gives the vector of words from some lane on.
    static HWY_INLINE Halves split(const auto& wordsAt) {
        const Ints first = hn::BitCast(tag, wordsAt(0));
        if constexpr (areNarrow) {
            const Ints second = hn::BitCast(tag, wordsAt(laneCount));
            // Found by their arguments, since the scalar target has neither.
            return {ConcatEven(tag, second, first), ConcatOdd(tag, second, first)};
        } else {
            return {first & all(Entry::lowerHalf),
                    hn::BitCast(tag, hn::ShiftRight<Entry::halfBits>(asUnsigned(first)))};
        }
    }

    static HWY_INLINE void join(Halves halves, std::int32_t* target) {
        if constexpr (areNarrow)
            hn::StoreInterleaved2(halves.lower, halves.upper, tag, reinterpret_cast<Lane*>(target));
        else
            hn::Store(halves.lower | hn::ShiftLeft<Entry::halfBits>(halves.upper), tag, target);
    }

    /// The same as scaleBits, in each lane.
    static HWY_INLINE Ints below(const std::uint32_t* words, Ints counts) {
        if constexpr (areNarrow) {
            const auto [lower, upper] =
                split([words](int lane) HWY_ATTR { return hn::LoadU(wordTag, words + lane); });
            const auto factors = asUnsigned(counts);
            const auto fromUpper = asUnsigned(upper) * factors;
            const auto carries = fromUpper + hn::MulHigh(asUnsigned(lower), factors) < fromUpper;
            return hn::BitCast(tag, hn::MulHigh(asUnsigned(upper), factors)) -
                   hn::VecFromMask(tag, hn::RebindMask(tag, carries));
        } else {
            return hn::BitCast(tag, scaleWords(hn::LoadU(wordTag, words), asUnsigned(counts)));
        }
    }

    /// The table's first byte must be 0.
    static HWY_INLINE Ints lookUp(const std::array<std::uint8_t, 16>& table, Ints indices) {
        if constexpr (count == 1) {
            return all(table[hn::GetLane(indices)]);
        } else {
            const auto bytes = hn::LoadDup128(hn::Repartition<std::uint8_t, Tag>(), table.data());
            return hn::TableLookupBytes(hn::BitCast(tag, bytes), indices);
        }
    }
};

template <class Lane>
struct DimerLanes {
    using Lanes = LanesOf<Lane>;

    typename Lanes::Ints x;
    typename Lanes::Ints y;
    typename Lanes::Mask vertical;

    static HWY_INLINE DimerLanes unpack(const std::int32_t* entries) {
        const auto [column, row] = Lanes::split(
            [entries](int lane) HWY_ATTR { return hn::LoadU(intTag, entries + lane); });
        return {hn::ShiftRight<1>(column), row, hn::TestBit(column, Lanes::all(1))};
    }

    HWY_INLINE void pack(std::int32_t* entries) const {
        Lanes::join({x + x - hn::VecFromMask(Lanes::tag, vertical), y}, entries);
    }
};

/// Byte offsets into the grid: a dimer's two cells, and the byte of its own orientation in the
/// cell of each partner's anchor. The first three partners are the mirror of the last three.
template <class Lane>
struct PlaceLanes {
    using Ints = typename LanesOf<Lane>::Ints;

    Ints anchor;
    Ints tail;
    std::array<Ints, facesPerDimer> partners;
    Ints ownByte;
};

template <class Lane>
HWY_INLINE PlaceLanes<Lane> placeOf(const DimerLanes<Lane>& dimers,
                                    typename LanesOf<Lane>::Mask isB, LatticeSize size) {
    using Lanes = LanesOf<Lane>;
    using Ints = typename Lanes::Ints;
    constexpr int cellBytes = sizeof(Cell::Bits);
    const Ints rowBytes = Lanes::all(cellBytes * size.width);
    const Ints gridBytes = Lanes::all(cellBytes * size.sites());
    const Ints column = dimers.x + dimers.x;
    const Ints row = dimers.y * rowBytes;

    const Ints alongX = hn::IfThenZeroElse(dimers.vertical, Lanes::all(cellBytes));
    const Ints alongY = hn::IfThenElseZero(dimers.vertical, rowBytes);
    // A reaches its side partners diagonally, and B straight across its axis.
    const Ints sideX = Lanes::all(cellBytes) - hn::IfThenElseZero(isB, alongX);
    const Ints sideY = rowBytes - hn::IfThenElseZero(isB, alongY);
    const Ints byteColumn = column - hn::VecFromMask(Lanes::tag, dimers.vertical);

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
