#include "core/run/census.h"

#include "core/dynamics/general_engine.h"
#include "core/sampling/solution.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

constexpr std::uint64_t stretchLength = 32;

/// A lone dimer stays for about 2 W / share time units. This waits five such lives of the slower
/// species, but no more than at a share of a tenth.
std::uint64_t settlingTime(LatticeSize size, const Conditions& conditions) {
    const double slowerShare = std::min(conditions.alpha, 1 - conditions.alpha);
    const double share = slowerShare == 0 ? 1 : std::max(slowerShare, 0.1);
    double time = 10 * size.width / share;
    if (conditions.extensions.transport.isLocal()) { // The solution must also diffuse across.
        const double longest = std::max(size.width, size.height);
        time += longest * longest / (3 * localDiffusionConstant(size, share));
    }
    return static_cast<std::uint64_t>(time);
}

} // namespace

Census::Census(LatticeSize size, const Conditions& conditions, std::uint64_t startTime)
    : size_(size), settlingTime_(settlingTime(size, conditions)),
      countFrom_(startTime + settlingTime_), due_(startTime) {
    for (const Species species : bothSpecies)
        tallies_[species].exchanges = !isAbsent(conditions, species);
    for (Tally& tally : tallies_.values) {
        tally.clusters.resize(crystalSize(size));
        tally.crossings.resize(crystalSize(size));
    }
}

int Census::crystalSize(LatticeSize size) {
    // Above the critical size of any nucleus that forms while one watches.
    return std::min(200, size.sites() / 4);
}

void Census::observe(const Reader& read) {
    if (phase_ == CensusPhase::Settling && due_ == countFrom_)
        phase_ = CensusPhase::Counting;
    if (phase_ == CensusPhase::Counting)
        count(read);
    else
        glance(read);
}

void Census::glance(const Reader& read) {
    int largest = 0;
    for (const Species species : bothSpecies)
        largest = std::max(largest, read(species).largest());

    if (largest >= crystalSize(size_)) {
        phase_ = CensusPhase::Crystallised;
    } else if (phase_ == CensusPhase::Crystallised && 4 * largest <= crystalSize(size_)) {
        phase_ = CensusPhase::Settling;
        countFrom_ = due_ + settlingTime_;
    }
    // A crystal is dear to read and slow to dissolve.
    due_ = phase_ == CensusPhase::Crystallised ? due_ + 10 * stretchPeriod()
                                               : std::min(due_ + stretchPeriod(), countFrom_);
}

void Census::count(const Reader& read) {
    const std::uint64_t now = due_;
    const bool readsBoth = inStretch(now) || inStretch(now + 1);
    // Only the reading before can tell whether an excursion begins at this one.
    const bool counting = inStretch(now) && lastFullReading_ == now - 1;

    bool following = false;
    bool crystallised = false;
    for (const Species species : bothSpecies) {
        Tally& tally = tallies_[species];
        if (!readsBoth && !tally.peak)
            continue;
        const ClusterSizes& sizes = read(species);
        const int largest = sizes.largest();
        if (counting)
            tally.countClusters(sizes);
        if (counting && largest <= 2 * basinSize) {
            ++tally.calmReadings;
            tally.lastCalm = now;
        }
        tally.follow(largest, counting);
        following = following || tally.peak.has_value();
        crystallised = crystallised || largest >= crystalSize(size_);
    }
    if (readsBoth)
        lastFullReading_ = now;
    if (counting)
        ++countedTime_;

    if (crystallised)
        stopCounting();
    else if (following || inStretch(now + 1) || inStretch(now + 2))
        ++due_;
    else
        due_ += stretchPeriod() - (now - countFrom_) % stretchPeriod() - 1;
}

void Census::stopCounting() {
    phase_ = CensusPhase::Crystallised;
    due_ += stretchPeriod();
    for (Tally& tally : tallies_.values)
        tally.peak.reset();
}

/// Growing nuclei drain the solution faster than the reservoir fills it, and take up the best
/// places. Every smaller cluster is then rarer than in equilibrium.
bool Census::hadLastingSolution(const Tally& tally) const {
    return 2 * tally.calmReadings >= countedTime_ ||
           tally.lastCalm >= countFrom_ + 4 * settlingTime_;
}

std::uint64_t Census::stretchPeriod() const {
    // A reading costs in proportion to the area, and a time unit in proportion to the height.
    return stretchLength * std::max(16, size_.width / 6);
}

bool Census::inStretch(std::uint64_t time) const {
    return pace_ == CensusPace::EveryTimeUnit ||
           (time - countFrom_) % stretchPeriod() < stretchLength;
}

void Census::Tally::countClusters(const ClusterSizes& sizes) {
    clusters[1] += sizes.singles;
    for (const int size : sizes.bonded)
        if (size < std::ssize(clusters))
            ++clusters[size];
}

void Census::Tally::follow(int largest, bool counting) {
    if (largest < basinSize)
        peak.reset();
    else if (counting && wasInBasin)
        peak = basinSize - 1;
    wasInBasin = largest < basinSize;
    highest = std::max(highest, largest);
    if (wasInBasin || 2 * largest <= highest)
        highestDissolved = highest;

    // A cluster that jumps has reached every size on the way.
    const int reached = std::min(largest, static_cast<int>(crossings.size()) - 1);
    while (peak && *peak < reached)
        ++crossings[++*peak];
}

CensusResult Census::result() const {
    CensusResult result{phase_, countedTime_, {}, {}};
    const double exposure = static_cast<double>(countedTime_) * size_.sites();
    for (const Species species : bothSpecies) {
        const Tally& tally = tallies_[species];
        if (!tally.exchanges)
            continue;
        const auto singles = static_cast<double>(tally.clusters[1]);
        for (int size = 1; size < crystalSize(size_); ++size) {
            const auto seen = static_cast<double>(tally.clusters[size]);
            if (seen > 0 && singles > 0 && size <= tally.highestDissolved &&
                hadLastingSolution(tally))
                result.freeEnergy[species].push_back({size, std::log(singles / seen)});
            if (const auto crossed = static_cast<double>(tally.crossings[size]); crossed > 0)
                result.rate[species].push_back({size, crossed / exposure});
        }
    }
    return result;
}

} // namespace dimerlab
