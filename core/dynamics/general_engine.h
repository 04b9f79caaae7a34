#pragma once

#include "core/dynamics/quick_verdicts.h"
#include "core/dynamics/surroundings.h"

namespace dimerlab {

/// Of a lone dimer with local transport, in sites² a time unit, if its species has this share of
/// the moves. A time unit gives it 10 share / W moves: two fifths are hops of squared length 1, and
/// a fifth are rotations, which shift its centre by 2/3 in the mean square.
constexpr double localDiffusionConstant(LatticeSize size, double share) {
    return 4 * share / (3 * size.width);
}

/// The five moves with every extension, and energies read face by face from a ContactTable.
class GeneralEngine final : public Engine {
public:
    GeneralEngine(const Conditions& conditions, const EngineState& state);

    void advance(std::uint64_t moves) override { advanceCounting(moves); }
    MoveTally advanceCounting(std::uint64_t moves) override;
    void setConditions(const Conditions& conditions) override;
    void restore(const EngineState& state) override;
    [[nodiscard]] EngineState state() const override;
    [[nodiscard]] std::uint64_t moves() const override { return moves_; }
    [[nodiscard]] int count(Species species) const override { return lattice_.count(species); }
    const ClusterSizes& clusterSizes(Species species) override;

private:
    void furnish(const EngineState& state);
    MoveTally runFiveMoves(std::uint64_t moves);
    void tryConversion(RandomStream& random);
    MoveTally runLocal(std::uint64_t moves);
    MoveTally runFast(std::uint64_t moves);
    template <MoveKind kind>
    void moveFast(RandomStream random, MoveTally& tally);
    template <MoveKind kind>
    [[nodiscard]] bool exchangeMayPass(Species species, RandomStream random) const;
    template <MoveKind kind>
    bool displaceFar(Species species, RandomStream random);
    template <MoveRange range>
    bool exchange(MoveKind kind, Species species, RandomStream& random);
    bool displaceNearby(MoveKind kind, Species species, RandomStream& random);
    template <MoveRange range>
    void moveImpurity(RandomStream& random);
    template <MoveRange range>
    [[nodiscard]] std::optional<int> pickSlot(int count, RandomStream& random) const;
    [[nodiscard]] bool climbs(double energyGained, RandomStream& random) const;

    Conditions conditions_;
    ContactTable contacts_;
    PerSpecies<Acceptance> unbound_; ///< Its entries for no bonds spare most calls of exp.
    Surroundings surroundings_;
    Region reservoir_;
    std::vector<Site> reservoirSites_;
    Lattice lattice_;
    WrappedIndices indices_;
    const ChanceBounds::Table& bounds_ = ChanceBounds::table();
    double coldness_; ///< 1 / T
    ClusterFinder clusters_;
    StreamKey stream_;
    std::uint64_t moves_ = 0;
};

} // namespace dimerlab
