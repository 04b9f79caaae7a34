#include "core/analysis/statistics.h"

#include "core/analysis/error_terms.h"

#include <numeric>

namespace dimerlab {
namespace {

double sumOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

} // namespace

Estimate meanOf(std::span<const double> samples) {
    const auto count = static_cast<double>(samples.size());
    Estimate mean{sumOf(samples) / count, std::nullopt};
    if (samples.size() > 1)
        mean.error = spreadOf(samples) / std::sqrt(count);
    return mean;
}

double spreadOf(std::span<const double> samples) {
    const auto count = static_cast<double>(samples.size());
    const double mean = sumOf(samples) / count;
    double squares = 0;
    for (const double sample : samples)
        squares += (sample - mean) * (sample - mean);
    return std::sqrt(squares / (count - 1));
}

Estimate ratioOf(std::span<const double> numerators, std::span<const double> denominators) {
    const double total = sumOf(denominators);
    Estimate ratio{sumOf(numerators) / total, std::nullopt};
    if (numerators.size() < 2)
        return ratio;
    double squares = 0;
    for (std::size_t i = 0; i < numerators.size(); ++i) {
        const double residual = (numerators[i] - ratio.value * denominators[i]) / total;
        squares += residual * residual;
    }
    const auto count = static_cast<double>(numerators.size());
    ratio.error = std::sqrt(squares * count / (count - 1));
    return ratio;
}

Estimate quotient(const Estimate& numerator, const Estimate& denominator) {
    Estimate result{numerator.value / denominator.value, std::nullopt};
    if (numerator.error && denominator.error)
        result.error = std::hypot(*numerator.error, result.value * *denominator.error) /
                       std::abs(denominator.value);
    return result;
}

Estimate withLogError(double value, double logError) {
    if (logError <= error_terms::largestShownLogError)
        return {value, value * std::expm1(logError)};
    return {value, std::nullopt};
}

Estimate proportion(int successes, int trials) {
    // Half the width of Wilson's interval at one sigma.
    const double share = static_cast<double>(successes) / trials;
    return {share, std::sqrt(share * (1 - share) * trials + 0.25) / (trials + 1)};
}

} // namespace dimerlab
