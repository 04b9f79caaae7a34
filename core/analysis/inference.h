#pragma once

#include "core/analysis/statistics.h"
#include "core/model/dimer.h"

#include <cstdint>
#include <vector>

/// From counts of crystallites back to rates. Each crystallite is taken to be A with chance
/// K_A / (K_A + K_B), whatever the others are.
namespace dimerlab {

using CrystalCounts = PerSpecies<std::int64_t>;
inline constexpr std::int64_t mostCrystallites = 1'000'000'000;

/// An interval with equal chances beyond each end. If a species was never seen, the interval
/// reaches the end of the range on that side, which for a ratio may be infinity.
struct Credible {
    std::optional<double> median; ///< Empty if nothing was counted.
    double low = 0;
    double high = 0;
};

/// Under Jeffreys' prior. `level` is the chance within the interval, such as 0.95.
Credible inferShareOfA(const CrystalCounts& counts, double level);
/// K_A / K_B
Credible inferRateRatio(const CrystalCounts& counts, double level);

CrystalCounts pooledCounts(const std::vector<CrystalCounts>& samples);
/// The chance of so large a scatter between samples that share one ratio, by Pearson's χ² test.
/// Empty with fewer than two samples, or with only one species.
std::optional<double> homogeneityOf(const std::vector<CrystalCounts>& samples);

/// How often each species came first in simulations at one α. The wins need not be whole.
struct WinsAtAlpha {
    double alpha = 0;
    PerSpecies<double> wins;

    bool operator==(const WinsAtAlpha&) const = default;
};

/// The wins that would give this share and error. Empty if it has no error, or is 0 or 1.
std::optional<WinsAtAlpha> equivalentWins(double alpha, const Estimate& shareOfA);

/// K_A / K_B = factor · (α / (1 − α))^exponent: a straight line between logits.
struct AlphaResponse {
    double logFactor = 0;
    double exponent = 1;
    double logFactorVariance = 0;
    double exponentVariance = 0; ///< 0 if the exponent was taken to be 1.
    double covariance = 0;
    /// The data stray from the line by more than their errors. The variances were raised to match.
    bool strays = false;
    double lowestAlpha = 0;
    double highestAlpha = 0;
};

/// Logistic regression. With one value of α the exponent is taken to be 1. Empty without any wins
/// at an α between 0 and 1.
std::optional<AlphaResponse> fitAlphaResponse(const std::vector<WinsAtAlpha>& simulated);

/// The α that would give the counts, with the errors of both the counts and the line. Empty if the
/// line does not clearly rise.
std::optional<Credible> inferAlpha(const CrystalCounts& counts, const AlphaResponse& response,
                                   double level);

} // namespace dimerlab
