#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <span>

namespace dimerlab {

/// A measured value with one standard error, if there was enough data for one.
struct Estimate {
    double value = 0;
    std::optional<double> error;

    [[nodiscard]] double errorOrInfinity() const {
        return error.value_or(std::numeric_limits<double>::infinity());
    }

    bool operator==(const Estimate&) const = default;
};

/// Of independent samples, of which there must be at least one. One sample gives no error.
Estimate meanOf(std::span<const double> samples);

/// The sample standard deviation, of at least two samples.
double spreadOf(std::span<const double> samples);

/// Σ numerators / Σ denominators over independent pairs, with the error of a ratio estimator.
/// The denominators must not sum to zero.
Estimate ratioOf(std::span<const double> numerators, std::span<const double> denominators);

/// Of two independent estimates. The denominator must not be zero.
Estimate quotient(const Estimate& numerator, const Estimate& denominator);

/// A positive value whose logarithm has this standard error. Its error is the longer, upper side of
/// that interval. Above 0.3 it is too lopsided to be told by one number, and there is none.
Estimate withLogError(double value, double logError);

/// The share of successes, with an error that stays above zero when all trials agree.
Estimate proportion(int successes, int trials);

} // namespace dimerlab
