#pragma once

#include "core/sampling/barrier/umbrella_window.h"

namespace dimerlab {

/// One marked cluster of horizontal dimers in a solution. Every cluster of a configuration could
/// carry the mark, so the marked one has size λ with a chance proportional to N(λ).
///
/// No move merges the nucleus with another cluster or splits it, so its size changes by one and is
/// never searched for. Every shape can still be reached. The rim moves in continuous time, by the
/// rule of Bortz, Kalos and Lebowitz, since in a large nucleus most blind attempts would fail.
class TaggedNucleus {
public:
    /// Clusters in the solution are held at or below this size, so that it stays a solution.
    static constexpr int largestBystander = 20;

    TaggedNucleus(const Conditions& conditions, const UmbrellaWindow& window, const Walker& walker);

    [[nodiscard]] Walker walker() const;
    [[nodiscard]] const Lattice& solution() const { return solution_; }
    [[nodiscard]] int size() const { return size_; }
    /// How many columns and rows the nucleus touches.
    [[nodiscard]] LatticeSize reach() const;

    /// Takes up a change of the window's bias.
    void refreshBias();

    /// The time spent at one size, and the steps to be expected from it in that time.
    struct Traffic {
        double time = 0;
        double up = 0;
        double down = 0;
    };

    void moveRim(int moves, RandomStream& random, std::vector<Traffic>& bySize);
    /// Only a state at a set time, not after a set number of moves, has the equilibrium's weight.
    void moveRimFor(double time, RandomStream& random);
    /// Exchanges dimers with the reservoir where they stand in the way of growth.
    void stirAtRim(int moves, RandomStream& random);
    /// Exchanges dimers with the reservoir anywhere.
    void stirSolution(int moves, RandomStream& random, WindowTally& tally);

private:
    /// Anchors are sorted by whether they belong to the nucleus, and by their bonds with it.
    static constexpr int firstMemberKind = facesPerDimer + 1;
    static constexpr int kinds = 2 * firstMemberKind;
    static constexpr int ringLength = 8;

    struct Anchor {
        std::array<int, facesPerDimer> partners{};
        std::array<int, ringLength> ring{};
        Site site;
        int tail = 0;
        int kind = 0;
        int slot = 0; ///< In the list of its kind.
    };

    enum class Refused : std::uint8_t { Nothing, Attachment, Detachment };
    using RunningRates = std::array<double, kinds>;

    [[nodiscard]] bool isMember(int site) const { return anchors_[site].kind >= firstMemberKind; }
    [[nodiscard]] Dimer dimerAt(int site) const;
    [[nodiscard]] std::vector<int> members() const;
    [[nodiscard]] RunningRates runningRates() const;
    [[nodiscard]] bool hasRoomFor(const Dimer& dimer) const;

    Refused tryRimMove(const RunningRates& rates, RandomStream& random);
    void flip(int site);
    void setKind(int site, int kind);
    bool holdsTogetherWithout(int site);
    bool partsMeetWithout(int site);
    bool wouldOutgrowSolution(const Dimer& dimer, int bonds);

    const UmbrellaWindow& window_;
    PerSpecies<bool> formsClusters_;
    /// w by species and bonds, where w = exp(−(e − μ)/T).
    PerSpecies<std::array<double, facesPerDimer + 1>> weight_;
    std::array<double, kinds> rateOfKind_{};
    /// What the bias and the walls multiply the rates by, at each size.
    std::vector<double> attachFactor_;
    std::vector<double> detachFactor_;

    Lattice solution_; ///< Everything but the nucleus.
    std::vector<Anchor> anchors_;
    std::vector<int> lists_; ///< Of anchors, with room for all of them in each kind.
    std::array<int, kinds> ends_{};
    std::array<int, kinds> starts_{};
    std::vector<std::uint8_t> covered_;
    int size_ = 0;

    std::vector<std::uint64_t> visitedIn_;
    std::uint64_t search_ = 0;
    std::vector<int> pendingSites_;
    std::vector<Dimer> pendingDimers_;
};

} // namespace dimerlab
