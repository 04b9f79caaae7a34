#pragma once

// D, the diffusion constant of λ over the top of the barrier, from short paths through it.
//
// For any q that rises from 0 in the solution to 1 in the crystal, the equilibrium mean
//
//     C(τ) = ½ ⟨(q(τ) − q(0))²⟩
//
// has a slope that falls toward K as the lag τ grows (the committor correlation function of Roux,
// J. Phys. Chem. A 125, 7558). The nearer q is to the committor, the shorter the lag can be.
//
// With h(λ) = exp(F(λ) − F*), q starts as the running sum of h, and termsOf adds corrections whose
// factors are fitted to make C least. This q rises to W = Σ h and not to 1, and the mean is taken
// per nucleus at the top, so the slope is K W² / N(λ*) = D W.
//
// Paths pass through nuclei of size λ drawn with a chance ∝ c(λ), where equilibrium has 1 / h(λ). A
// path can be drawn at any of its readings, so its weight is Σ c / (mean of c h along the path), as
// in S-shooting (Menzl, Singraber and Dellago, Faraday Discuss. 195, 345). Σ c = W cancels the W
// above.

#include "core/sampling/rate/composition.h"
#include "core/sampling/rate/shots.h"

namespace dimerlab {

/// Sums over paths of the products of the terms' changes.
struct CrossingSums {
    static constexpr int terms = 5;
    /// In readings. The slope between the last two is the estimate, and the one before its check.
    static constexpr std::array lags{1, 2, 4};
    using Products = std::array<std::array<double, terms>, terms>;

    std::array<Products, lags.size()> byLag{};
    double paths = 0;

    void add(const CrossingSums& more);

    void serialize(auto& archive) { archive(byLag, paths); }
};

/// The sizes round the top of a barrier, and how paths through them are drawn and weighed.
class CrossingWindow {
public:
    /// The curve must have a barrier.
    CrossingWindow(const BarrierCurve& curve, TypicalNucleus typical, double dimersPerSite,
                   LatticeSize lattice);

    /// The size to draw, for a share from 0 to 1. Each is drawn in proportion to h.
    [[nodiscard]] int sizeAt(double share) const;
    /// c(λ) from size 1 up: h averaged over three sizes, since a draw may land one to either side.
    [[nodiscard]] std::vector<double> chancesToDraw() const;
    /// A nucleus outside these sizes will not come back within a path.
    [[nodiscard]] int lostBelow() const { return std::max(3, first_ / 2); }
    [[nodiscard]] int lostAbove() const { return last_ + last_ / 4; }

    [[nodiscard]] CrossingSums weigh(const std::vector<Reading>& path, double timeApart) const;

private:
    using Terms = std::array<double, CrossingSums::terms>;

    [[nodiscard]] double chanceToDraw(int size) const;
    [[nodiscard]] double heightAt(int size) const;
    [[nodiscard]] Terms termsOf(const Reading& reading) const;

    int first_ = 0;
    int last_ = 0;
    double top_;
    /// From the first size on: exp(F − F*), and its running sum.
    std::vector<double> heights_;
    std::vector<double> running_;
    TypicalNucleus typical_;
    double dimersPerSite_;
    double sites_;
};

struct Crossing {
    /// D: the diffusion constant of λ over the top, in dimers² a time unit. K = D / Σ 1/N(λ).
    Estimate diffusion;
    /// How far D may still be too high because the lag is short. It is not in the error above.
    double lagBias = 0;
    /// The share of the resistance to growth that is the reservoir's, and not the rim's.
    double reservoirShare = 0;
    /// D of λ alone, which takes no account of the solution.
    double bareDiffusion = 0;
};

/// From independent blocks of paths.
Crossing fitCrossing(const std::vector<CrossingSums>& blocks);

} // namespace dimerlab
