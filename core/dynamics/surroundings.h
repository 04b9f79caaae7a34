#pragma once

#include "core/dynamics/engine.h"
#include "core/model/regions.h"

namespace dimerlab {

/// What the extensions demand of a configuration: no dimer in a wall, the set number of
/// impurities, and in a closed system the set numbers of dimers.
class Surroundings {
public:
    /// The set-up must have passed checkFeasible.
    Surroundings(const Conditions& conditions, LatticeSize size);

    [[nodiscard]] const std::vector<Site>& wallSites() const { return wallSites_; }

    [[nodiscard]] bool allow(const Configuration& configuration) const;

    /// The nearest configuration that they allow. What is missing is scattered by the state's own
    /// stream, so each stream has its own placement of impurities. Dimers give way to walls and
    /// impurities, and a closed system sheds its least bound ones first.
    [[nodiscard]] Configuration conformed(const EngineState& state) const;

private:
    void placeImpurities(Configuration& configuration, StreamKey key) const;
    [[nodiscard]] bool settleNumbers(Lattice& lattice, StreamKey key) const;
    [[nodiscard]] Configuration packed(StreamKey key) const;

    Conditions conditions_;
    std::optional<Region> walls_; ///< Empty in the paper's model, which then pays nothing.
    std::vector<Site> wallSites_;
    std::size_t impurities_ = 0;
};

} // namespace dimerlab
