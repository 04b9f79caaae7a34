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

/// Throws InputError if the nucleus does not lie on a lattice of this size.
edit::Plant readPlant(const JsonValue& object, LatticeSize size);
Json toJson(const edit::Plant& planted);

/// What every result starts with: the version, the engine, the parameters and the seed.
Json resultHeader(const Parameters& parameters, EngineChoice engine);

} // namespace dimerlab
