#pragma once

#include "core/dynamics/engine.h"
#include "core/io/json_reader.h"

namespace dimerlab {

/// Reads an object of parameter keys, and checks each value. Throws InputError.
std::vector<Setting> readSettings(const JsonValue& object);

/// Every parameter, in a form that readSettings takes back.
Json toJson(const Parameters& parameters);

/// What every result starts with: the version, the engine, the parameters and the seed.
Json resultHeader(const Parameters& parameters, EngineChoice engine);

} // namespace dimerlab
