#include "core/dynamics/engine.h"

#include "core/dynamics/general_engine.h"
#include "core/dynamics/plain_engine.h"
#include "core/dynamics/tuned/tuned_engine.h"
#include "core/model/parameter_specs.h"

namespace dimerlab {
namespace {

std::unique_ptr<Engine> engineAt(const Conditions& conditions, const EngineState& state,
                                 EngineChoice choice) {
    switch (engineKind(conditions, choice)) {
    case EngineKind::Tuned:
        return std::make_unique<TunedEngine>(conditions, state);
    case EngineKind::Plain:
        return std::make_unique<PlainEngine>(conditions, state);
    default:
        return std::make_unique<GeneralEngine>(conditions, state);
    }
}

} // namespace

EngineKind engineKind(const Conditions& conditions, EngineChoice choice) {
    const Extensions& extensions = conditions.extensions;
    if (choice == EngineChoice::Plain)
        return extensions.any() ? EngineKind::General : EngineKind::Plain;
    const bool onlyObstacles = !extensions.impurities.are(ImpurityMotion::Mobile) &&
                               !extensions.transport.isLocal() &&
                               !extensions.transport.isClosed() && !extensions.energies.any();
    return onlyObstacles ? EngineKind::Tuned : EngineKind::General;
}

void changeConditions(std::unique_ptr<Engine>& engine, const Conditions& before,
                      const Conditions& after, EngineChoice choice) {
    if (engineKind(before, choice) == engineKind(after, choice))
        engine->setConditions(after);
    else
        engine = engineAt(after, engine->state(), choice);
}

std::unique_ptr<Engine> makeEngine(const Parameters& parameters, EngineChoice choice) {
    validate(parameters);
    return engineAt(parameters.conditions, initialState(parameters), choice);
}

EngineState initialState(const Parameters& parameters) {
    return {{parameters.size, {}}, streamKey(parameters.seed, "run"), 0};
}

} // namespace dimerlab
