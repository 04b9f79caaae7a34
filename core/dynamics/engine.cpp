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
    const bool plain = choice == EngineChoice::Plain;
    for (const ParameterSpec* row : extensionsInForce(conditions.extensions))
        if (plain || row->effect.runsOn == RunsOn::GeneralEngine)
            return EngineKind::General;
    return plain ? EngineKind::Plain : EngineKind::Tuned;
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
