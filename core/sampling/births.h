#pragma once

// Who nucleates first. The first cluster to grow large need not be the first to nucleate, since
// the colours grow at different speeds. A crystal is *born* at the last moment when its colour's
// largest cluster was below λ_S. Births come at the rate K, with no delay for growth.

#include "core/analysis/inference.h"
#include "core/dynamics/engine.h"

#include <functional>

namespace dimerlab {

struct Birth {
    Species species = Species::A;
    double time = 0;
    double grownAt = 0; ///< When it had the size of a crystal, and so was known to be a birth.

    bool operator==(const Birth&) const = default;
};

/// The most dimers of one species that the lattice can hold.
int mostDimersOfOneColour(const Parameters& parameters);

/// 300 dimers, or a third of the most that fit. A nucleus that large hardly ever dissolves, if its
/// barrier is low enough to be crossed in a plain run.
int usualCrystalSize(const Parameters& parameters);

/// Follows one run until it is known which crystal was born first. Once one colour has a crystal,
/// it waits for a rival that was born earlier, until that has grown or dissolved too.
struct BirthWatch {
    static constexpr int solutionSize = 10; ///< λ_S

    BirthWatch() = default;
    explicit BirthWatch(const Parameters& parameters, std::optional<int> target = {})
        : crystalSize(target.value_or(usualCrystalSize(parameters))),
          dimersThatCrowd(mostDimersOfOneColour(parameters) / 2) {}

    /// In time units. A nucleus changes by a few dimers in that time.
    static std::uint64_t timeBetweenLooks(LatticeSize size) { return std::max(1, size.width / 2); }

    /// `largestOf` is costly, so it is asked only of a species that has no crystal yet.
    void look(double time, const PerSpecies<int>& dimers,
              const std::function<int(Species)>& largestOf);
    void look(double time, Engine& engine);

    /// Forgets what was seen after this time.
    void rewind(double time);

    /// The winner's birth, or the earliest time at which it may yet turn out to lie.
    [[nodiscard]] double earliestBirth() const;

    int crystalSize = 0;
    /// Beside so many of the first colour a rival lacks room, and has grown if it is a crystallite.
    int dimersThatCrowd = 0;
    double lastLook = 0;
    PerSpecies<double> lastSmall;
    PerSpecies<std::optional<Birth>> crystals;
    std::optional<Birth> winner;
    double decidedAt = 0;
};

/// How long an empty box takes to fill with each species' solution: eight lives of a lone dimer,
/// each 2 × width / (its share of the moves), and the time to diffuse from a reservoir region.
PerSpecies<double> fillingTimes(const Parameters& parameters);

/// The first births of many runs at one set of conditions, in bounded memory.
class BirthTally {
public:
    explicit BirthTally(const Parameters& parameters)
        : BirthTally(parameters.size, fillingTimes(parameters)) {}
    BirthTally(LatticeSize size, const PerSpecies<double>& filledAt)
        : sites_(size.sites()), filledAt_(filledAt) {}

    void add(const Birth& first);
    /// A run that is known to have had no birth up to this time.
    void addWaiting(double time);

    [[nodiscard]] const CrystalCounts& bornFirst() const { return bornFirst_; }
    [[nodiscard]] std::int64_t births() const;

    /// All the time waited over the number of births. It includes the filling of the box.
    [[nodiscard]] std::optional<Estimate> meanBirthTime() const;

    /// K: the species' births once its solution had filled, per site and per time waited since
    /// then. Empty without such a birth.
    [[nodiscard]] std::optional<Estimate> rate(Species species) const;
    /// That time, times the sites. Without a birth, K is below 3 / exposure with 95% confidence.
    [[nodiscard]] double exposure(Species species) const { return sites_ * waitedFilled_[species]; }

    /// When both solutions have filled, and the births from then on.
    [[nodiscard]] double bothFilledAt() const;
    [[nodiscard]] const CrystalCounts& bornOnceFilled() const { return bornOnceFilled_; }

    /// Whether many crystals were born before their own solution had filled. Nuclei then start
    /// several at once, and rates measured in a steady solution cannot tell who is first.
    [[nodiscard]] bool isRush() const;

    struct Survival {
        double time = 0;
        Estimate share;
    };
    /// The share of runs without a birth against time, by Kaplan and Meier's product, with
    /// Greenwood's error. It ends at the longest time that any run has waited.
    [[nodiscard]] std::vector<Survival> survival() const;

private:
    struct Bin {
        std::int64_t births = 0;
        std::int64_t waiting = 0;
    };
    Bin& countTime(double time);

    int sites_;
    PerSpecies<double> filledAt_;
    CrystalCounts bornFirst_;
    CrystalCounts bornFilled_; ///< After the species' own solution had filled.
    CrystalCounts bornOnceFilled_;
    double waited_ = 0;
    PerSpecies<double> waitedFilled_;
    double binWidth_ = 1; ///< It doubles when a time would not fit.
    std::vector<Bin> bins_ = std::vector<Bin>(256);
};

/// A sentence on why the score may not come to the predicted odds. Empty if it should.
std::string doubtAbout(const BirthTally& score);

} // namespace dimerlab
