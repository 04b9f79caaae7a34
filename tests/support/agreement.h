#pragma once

#include "core/analysis/statistics.h"

#include <QString>
#include <QTest>

namespace dimerlab::test {

/// Every statistical test allows this many combined standard errors.
inline constexpr double allowedSigmas = 4;

inline Estimate exactly(double value) {
    return {value, 0.0};
}

inline bool differ(const Estimate& first, const Estimate& second) {
    return std::abs(first.value - second.value) >
           allowedSigmas * std::hypot(first.errorOrInfinity(), second.errorOrInfinity());
}

inline bool agree(const Estimate& first, const Estimate& second, double largestError) {
    return std::hypot(first.errorOrInfinity(), second.errorOrInfinity()) <= largestError &&
           !differ(first, second);
}

/// For rough rates, whose errors are relative. The largest is that of the ratio's logarithm.
inline bool agreeOnLogScale(const Estimate& first, const Estimate& second, double largestError) {
    const auto logarithm = [](const Estimate& rate) {
        return Estimate{std::log(rate.value), std::log1p(rate.errorOrInfinity() / rate.value)};
    };
    return agree(logarithm(first), logarithm(second), largestError);
}

inline QByteArray comparison(const Estimate& first, const Estimate& second) {
    return QString::asprintf("%g ± %g against %g ± %g", first.value, first.errorOrInfinity(),
                             second.value, second.errorOrInfinity())
        .toUtf8();
}

} // namespace dimerlab::test

/// Also fails if the combined error is above `share` of the expected value, and so too large to
/// tell.
#define VERIFY_AGREES_TO(first, second, share)                                                     \
    do {                                                                                           \
        const dimerlab::Estimate measuredValue = first;                                            \
        const dimerlab::Estimate expectedValue = second;                                           \
        QVERIFY2(dimerlab::test::agree(measuredValue, expectedValue,                               \
                                       (share)*std::abs(expectedValue.value)),                     \
                 dimerlab::test::comparison(measuredValue, expectedValue).constData());            \
    } while (false)

#define VERIFY_AGREES(first, second) VERIFY_AGREES_TO((first), (second), 0.05)
