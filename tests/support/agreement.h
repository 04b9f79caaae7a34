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

inline bool agree(const Estimate& first, const Estimate& second) {
    return first.error && second.error &&
           std::abs(first.value - second.value) <=
               allowedSigmas * std::hypot(*first.error, *second.error);
}

inline QByteArray comparison(const Estimate& first, const Estimate& second) {
    return QString::asprintf("%g ± %g against %g ± %g", first.value, first.errorOrInfinity(),
                             second.value, second.errorOrInfinity())
        .toUtf8();
}

} // namespace dimerlab::test

#define VERIFY_AGREES(first, second)                                                               \
    do {                                                                                           \
        const dimerlab::Estimate measuredValue = first;                                            \
        const dimerlab::Estimate expectedValue = second;                                           \
        QVERIFY2(dimerlab::test::agree(measuredValue, expectedValue),                              \
                 dimerlab::test::comparison(measuredValue, expectedValue).constData());            \
    } while (false)
