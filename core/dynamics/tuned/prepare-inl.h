// Compiled once for each vector target, so the guard toggles as Highway requires.
#if defined(DIMERLAB_PREPARE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DIMERLAB_PREPARE_INL_H
#undef DIMERLAB_PREPARE_INL_H
#else
#define DIMERLAB_PREPARE_INL_H
#endif

#include "core/dynamics/tuned/lanes-inl.h"
#include "core/dynamics/tuned/single_moves.h"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace dimerlab::tuned::HWY_NAMESPACE {

/// From index 1, by old orientation and choice: x + 1 and y + 1 of the shift in two bits each, and
/// then the new orientation.
alignas(16) inline constexpr auto packedRotations = [] {
    std::array<std::uint8_t, 16> packed{};
    std::size_t index = 0;
    for (const auto& choices : rotationTable)
        for (const Rotation& turn : choices)
            packed.at(++index) =
                static_cast<std::uint8_t>((turn.shift.x + 1) | (turn.shift.y + 1) << 2 |
                                          static_cast<int>(turn.orientation) << 4);
    return packed;
}();

/// The top 31 bits, as chanceOf gives them.
HWY_INLINE hn::Vec<IntTag> chancesAt(const MoveBlock::Words& words, int displacement) {
    return hn::BitCast(intTag, hn::ShiftRight<1>(hn::LoadU(wordTag, &words[displacement])));
}

/// −1 where it is, and else 0.
HWY_INLINE hn::Vec<IntTag> isAbove(hn::Vec<IntTag> chances, std::int32_t limit) {
    return hn::VecFromMask(intTag, chances > hn::Set(intTag, limit));
}

/// Works out everything about the next displacements that does not need the grid.
template <class Lane>
class BatchPreparer : LanesOf<Lane> {
    using Lanes = LanesOf<Lane>;
    using Lanes::all, Lanes::below, Lanes::choose, Lanes::store, Lanes::tag;
    using Ints = typename Lanes::Ints;
    using Mask = typename Lanes::Mask;
    using Dimers = DimerLanes<Lane>;
    using Places = PlaceLanes<Lane>;

public:
    static HWY_NOINLINE void prepare(const Chain& HWY_RESTRICT chain,
                                     Batch<Lane>& HWY_RESTRICT batch, int first) {
        for (int lane = 0; lane < batchCapacity; lane += Lanes::count)
            store(pickSlots(chain, first + lane), &batch.slot[lane]);
        // On most CPUs a vector gather is slower than this.
        for (int lane = 0; lane < batchCapacity; ++lane)
            batch.oldEntry[lane] = chain.lattice.entries[batch.slot[lane]];
        for (int lane = 0; lane < batchCapacity; lane += Lanes::count)
            planMoves(chain, batch, first + lane, lane);
        constexpr int sitesInCache = 400000;
        if (!Lanes::areNarrow && chain.lattice.size.sites() > sitesInCache)
            prefetchAhead(chain, batch, first + batchCapacity);
    }

private:
    static HWY_INLINE Mask actsOnB(const Chain& chain, int first) {
        const auto ofWords = [&](int lane) HWY_ATTR {
            return isAbove(chancesAt(chain.block.speciesWord, first + lane), chain.rules.limitOfA);
        };
        if constexpr (Lanes::areNarrow)
            return hn::MaskFromVec(Lanes::split(ofWords).upper);
        else
            return hn::MaskFromVec(ofWords(0));
    }

    static HWY_INLINE Ints pickSlots(const Chain& chain, int first) {
        const PackedLattice& lattice = chain.lattice;
        const Mask isB = actsOnB(chain, first);
        return below(&chain.block.slotWord[first],
                     choose(isB, lattice.counts[Species::B], lattice.counts[Species::A])) +
               hn::IfThenElseZero(isB, all(lattice.listStart(Species::B)));
    }

    /// The same as destination, in each lane: all three kinds are worked out and one is kept.
    static HWY_INLINE Dimers destinations(const Dimers& from, const Chain& chain, int first) {
        const Ints width = all(chain.lattice.size.width);
        const Ints height = all(chain.lattice.size.height);
        const std::uint32_t* const kindWords = &chain.block.kindWord[first];
        const Ints kind = below(kindWords, all(displacementKinds));
        const Mask translates = kind == all(0);
        const Mask rotates = kind == all(1);
        const Mask relocates = kind > all(1);
        // A translation takes one of six choices too, of which the last three are upward.
        const Ints choices = hn::IfThenElse(relocates, height, all(rotationCount));
        const Ints choice = below(kindWords, choices + choices + choices) - kind * choices;
        const Mask upward = hn::And(translates, choice > all(rotationCount / 2 - 1));
        const Ints place =
            below(&chain.block.placeWord[first],
                  hn::IfThenElse(upward, height, width) + hn::VecFromMask(tag, translates));

        const Ints turn = Lanes::lookUp(
            packedRotations,
            hn::IfThenElseZero(rotates, choice + choose(from.vertical, 1 + rotationCount, 1)));
        const Ints distance = hn::IfThenElseZero(translates, place + all(1));
        const Ints stepY = hn::IfThenElseZero(upward, distance);
        const Ints lessOne = hn::VecFromMask(tag, rotates);
        const Ints x = from.x + distance - stepY + (turn & all(3)) + lessOne;
        const Ints y = from.y + stepY + (hn::ShiftRight<2>(turn) & all(3)) + lessOne;
        return {hn::IfThenElse(relocates, place, wrapDown(wrapUp(x, width), width)),
                hn::IfThenElse(relocates, choice, wrapDown(wrapUp(y, height), height)),
                hn::Or(hn::AndNot(rotates, from.vertical), turn > all(15))};
    }

    /// Of the climbs of 1, 2 … 6 bonds, how many each lane's random word does not allow.
    static HWY_INLINE Ints refusedSteps(const Chain& chain, Mask isB, int first) {
        const auto among = [&](int firstStep, int endStep) HWY_ATTR {
            const auto [ofA, ofB] = Lanes::split([&](int lane) HWY_ATTR {
                const auto chances = chancesAt(chain.block.chanceWord, first + lane);
                const auto refusedTo = [&](Species one) HWY_ATTR {
                    auto steps = hn::Zero(intTag);
                    for (int step = firstStep; step < endStep; ++step)
                        steps = steps - isAbove(chances, chain.rules.species[one].climbLimit[step]);
                    return steps;
                };
                return refusedTo(Species::A) |
                       hn::ShiftLeft<Entry::halfBits>(refusedTo(Species::B));
            });
            return hn::IfThenElse(isB, ofB, ofA);
        };
        // Few words allow three bonds, and one that does not allows no more.
        constexpr int low = 3;
        const Ints lowSteps = among(0, low);
        return lowSteps + (hn::AllTrue(tag, lowSteps > all(0)) ? all(facesPerDimer - low)
                                                               : among(low, facesPerDimer));
    }

    static HWY_INLINE void storePlace(const Places& place, typename Batch<Lane>::Place& target,
                                      int lane) {
        store(place.anchor, &target.anchor[lane]);
        store(place.tail, &target.tail[lane]);
        for (int face = 0; face < facesPerDimer; ++face)
            store(place.partners[face], &target.partners[face][lane]);
    }

    /// In the lanes whose bonds repel, exchanges the places' partners and the sign of the bonds.
    static HWY_INLINE Ints turnRepulsion(const MoveRules& rules, Mask isB, Ints bonds,
                                         Batch<Lane>& batch, int lane) {
        const Ints sign =
            choose(isB, rules.species[Species::B].uphillSign, rules.species[Species::A].uphillSign);
        for (int face = 0; face < facesPerDimer; ++face) {
            const Ints from = Lanes::load(&batch.from.partners[face][lane]);
            const Ints to = Lanes::load(&batch.to.partners[face][lane]);
            const Ints change = hn::IfThenElseZero(sign < all(0), from ^ to);
            store(from ^ change, &batch.from.partners[face][lane]);
            store(to ^ change, &batch.to.partners[face][lane]);
        }
        return sign * bonds;
    }

    static HWY_INLINE void planMoves(const Chain& chain, Batch<Lane>& HWY_RESTRICT batch, int first,
                                     int lane) {
        const PackedLattice& lattice = chain.lattice;
        const Mask isB = actsOnB(chain, first);
        const Dimers from = Dimers::unpack(&batch.oldEntry[lane]);
        const Places here = placeOf(from, isB, lattice.size);
        storePlace(here, batch.from, lane);
        const Dimers to = destinations(from, chain, first);
        to.pack(&batch.newEntry[lane]);
        const Places there = placeOf(to, isB, lattice.size);
        storePlace(there, batch.to, lane);

        const Ints unit = choose(isB, 1 << Cell::shiftOfB, 1);
        const auto anchorCell = [unit](const Dimers& dimers) HWY_ATTR {
            return hn::IfThenElse(dimers.vertical, hn::ShiftLeft<8>(unit), unit);
        };
        const auto ifCovered = [&there](Ints cell, Ints bits) HWY_ATTR {
            return hn::IfThenElseZero(hn::Or(cell == there.anchor, cell == there.tail), bits);
        };
        store(anchorCell(to), &batch.newAnchorCell[lane]);
        store(ifCovered(here.anchor, anchorCell(from)) + ifCovered(here.tail, all(Cell::tail)),
              &batch.ownCells[lane]);
        store(unit * all(Cell::fieldMask), &batch.bondField[lane]);

        // The grid will still show the dimer at its old place, where it may seem to be a partner.
        Ints seeming = all(0);
        for (const Ints& partner : there.partners)
            seeming = seeming + hn::VecFromMask(tag, partner == here.ownByte);
        if (HWY_UNLIKELY(chain.rules.anyBondsRepel()))
            seeming = turnRepulsion(chain.rules, isB, seeming, batch, lane);
        // A move that finds no dimer fails: no climb is that far downhill.
        const auto stepsOf = [&](Species one) {
            return lattice.counts[one] > 0 ? facesPerDimer : -3 * facesPerDimer;
        };
        const Ints steps = choose(isB, stepsOf(Species::B), stepsOf(Species::A));
        store((steps - refusedSteps(chain, isB, first) + seeming) * unit,
              &batch.allowedClimb[lane]);
    }

    /// On a lattice too large for the cache, asks for all of a batch's rows at once, and for the
    /// list entries of the next. The commit loop alone would keep only a few misses in flight.
    static HWY_INLINE void prefetchAhead(const Chain& chain, const Batch<Lane>& batch, int next) {
        const auto* grid = reinterpret_cast<const std::uint8_t*>(chain.lattice.cells.data());
        for (int lane = 0; lane < batchCapacity; ++lane)
            for (const auto* place : {&batch.from, &batch.to}) {
                hwy::Prefetch(grid + place->anchor[lane]);
                for (const int face : {0, 1, 3, 4}) // The other two share a row with these.
                    hwy::Prefetch(grid + place->partners[face][lane]);
            }
        alignas(64) typename Batch<Lane>::Lanes slots;
        for (int lane = 0; lane < batchCapacity; lane += Lanes::count)
            store(pickSlots(chain, next + lane), &slots[lane]);
        for (const auto slot : slots)
            hwy::Prefetch(&chain.lattice.entries[slot]);
    }
};

} // namespace dimerlab::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
