#pragma once

#include "core/io/json_reader.h"
#include "core/run/recorded_run.h"

namespace dimerlab {

/// Reads an object of parameter keys, and checks each value. Throws InputError.
std::vector<Setting> readSettings(const JsonValue& object);

/// Reads an object of parameter keys over the defaults, and checks the set-up. Throws InputError.
Parameters readParameters(const JsonValue& object);

/// Every parameter that is worth stating, in a form that readSettings takes back.
Json toJson(const Parameters& parameters);

/// What every result starts with: the version, the engine, the parameters and the seed.
Json resultHeader(const Parameters& parameters, EngineChoice engine);

} // namespace dimerlab
