#pragma once

// Every term of an error bar that is fitted or set by hand, and not computed from the samples.
// Each says what it covers, and which command measures it. After changing one, run that command
// and update docs/results.md.

namespace dimerlab::error_terms {

/// A rate's error is shown only once the error of its logarithm is below this. A rougher rate is
/// too skewed for one number to describe. Measured by the rows "first error" of
/// `./run validate shot-errors` and `./run validate flux-errors`.
inline constexpr double largestShownLogError = 0.3;

/// Multiplies the bootstrap's error of F. Eight walkers give a noisy spread, and sampling stops
/// when it happens to be small. Measured by `./run validate barrier-errors` and
/// `./run validate extension-errors`.
inline constexpr double bootstrapWidening = 1.1;

/// The share by which shots at the shortest lag overestimate D, where their noise hides it. It
/// falls as one over the root of the lag. At a wall or an impurity a nucleus has slow ways to
/// change, such as how far it spreads, which the coordinate q does not follow. D is divided by one
/// plus this share, which also stays in the error, since it varies with the set-up. Measured by
/// `./run validate against-flux` for the first, and against plain races for the others, by
/// `./run validate extension-errors` at short lags and `./run validate extension-races` at long.
inline constexpr double lagBiasInPapersModel = 0.025;
inline constexpr double lagBiasWithCustomEnergies = 0.1;
inline constexpr double lagBiasWithObstacles = 0.2;

/// A fall of D from one lag to the next counts as bias only beyond this many of its own errors.
/// Measured by `./run validate shot-errors`.
inline constexpr double significantFall = 2;

/// The variance of the number of dissolved dimers over their mean. It is above Poisson's 1 because
/// they come in clusters. It sets how long a slow reservoir biases D. Measured by the row
/// "α = 0.15 on exchanges" of `./run validate against-flux`.
inline constexpr double dissolvedVariance = 1.5;

/// The random walk's value of I(16) weighs as much as this many counted arrivals, so that it is
/// taken to be good to 1/√6, or 40%. Measured by the rows I(16) of `./run validate against-flux`.
inline constexpr double walkWorthInArrivals = 6;

/// The error of ln I(λ) between size 16 and the top, from treating λ as a random walk. Measured by
/// the rows I(31) of `./run validate against-flux`.
inline constexpr double walkShapeError = 0.07;

/// The error of a forecast's change in F, as a share of that change. Measured by
/// `./run validate forecasts`.
inline constexpr double forecastEnergyShare = 0.1;

/// The error of a forecast's ln D, as a share of what the reservoir adds to its change. Measured by
/// `./run validate large-lattice`.
inline constexpr double forecastReservoirShare = 0.3;

/// Forward flux's variance is at least this share of what its numbers of trials imply. A floor at
/// the whole of it would be reached half of the time, and widen every error. Measured by
/// `birth_death_test`, where 1 puts 80% of the results within one error.
inline constexpr double fluxVarianceFloor = 0.7;

/// Multiplies that floor on a lattice, where trials from one stored nucleus share its shape and so
/// tend to end alike. Measured by `./run validate flux-errors`.
inline constexpr double sharedStartVariance = 1.5;

/// The failures that a stage of forward flux is taken to have had, if it has seen none. Measured by
/// `./run validate flux-errors` and `birth_death_test`.
inline constexpr double unseenFailures = 0.5;

} // namespace dimerlab::error_terms
