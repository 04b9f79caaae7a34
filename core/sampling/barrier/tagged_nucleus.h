#pragma once

#include "core/sampling/barrier/rim_table.h"
#include "core/sampling/barrier/umbrella_window.h"

namespace dimerlab {

/// One marked cluster in a solution. Every cluster of a configuration could carry the mark, so the
/// marked one has size λ with a chance proportional to N(λ).
///
/// No move merges the nucleus with another cluster or splits it, so its size changes by one and is
/// never searched for. Every shape can still be reached. The rim moves in continuous time, by the
/// rule of Bortz, Kalos and Lebowitz, since in a large nucleus most blind attempts would fail.
///
/// Under an extension a place's rate is that of the nearest whole number of bonds, and Metropolis's
/// rule makes up the difference. A small nucleus then also roams, if its window starts at size 1:
/// it jumps, or hands the mark to another cluster. So it finds each wall and impurity in turn.
class TaggedNucleus {
public:
    /// Clusters in the solution are held at or below this size, so that it stays a solution.
    static constexpr int largestBystander = 20;

    /// After a stop request, `stirSolution` and `sweep` throw Stopped.
    TaggedNucleus(const Conditions& conditions, const UmbrellaWindow& window, const Walker& walker,
                  std::stop_token stop = {});

    [[nodiscard]] Walker walker() const;
    [[nodiscard]] const Lattice& solution() const { return solution_; }
    [[nodiscard]] int size() const { return size_; }
    /// How many columns and rows the nucleus touches.
    [[nodiscard]] LatticeSize reach() const;
    /// Whether it touches all columns or all rows.
    [[nodiscard]] bool spansLattice() const;

    /// Takes up a change of the window's bias.
    void refreshBias();

    /// With the steps that there would have been without the bias.
    [[nodiscard]] SizeTally unbiased(const SizeTally& biased, int size) const;

    void moveRim(int moves, RandomStream& random, std::vector<SizeTally>& bySize);
    /// Only a state at a set time, not after a set number of moves, has the equilibrium's weight.
    void moveRimFor(double time, RandomStream& random);
    /// Exchanges dimers with the reservoir near the rim, where they stand in the way of growth.
    void stirAtRim(int moves, RandomStream& random);
    /// Exchanges dimers with the reservoir anywhere.
    void stirSolution(int moves, RandomStream& random, WindowTally& tally);
    /// Some of each, for a unit of effort.
    void sweep(RandomStream& random, std::vector<SizeTally>& bySize, WindowTally& tally);

private:
    /// A place's kind is its number of bonds with the nucleus, plus this if it is in the nucleus.
    /// Places of kind 0 cannot join. Each kind has a list, and one rate for all its places.
    static constexpr int firstMemberKind = facesPerDimer + 1;
    static constexpr int kinds = 2 * firstMemberKind;

    /// Where a dimer of the nucleus's species could lie.
    struct Place {
        /// The fields of `surroundings`, which are packed so that a flip adds to all at once.
        static constexpr int noPull = 1 << 9;
        static constexpr int partner = 1 << 10;
        static constexpr int obstacle = 1 << 15;
        static constexpr int member = 1 << 20;

        /// Its energy with the nucleus, walls and static impurities, as RimTable::pullOf gives it;
        /// how many dimers of the nucleus bond with it; how many things lie on it; and whether it
        /// is in the nucleus.
        int surroundings = noPull;
        std::int16_t kind = 0;
        std::int16_t list = 0; ///< The list that holds it, which lags behind `kind` in a flip.
        int slot = 0;          ///< In that list.
        std::int16_t x = 0;
        std::int16_t y = 0;

        [[nodiscard]] int partners() const { return surroundings % obstacle / partner; }
    };

    enum class Refused : std::uint8_t { Nothing, Attachment, Detachment };

    struct Rates {
        double roaming = 0; ///< Never 0, so that a nucleus with no move still has a rate.
        double attaching = 0;
        double detaching = 0;
        /// Running sums over the kinds that attach and over those that detach, without the bias.
        std::array<std::array<double, facesPerDimer>, 2> byBonds;

        [[nodiscard]] double total() const { return roaming + attaching + detaching; }
    };

    [[nodiscard]] int siteAt(Site from, Offset step) const {
        return rows_[from.y + step.y + margin] + columns_[from.x + step.x + margin];
    }
    [[nodiscard]] static int placeOf(int site, Orientation orientation) {
        return 2 * site + static_cast<int>(orientation);
    }
    [[nodiscard]] int placeAt(Site from, const Link& link) const {
        return placeOf(siteAt(from, link.step), link.orientation);
    }
    [[nodiscard]] int placeOf(const Dimer& dimer) const {
        return placeOf(siteAt(dimer.anchor, {}), dimer.orientation);
    }
    [[nodiscard]] Dimer dimerAt(int place) const {
        return {{places_[place].x, places_[place].y},
                window_.species,
                static_cast<Orientation>(place & 1)};
    }
    [[nodiscard]] bool isMember(int place) const { return places_[place].kind >= firstMemberKind; }
    [[nodiscard, gnu::always_inline]] bool isFree(const Dimer& dimer) const {
        const int anchor = siteAt(dimer.anchor, {});
        const int tail = siteAt(dimer.anchor, axis(dimer.orientation));
        return (solution_.cells()[anchor] | solution_.cells()[tail] | covered_[anchor] |
                covered_[tail]) == 0;
    }
    [[nodiscard]] const RimTable& table() const { return tables_[window_.species]; }
    [[nodiscard]] std::vector<int> members() const;
    /// The dimer's binding energy with the nucleus, the solution, walls and impurities.
    [[nodiscard]] double energyOf(const Dimer& dimer) const;

    // The rim, in tagged_nucleus.cpp.
    void layOutPlaces();
    [[nodiscard]] Rates currentRates() const;
    [[nodiscard]] bool bondsWithSolution(const Dimer& dimer) const;
    [[nodiscard]] bool passes(double energyGained, RandomStream& random) const;
    Refused tryRimMove(const Rates& rates, RandomStream& random);
    /// Adds the place to the nucleus, or takes it out.
    void flip(int place);
    void moveToItsList(int place);
    bool holdsTogetherWithout(int place);
    bool partsMeetWithout(int place);

    // The solution, in tagged_solution.cpp.
    [[nodiscard]] double weightOf(const Dimer& dimer) const;
    [[nodiscard]] bool hasRoomFor(const Dimer& dimer) const;
    void exchangeAt(Site site, std::uint64_t bits, RandomStream& random);
    void tradeImpurityAt(Site site, RandomStream& random);
    void tryImpurityMove(int slot, Site to, double odds, RandomStream& random);
    /// Leaves the dimer's cluster in `cluster_`, unless it is too large.
    bool wouldOutgrowSolution(const Dimer& dimer);
    void roam(RandomStream& random);
    void jump(RandomStream& random);
    void passMark(RandomStream& random);

    static constexpr int margin = 2;

    const UmbrellaWindow& window_;
    Conditions conditions_;
    std::stop_token stop_;
    bool isExtended_;
    bool impuritiesMove_;
    bool roams_;
    ContactTable contacts_;
    PerSpecies<RimTable> tables_;
    /// w by species and typical bonds, where w = exp(−(e − μ)/T).
    PerSpecies<std::array<double, facesPerDimer + 1>> weight_;
    std::array<double, kinds> rateOfKind_{};
    /// What the bias and the walls multiply the rates by, at each size.
    std::vector<double> attachFactor_;
    std::vector<double> detachFactor_;

    Lattice solution_; ///< Everything but the nucleus.
    /// These two add up to a site's index, and wrap round the lattice by a margin.
    std::vector<int> columns_;
    std::vector<int> rows_;
    std::vector<Place> places_;
    std::vector<int> lists_; ///< Of places, with room for as many as each kind can have.
    std::array<int, kinds> ends_{};
    std::array<int, kinds> starts_{};
    std::vector<CellCode::Bits> covered_; ///< The grid of the nucleus alone.
    int size_ = 0;

    std::vector<std::uint64_t> visitedIn_;
    std::uint64_t search_ = 0;
    std::vector<int> pendingPlaces_;
    std::vector<Dimer> cluster_;
};

/// Sets the bias so that all the window's sizes are about equally likely, and moves the walker on.
/// Each of its stages takes at least `effort`.
void flattenBias(const Conditions& conditions, UmbrellaWindow& window, Walker& walker, int effort,
                 StreamKey key, const std::stop_token& stop);

} // namespace dimerlab
