#include "core/analysis/estimate_text.h"

#include "core/text/text.h"

#include <algorithm>
#include <array>

namespace dimerlab {

std::string powerOfTenText(int exponent) {
    constexpr std::array raisedDigits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text = "10";
    for (const char digit : std::to_string(exponent))
        text += digit == '-' ? "⁻" : raisedDigits.at(digit - '0');
    return text;
}

std::string estimateText(const Estimate& estimate) {
    const auto decadeOf = [](double value) {
        return value == 0 ? 0 : static_cast<int>(std::floor(std::log10(std::abs(value))));
    };
    const int decade = decadeOf(estimate.value);
    const int exponent = decade < -3 || decade > 3 ? decade : 0;
    const double unit = std::pow(10.0, exponent);
    const double error = estimate.error.value_or(0) / unit;
    const bool hasError = error > 0 && std::isfinite(error);
    // An error that starts with 1 keeps two digits, since one would hide too much of it.
    const int decimals = std::clamp(hasError ? -decadeOf(error / 2) : 1 - decade + exponent, 0, 6);
    std::string text =
        formatGrouped(estimate.value / unit, estimate.value == 0 && !hasError ? 0 : decimals);
    if (hasError)
        text += " ± " + formatGrouped(error, decimals);
    if (exponent == 0)
        return text;
    return (hasError ? '(' + text + ')' : text) + " × " + powerOfTenText(exponent);
}

std::string percentText(const Estimate& share) {
    const double error = 100 * share.error.value_or(0);
    const int decimals = error > 0 && error < 0.95 ? 1 : 0;
    std::string text = formatGrouped(100 * share.value, decimals) + '%';
    if (error > 0)
        text += " ± " + formatGrouped(std::max(error, 0.1), decimals);
    return text;
}

} // namespace dimerlab
