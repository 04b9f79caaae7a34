#include "tests/support/test_main.h"

#include <QTest>

#include <filesystem>
#include <iostream>
#include <map>

namespace dimerlab::test {
namespace {

std::map<std::string, TestFactory>& registry() {
    static std::map<std::string, TestFactory> tests;
    return tests;
}

} // namespace

bool registerTest(const char* sourceFile, TestFactory factory) noexcept {
    return registry()
        .emplace(std::filesystem::path(sourceFile).stem().string(), std::move(factory))
        .second;
}

int runTests(int argc, char** argv) {
    if (argc < 2) {
        int failures = 0;
        for (const auto& [name, factory] : registry())
            failures += QTest::qExec(factory().get(), argc, argv);
        return failures == 0 ? 0 : 1;
    }
    const auto found = registry().find(argv[1]);
    if (found == registry().end()) {
        std::cerr << "no test file is named " << argv[1] << '\n';
        return 1;
    }
    return QTest::qExec(found->second().get(), argc - 1, argv + 1);
}

} // namespace dimerlab::test
