#pragma once

#include "core/dynamics/engine.h"

namespace dimerlab {

/// The five moves as the model states them. It is the reference for every other engine.
class PlainEngine final : public Engine {
public:
    PlainEngine(const Conditions& conditions, const EngineState& state);

    void advance(std::uint64_t moves) override { advanceCounting(moves); }
    MoveTally advanceCounting(std::uint64_t moves) override;
    void setConditions(const Conditions& conditions) override;
    void restore(const EngineState& state) override;
    [[nodiscard]] EngineState state() const override;
    [[nodiscard]] std::uint64_t moves() const override { return moves_; }
    [[nodiscard]] int count(Species species) const override { return lattice_.count(species); }
    const ClusterSizes& clusterSizes(Species species) override;

    [[nodiscard]] const Lattice& lattice() const { return lattice_; }

    /// Replaces the model's acceptance rules until the conditions are next set.
    void setAcceptance(const PerSpecies<Acceptance>& tables) { acceptance_ = tables; }

private:
    bool insert(Species species, RandomStream& random);
    bool remove(Species species, RandomStream& random);
    bool displace(MoveKind kind, Species species, RandomStream& random);

    Conditions conditions_;
    PerSpecies<Acceptance> acceptance_;
    Lattice lattice_;
    ClusterFinder clusters_;
    StreamKey stream_;
    std::uint64_t moves_;
};

} // namespace dimerlab
