#pragma once

#include "core/analysis/statistics.h"

#include <cstdint>
#include <string>

namespace dimerlab::paper {

enum class Verdict : std::uint8_t { Agrees, Differs, TooNoisy };

/// "agrees", "differs" or "too noisy to tell"
std::string verdictName(Verdict verdict);

/// The values that a statement of the paper allows. The paper gives no errors, so for a number
/// these are the values that round to it.
struct Claim {
    static constexpr double unbounded = std::numeric_limits<double>::infinity();

    double low = -unbounded;
    double high = unbounded;
    /// A number is confirmed only by an error this small. A range has none: it must be entered.
    std::optional<double> largestError{};

    static Claim above(double low) { return {low, unbounded}; }
    static Claim below(double high) { return {-unbounded, high}; }
    /// A number whose last digit has this value. Confirming it takes an error within 5%.
    static Claim number(double value, double lastDigit) {
        return {value - lastDigit / 2, value + lastDigit / 2, 0.05 * std::abs(value)};
    }
    /// A share given to a whole per cent. Confirming it takes an error within 4 points.
    static Claim share(double value) { return {value - 0.005, value + 0.005, 0.04}; }
};

/// By how many standard errors the estimate misses the claim: 0 within it, empty without an error.
std::optional<double> errorsApart(const Claim& claim, const std::optional<Estimate>& ours);

/// Differs beyond three standard errors. Agrees if a small enough error leaves it within two of a
/// number, or if it is two inside a range.
Verdict judge(const Claim& claim, const std::optional<Estimate>& ours);

} // namespace dimerlab::paper
