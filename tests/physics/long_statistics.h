#pragma once

// Tests with long statistics run in full only under `./run validate statistics`.

#include <QTest>

namespace dimerlab::test {

inline bool isValidating() {
    return qEnvironmentVariableIsSet("DIMERLAB_VALIDATE");
}

} // namespace dimerlab::test

#define ONLY_WHEN_VALIDATING()                                                                     \
    do {                                                                                           \
        if (!dimerlab::test::isValidating())                                                       \
            QSKIP("./run validate statistics runs this.");                                         \
    } while (false)
