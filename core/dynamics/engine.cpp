#include "core/dynamics/engine.h"

#include "core/dynamics/plain_engine.h"
#include "core/dynamics/tuned/tuned_engine.h"
#include "core/model/parameter_specs.h"

namespace dimerlab {

std::unique_ptr<Engine> makeEngine(const Parameters& parameters, EngineChoice choice) {
    validate(parameters);
    if (choice == EngineChoice::Plain)
        return std::make_unique<PlainEngine>(parameters.conditions, initialState(parameters));
    return std::make_unique<TunedEngine>(parameters.conditions, initialState(parameters));
}

EngineState initialState(const Parameters& parameters) {
    return {{parameters.size, {}}, streamKey(parameters.seed, "run"), 0};
}

} // namespace dimerlab
