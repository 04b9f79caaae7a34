#include "core/dynamics/tuned/kernels.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dynamics/tuned/kernels.cpp"
#include <hwy/foreach_target.h>

#include "core/dynamics/tuned/bonds-inl.h"
#include "core/dynamics/tuned/commit-inl.h"
#include "core/dynamics/tuned/draw-inl.h"
#include "core/dynamics/tuned/prepare-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dimerlab::tuned::HWY_NAMESPACE {
namespace {

HWY_INLINE int displacementsBefore(const MoveBlock& block, int move) {
    const std::uint64_t earlier = (std::uint64_t{1} << (move % 64)) - 1;
    return block.displacementsBeforeWord[move / 64] +
           std::popcount(block.isDisplacement[move / 64] & earlier);
}

/// The first live exchange from `move` on, or `end` if none comes before it.
HWY_INLINE int nextLiveExchange(const MoveBlock& block, int move, int end) {
    for (; move < end; move = (move | 63) + 1)
        if (const std::uint64_t ahead = block.isLiveExchange[move / 64] >> (move % 64); ahead != 0)
            return std::min(end, move + std::countr_zero(ahead));
    return end;
}

/// With few dimers most lanes pick one that has just moved, and narrow vectors cost more to fill
/// than they save.
HWY_INLINE bool batchingPays(const Chain& chain) {
    constexpr int fewestDimers = 24;
    if (chain.batching != Batching::Auto)
        return chain.batching == Batching::Always;
    return laneCount >= 4 &&
           chain.lattice.counts[Species::A] + chain.lattice.counts[Species::B] >= fewestDimers;
}

HWY_INLINE Crowding crowdingOf(const PackedLattice& lattice) {
    const int covered = 2 * (lattice.counts[Species::A] + lattice.counts[Species::B]);
    return 5 * covered > 4 * lattice.size.sites() ? Crowding::Jammed : Crowding::Loose;
}

template <class Lane>
HWY_INLINE void displaceInBatches(Chain& chain, int next, int end) {
    auto& batch = std::get<Batch<Lane>>(chain.batches);
    const auto commit = crowdingOf(chain.lattice) == Crowding::Jammed
                            ? commitLanes<Crowding::Jammed, Lane>
                            : commitLanes<Crowding::Loose, Lane>;
    while (next < end) {
        if (next >= chain.batchEnd) {
            BatchPreparer<Lane>::prepare(chain, batch, next);
            chain.batchEnd = next + batchCapacity;
        }
        const int first = chain.batchEnd - batchCapacity;
        const int stop = std::min(end, chain.batchEnd);
        const int endLane = chain.contacts.empty() ? stop - first
                                                   : firstLaneInTouch(chain.contacts, batch,
                                                                      next - first, stop - first);
        next = first + static_cast<int>(commit(chain, next - first, endLane));
        if (next < stop)
            displaceOne(chain, next++);
    }
}

HWY_INLINE bool marksAreOutgrown(const Chain& chain) {
    return chain.lattice.counts[Species::A] > chain.markedUpTo[Species::A] ||
           chain.lattice.counts[Species::B] > chain.markedUpTo[Species::B];
}

/// Runs of displacements, cut by the few exchanges that are not certain to fail.
void advanceInBlock(Chain& chain, int move, int end) {
    while (move < end) {
        if (marksAreOutgrown(chain))
            markLiveExchanges(chain);
        const int exchange = nextLiveExchange(chain.block, move, end);
        const int first = displacementsBefore(chain.block, move);
        const int last = displacementsBefore(chain.block, exchange);
        if (!batchingPays(chain))
            for (int displacement = first; displacement < last; ++displacement)
                displaceOne(chain, displacement);
        else if (chain.lattice.size.sites() <= mostNarrowSites)
            displaceInBatches<NarrowLane>(chain, first, last);
        else
            displaceInBatches<std::int32_t>(chain, first, last);

        // A new count changes which slot each word picks, so the batch is void.
        if (exchange < end && exchangeOne(chain, exchange).accepted)
            chain.batchEnd = 0;
        move = exchange + 1;
    }
}

void advance(Chain& chain, std::uint64_t moves) {
    while (moves > 0) {
        if (chain.drawnBlock != chain.moves / MoveBlock::moves)
            drawBlock(chain, chain.moves / MoveBlock::moves);
        const auto start = static_cast<int>(chain.moves % MoveBlock::moves);
        const std::uint64_t stretch = std::min<std::uint64_t>(moves, MoveBlock::moves - start);
        advanceInBlock(chain, start, start + static_cast<int>(stretch));
        chain.moves += stretch;
        moves -= stretch;
    }
}

void joinBonded(const PackedLattice& lattice, Species species, ClusterForest& forest) {
    if (lattice.size.sites() <= mostNarrowSites)
        joinBondedDimers<NarrowLane>(lattice, species, forest);
    else
        joinBondedDimers<std::int32_t>(lattice, species, forest);
}

} // namespace

Kernels targetKernels() {
    return {hwy::TargetName(HWY_TARGET), advance, drawBlock, joinBonded};
}

} // namespace dimerlab::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dimerlab::tuned {

HWY_EXPORT(targetKernels);

Kernels chooseKernels() {
    return HWY_DYNAMIC_DISPATCH(targetKernels)();
}

} // namespace dimerlab::tuned
#endif
