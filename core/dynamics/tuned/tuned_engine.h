#pragma once

#include "core/dynamics/surroundings.h"
#include "core/dynamics/tuned/kernels.h"

namespace dimerlab {

/// The plain engine's Markov chain, with proposals prepared in vectors and committed in order.
class TunedEngine final : public Engine {
public:
    TunedEngine(const Conditions& conditions, const EngineState& state,
                tuned::Batching batching = tuned::Batching::Auto);

    void advance(std::uint64_t moves) override { kernels_.advance(chain_, moves); }
    MoveTally advanceCounting(std::uint64_t moves) override;
    void setConditions(const Conditions& conditions) override;
    void restore(const EngineState& state) override;
    [[nodiscard]] EngineState state() const override;
    [[nodiscard]] std::uint64_t moves() const override { return chain_.moves; }
    [[nodiscard]] int count(Species species) const override {
        return chain_.lattice.counts[species];
    }
    const ClusterSizes& clusterSizes(Species species) override;

    [[nodiscard]] const char* vectorTarget() const { return kernels_.target; }
    [[nodiscard]] const tuned::PackedLattice& lattice() const { return chain_.lattice; }

private:
    void refreshRules();

    tuned::Chain chain_;
    tuned::Kernels kernels_ = tuned::chooseKernels();
    Conditions conditions_;
    Surroundings surroundings_;
    tuned::ClusterForest forest_;
    ClusterSizes sizes_;
};

} // namespace dimerlab
