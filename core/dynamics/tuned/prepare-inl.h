// Compiled once for each vector target, so the guard toggles as Highway requires.
#if defined(DIMERLAB_PREPARE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DIMERLAB_PREPARE_INL_H
#undef DIMERLAB_PREPARE_INL_H
#else
#define DIMERLAB_PREPARE_INL_H
#endif

#include "core/dynamics/tuned/lanes-inl.h"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace dimerlab::tuned::HWY_NAMESPACE {

/// One field of all twelve rotations, two bits each, for look-up by a shift.
template <class Field>
constexpr std::uint32_t packRotations(Field field) {
    std::uint32_t packed = 0;
    int shift = 0;
    for (const auto& choices : rotationTable)
        for (const Rotation& turn : choices) {
            packed |= static_cast<std::uint32_t>(field(turn)) << shift;
            shift += 2;
        }
    return packed;
}

inline constexpr std::uint32_t rotationShiftsX =
    packRotations([](const Rotation& turn) { return turn.shift.x + 1; });
inline constexpr std::uint32_t rotationShiftsY =
    packRotations([](const Rotation& turn) { return turn.shift.y + 1; });
inline constexpr std::uint32_t rotationOrientations =
    packRotations([](const Rotation& turn) { return turn.orientation; });

/// The same as destination, in each lane: all three kinds are worked out and one is kept.
HWY_INLINE DimerLanes destinations(const DimerLanes& from, Words kindWords, Words placeWords,
                                   LatticeSize size) {
    const Ints width = all(size.width);
    const Ints height = all(size.height);
    const Mask translates = hn::RebindMask(intTag, kindWords < hn::Set(wordTag, 0x55555556));
    const Mask relocates = hn::RebindMask(intTag, kindWords > hn::Set(wordTag, 0xAAAAAAAA));
    const Words choiceWords = kindWords + kindWords + kindWords;

    const Mask upward = asInts(choiceWords) < all(0);
    const Ints choice = lanesBelow(choiceWords, choose(relocates, size.height, rotationCount));
    const Ints place =
        lanesBelow(placeWords, hn::IfThenElse(relocates, width,
                                              choose(upward, size.height - 1, size.width - 1)));

    const Ints rotation = choice + hn::IfThenElseZero(from.vertical, all(rotationCount));
    const Words shift = asWords((rotation + rotation) & all(31));
    const auto lookUp = [shift](std::uint32_t packed)
                            HWY_ATTR { return asInts(hn::Set(wordTag, packed) >> shift) & all(3); };

    const Ints distance = place + all(1);
    const Ints stepX = hn::IfThenElse(translates, hn::IfThenZeroElse(upward, distance),
                                      lookUp(rotationShiftsX) - all(1));
    const Ints stepY = hn::IfThenElse(translates, hn::IfThenElseZero(upward, distance),
                                      lookUp(rotationShiftsY) - all(1));
    const Mask keepsOrientation = hn::Or(translates, relocates);
    return {hn::IfThenElse(relocates, place, wrapDown(wrapUp(from.x + stepX, width), width)),
            hn::IfThenElse(relocates, choice, wrapDown(wrapUp(from.y + stepY, height), height)),
            hn::Or(hn::And(keepsOrientation, from.vertical),
                   hn::AndNot(keepsOrientation, lookUp(rotationOrientations) == all(1)))};
}

/// How many bonds uphill each lane's random word lets it go.
HWY_INLINE Ints allowedClimbs(Words chanceWords, Mask isB, const MoveRules& rules) {
    const Ints chance = lanesChance(chanceWords);
    Ints allowed = all(facesPerDimer);
    for (int step = 0; step < facesPerDimer; ++step) {
        const Ints limit = choose(isB, rules.species[Species::B].climbLimit[step],
                                  rules.species[Species::A].climbLimit[step]);
        allowed = allowed + hn::VecFromMask(intTag, chance > limit);
    }
    return allowed;
}

/// The grid will still show the moving dimer at its old place, where it may seem to bond with
/// the new one.
HWY_INLINE Ints bondsWithOldSelf(const PlaceLanes& from, const PlaceLanes& to) {
    Ints bonds = hn::Zero(intTag);
    for (const Ints& partner : to.partners)
        bonds = bonds - hn::VecFromMask(intTag, partner == from.ownByte);
    return bonds;
}

HWY_INLINE Ints blockingBits(const PlaceLanes& from, const PlaceLanes& to) {
    const auto unlessOwn = [&from](Ints cell, std::int32_t bits) HWY_ATTR {
        return hn::IfThenZeroElse(hn::Or(cell == from.anchor, cell == from.tail), all(bits));
    };
    return unlessOwn(to.anchor, 0xFFFF) | unlessOwn(to.tail, ~0xFFFF);
}

HWY_INLINE void storePlace(const PlaceLanes& place, Batch::Place& target, int lane) {
    hn::Store(place.anchor, intTag, &target.anchor[lane]);
    hn::Store(place.tail, intTag, &target.tail[lane]);
    for (int face = 0; face < facesPerDimer; ++face)
        hn::Store(place.partners[face], intTag, &target.partners[face][lane]);
}

HWY_INLINE Words wordsAt(const MoveBlock::Words& words, int displacement) {
    return hn::LoadU(wordTag, &words[displacement]);
}

HWY_INLINE Mask actsOnB(const Chain& chain, int displacement) {
    return lanesChance(wordsAt(chain.block.speciesWord, displacement)) > all(chain.rules.limitOfA);
}

HWY_INLINE Ints dimerCounts(const PackedLattice& lattice, Mask isB) {
    return choose(isB, lattice.counts[Species::B], lattice.counts[Species::A]);
}

HWY_INLINE Ints pickSlots(const Chain& chain, int first) {
    const Mask isB = actsOnB(chain, first);
    return lanesBelow(wordsAt(chain.block.slotWord, first), dimerCounts(chain.lattice, isB)) +
           hn::IfThenElseZero(isB, all(chain.lattice.listStart(Species::B)));
}

HWY_INLINE void pickDimers(const Chain& chain, Batch& HWY_RESTRICT batch, int lane) {
    const Ints slot = pickSlots(chain, batch.first + lane);
    hn::Store(slot, intTag, &batch.slot[lane]);
    hn::Store(hn::GatherIndex(intTag, chain.lattice.entries.data(), slot), intTag,
              &batch.oldEntry[lane]);
}

HWY_INLINE void planMoves(const Chain& chain, Batch& HWY_RESTRICT batch, int lane) {
    const PackedLattice& lattice = chain.lattice;
    const MoveRules& rules = chain.rules;
    const MoveBlock& block = chain.block;
    const int first = batch.first + lane;
    const auto write = [lane](Batch::Lanes& target, Ints values)
                           HWY_ATTR { hn::Store(values, intTag, &target[lane]); };

    const Mask isB = actsOnB(chain, first);
    const DimerLanes from = unpackEntries(hn::Load(intTag, &batch.oldEntry[lane]));
    const DimerLanes to = destinations(from, wordsAt(block.kindWord, first),
                                       wordsAt(block.placeWord, first), lattice.size);
    const PlaceLanes fromPlace = placeOf(from, isB, lattice.size);
    const PlaceLanes toPlace = placeOf(to, isB, lattice.size);
    storePlace(fromPlace, batch.from, lane);
    storePlace(toPlace, batch.to, lane);
    write(batch.newEntry, packEntries(to));
    write(batch.blockingBits, blockingBits(fromPlace, toPlace));

    const Ints unit = choose(isB, 1 << Cell::shiftOfB, 1);
    const Ints sign =
        choose(isB, rules.species[Species::B].uphillSign, rules.species[Species::A].uphillSign);
    const Ints allowed = allowedClimbs(wordsAt(block.chanceWord, first), isB, rules) -
                         sign * bondsWithOldSelf(fromPlace, toPlace);
    write(batch.newAnchorCell, hn::IfThenElse(to.vertical, hn::ShiftLeft<8>(unit), unit));
    write(batch.bondField, choose(isB, Cell::fieldMask << Cell::shiftOfB, Cell::fieldMask));
    write(batch.uphillSign, sign);
    // A move that finds no dimer fails: no climb is that far downhill.
    write(batch.allowedClimb,
          hn::IfThenElse(dimerCounts(lattice, isB) == all(0), all(INT32_MIN),
                         hn::IfThenElse(isB, hn::ShiftLeft<Cell::shiftOfB>(allowed), allowed)));
}

/// On a lattice too large for the cache, asks for all of a batch's rows at once, and for the list
/// entries of the next. The commit loop alone would keep only a few misses in flight.
HWY_INLINE void prefetchAhead(const Chain& chain, const Batch& batch) {
    const auto* grid = reinterpret_cast<const std::uint8_t*>(chain.lattice.cells.data());
    for (int lane = 0; lane < Batch::capacity; ++lane)
        for (const Batch::Place* place : {&batch.from, &batch.to}) {
            hwy::Prefetch(grid + place->anchor[lane]);
            for (const int face : {0, 1, 3, 4}) // The other two share a row with these.
                hwy::Prefetch(grid + place->partners[face][lane]);
        }
    alignas(64) Batch::Lanes slots;
    for (int lane = 0; lane < Batch::capacity; lane += laneCount)
        hn::Store(pickSlots(chain, batch.end + lane), intTag, &slots[lane]);
    for (const std::int32_t slot : slots)
        hwy::Prefetch(&chain.lattice.entries[slot]);
}

/// Works out everything about the next displacements that does not need the grid.
HWY_NOINLINE inline void prepareBatch(const Chain& HWY_RESTRICT chain, Batch& HWY_RESTRICT batch,
                                      int first) {
    batch.first = first;
    batch.end = first + Batch::capacity;
    // All the gathers go first, so that their waits overlap.
    for (int lane = 0; lane < Batch::capacity; lane += laneCount)
        pickDimers(chain, batch, lane);
    for (int lane = 0; lane < Batch::capacity; lane += laneCount)
        planMoves(chain, batch, lane);
    constexpr int sitesInCache = 400000;
    if (chain.lattice.size.sites() > sitesInCache)
        prefetchAhead(chain, batch);
}

} // namespace dimerlab::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
