#pragma once

#include "core/clusters/clusters.h"

#include <functional>
#include <optional>
#include <vector>

namespace dimerlab {

enum class CensusPhase : std::uint8_t { Settling, Counting, Crystallised };

/// Reading clusters costs about as much as making the moves, so a fast run reads in stretches.
enum class CensusPace : std::uint8_t { EveryTimeUnit, InStretches };

struct CountedPoint {
    int size = 0;
    double value = 0;

    bool operator==(const CountedPoint&) const = default;
};

/// Sizes that were never seen have no point. F also leaves out those that only a nucleus still
/// growing has reached: their counts tell how fast it grows, not what it costs. A species that
/// nucleated before its solution had lasted has no F at all.
struct CensusResult {
    CensusPhase phase = CensusPhase::Settling;
    std::uint64_t countedTime = 0;
    PerSpecies<std::vector<CountedPoint>> freeEnergy; ///< F(λ)/kT
    PerSpecies<std::vector<CountedPoint>> rate;       ///< I(λ), per site and time unit

    bool operator==(const CensusResult&) const = default;
};

/// Counts clusters and crossings in an unbiased run at fixed conditions, while it is a solution.
///
/// An excursion lasts from when a species' largest cluster reaches λ_S until it is below again.
/// Stretches lie at times fixed in advance. One owns the excursions that begin in it, and follows
/// them beyond its end without counting that time, so the gaps bias neither F nor I.
class Census {
public:
    /// λ_S: below it, the largest cluster is back in the solution.
    static constexpr int basinSize = 10;

    using Reader = std::function<const ClusterSizes&(Species)>;

    Census(LatticeSize size, const Conditions& conditions, std::uint64_t startTime);

    /// The lattice is no longer a solution once a cluster has this many dimers.
    static int crystalSize(LatticeSize size);

    void setPace(CensusPace pace) { pace_ = pace; }

    /// The next time unit at which to call observe. The first is the start time.
    [[nodiscard]] std::uint64_t due() const { return due_; }
    void observe(const Reader& read);

    [[nodiscard]] CensusResult result() const;

private:
    struct Tally {
        bool exchanges = true; ///< A species cut off from its reservoir has no equilibrium.
        bool wasInBasin = false;
        int highest = 0;
        /// The largest size that fell back again, into the basin or by half.
        int highestDissolved = basinSize - 1;
        /// Of the counted readings, those without a nucleus, and the time of the last such.
        std::uint64_t calmReadings = 0;
        std::uint64_t lastCalm = 0;
        std::optional<int> peak;              ///< Of the excursion being followed.
        std::vector<std::uint64_t> clusters;  ///< By size.
        std::vector<std::uint64_t> crossings; ///< By size.

        void countClusters(const ClusterSizes& sizes);
        void follow(int largest, bool counting);
    };

    void glance(const Reader& read);
    void count(const Reader& read);
    void stopCounting();
    [[nodiscard]] bool hadLastingSolution(const Tally& tally) const;
    [[nodiscard]] std::uint64_t stretchPeriod() const;
    [[nodiscard]] bool inStretch(std::uint64_t time) const;

    LatticeSize size_;
    std::uint64_t settlingTime_;
    std::uint64_t countFrom_;
    std::uint64_t due_;
    std::optional<std::uint64_t> lastFullReading_;
    std::uint64_t countedTime_ = 0;
    CensusPhase phase_ = CensusPhase::Settling;
    CensusPace pace_ = CensusPace::EveryTimeUnit;
    PerSpecies<Tally> tallies_;
};

} // namespace dimerlab
