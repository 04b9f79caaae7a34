#pragma once

#include "core/sampling/umbrella_window.h"

namespace dimerlab {

/// One marked cluster of horizontal dimers in a solution. Every cluster of a configuration could
/// carry the mark, so the marked one has size λ with a chance proportional to N(λ).
///
/// No move merges the nucleus with another cluster or splits it, so its size changes by one and is
/// never searched for. Every shape can still be reached.
class TaggedNucleus {
public:
    /// Clusters in the solution are held at or below this size, so that it stays a solution.
    static constexpr int largestBystander = 20;

    TaggedNucleus(const Conditions& conditions, const UmbrellaWindow& window, const Walker& walker);

    [[nodiscard]] Walker walker() const;
    [[nodiscard]] int size() const { return members_.size(); }
    /// Whether the nucleus touches every column or every row.
    [[nodiscard]] bool spansBox() const;

    /// Takes up a change of the window's bias.
    void refreshBias();

    void tryAttach(RandomStream& random);
    void tryDetach(RandomStream& random);
    void trySolutionExchange(RandomStream& random, WindowTally& tally);

private:
    /// A set of site indices with insertion, removal and a random pick in constant time.
    class SiteSet {
    public:
        explicit SiteSet(int sites) : slots_(sites, -1) {}

        [[nodiscard]] int size() const { return static_cast<int>(sites_.size()); }
        [[nodiscard]] bool contains(int site) const { return slots_[site] >= 0; }
        [[nodiscard]] const std::vector<int>& sites() const { return sites_; }
        [[nodiscard]] int pick(RandomStream& random) const { return sites_[random.below(size())]; }
        void insert(int site);
        void erase(int site);

    private:
        std::vector<int> sites_;
        std::vector<int> slots_;
    };

    [[nodiscard]] Dimer dimerAt(int site) const;
    [[nodiscard]] bool isClearOfNucleus(const Dimer& dimer) const;
    [[nodiscard]] int rimWithout(int site) const;
    bool holdsTogetherWithout(int site);
    bool wouldOutgrowSolution(const Dimer& dimer);
    void attach(int site);
    void detach(int site);

    const UmbrellaWindow& window_;
    PerSpecies<bool> formsClusters_;
    /// w by species and bonds, where w = exp(−(e − μ)/T).
    PerSpecies<std::array<double, facesPerDimer + 1>> weight_;
    /// What the bias adds to the odds of growing from each size to the next.
    std::vector<double> growthFactor_;

    Lattice solution_; ///< Everything but the nucleus.
    std::vector<std::array<int, facesPerDimer>> partners_;
    SiteSet members_;
    SiteSet rim_;               ///< Anchors that are not members but would bond with one.
    std::vector<int> contacts_; ///< By anchor: bonds with members.
    std::vector<bool> covered_;

    std::vector<std::uint64_t> visitedIn_;
    std::uint64_t search_ = 0;
    std::vector<int> pendingSites_;
    std::vector<Dimer> pendingDimers_;
};

} // namespace dimerlab
