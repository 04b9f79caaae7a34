#include "tests/support/engines.h"

#include <QTest>

#include <hwy/targets.h>

namespace dimerlab::test {

std::unique_ptr<Engine> EngineVariant::make(const Parameters& parameters) const {
    if (choice == EngineChoice::Plain)
        return makeEngine(parameters, choice);
    hwy::SetSupportedTargetsForTest(vectorTarget);
    auto engine =
        std::make_unique<TunedEngine>(parameters.conditions, initialState(parameters), batching);
    hwy::SetSupportedTargetsForTest(0);
    if (vectorTarget != 0 && engine->vectorTarget() != std::string(hwy::TargetName(vectorTarget)))
        throw std::logic_error("the engine did not take the target " + name);
    return engine;
}

std::vector<EngineVariant> tunedVariants(tuned::Batching batching) {
    std::vector<EngineVariant> variants;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
        variants.push_back({hwy::TargetName(target), EngineChoice::Auto, target, batching});
    return variants;
}

const std::vector<EngineVariant>& allEngineVariants() {
    static const std::vector<EngineVariant> variants = [] {
        std::vector<EngineVariant> all = tunedVariants(tuned::Batching::Always);
        all.push_back({"plain", EngineChoice::Plain});
        all.push_back({"tuned", EngineChoice::Auto});
        return all;
    }();
    return variants;
}

void addEngineRows() {
    QTest::addColumn<int>("variant");
    for (int i = 0; i < std::ssize(allEngineVariants()); ++i)
        QTest::newRow(allEngineVariants()[i].name.c_str()) << i;
}

const EngineVariant& currentEngine() {
    QFETCH(int, variant);
    return allEngineVariants().at(variant);
}

} // namespace dimerlab::test
