#pragma once

#include <QObject>

#include <functional>
#include <memory>

namespace dimerlab::test {

using TestFactory = std::function<std::unique_ptr<QObject>()>;

bool registerTest(const char* sourceFile, TestFactory factory) noexcept;

/// `PROGRAM [FILE_STEM [QtTest arguments]]` runs the class of one file, or all of them.
int runTests(int argc, char** argv);

} // namespace dimerlab::test

/// Several test classes share a program, because each program costs build time.
#define DIMERLAB_TEST(Class)                                                                       \
    [[maybe_unused]] const bool registered##Class =                                                \
        dimerlab::test::registerTest(__FILE__, [] { return std::make_unique<Class>(); })
