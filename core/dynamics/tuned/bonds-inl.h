// Compiled once for each vector target, so the guard toggles as Highway requires.
#if defined(DIMERLAB_BONDS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DIMERLAB_BONDS_INL_H
#undef DIMERLAB_BONDS_INL_H
#else
#define DIMERLAB_BONDS_INL_H
#endif

#include "core/dynamics/tuned/cluster_forest.h"
#include "core/dynamics/tuned/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dimerlab::tuned::HWY_NAMESPACE {

/// Joins every bonded pair of one species. Most dimers have no bond, so a pass without branches
/// first picks out the faces that have one.
template <class Lane>
void joinBondedDimers(const PackedLattice& lattice, Species species, ClusterForest& forest) {
    using Lanes = LanesOf<Lane>;
    using Offsets = std::array<std::make_unsigned_t<Lane>, 64>;
    constexpr int chunk = std::tuple_size_v<Offsets>;
    constexpr int mostFacesAhead = facesPerDimer / 2;
    // Each bond is seen from one side only. The two side partners of B are one dimer.
    const int facesAhead = species == Species::A ? mostFacesAhead : mostFacesAhead - 1;
    const auto isB = hn::MaskFromVec(Lanes::all(species == Species::B ? -1 : 0));
    const auto* grid = reinterpret_cast<const std::uint8_t*>(lattice.cells.data());
    const int field = Cell::fieldShift(species);
    const LatticeSize size = lattice.size;

    alignas(64) Offsets anchors;
    alignas(64) std::array<Offsets, mostFacesAhead> partners;
    for (int start = 0; start < lattice.counts[species]; start += chunk) {
        const std::int32_t* entries = &lattice.entries[lattice.listStart(species) + start];
        const int count = std::min(chunk, lattice.counts[species] - start);
        for (int i = 0; i < count; i += Lanes::count) {
            const auto place = placeOf(DimerLanes<Lane>::unpack(entries + i), isB, size);
            Lanes::store(place.anchor, &anchors[i]);
            for (int face = 0; face < mostFacesAhead; ++face)
                Lanes::store(place.partners[face], &partners[face][i]);
        }

        std::array<std::uint64_t, mostFacesAhead> bonded{};
        for (int face = 0; face < facesAhead; ++face) {
            std::uint64_t bits = 0;
            for (int i = count - 1; i >= 0; --i)
                bits = 2 * bits + (grid[partners[face][i]] >> field & 1);
            bonded[face] = bits;
        }

        for (int face = 0; face < facesAhead; ++face)
            for (std::uint64_t bits = bonded[face]; bits != 0; bits &= bits - 1) {
                // A cell is two bytes, so half an offset is a site.
                const int i = std::countr_zero(bits);
                forest.join(static_cast<int>(anchors[i] / 2),
                            static_cast<int>(partners[face][i] / 2));
            }
    }
}

} // namespace dimerlab::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
