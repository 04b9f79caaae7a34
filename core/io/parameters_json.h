#pragma once

#include "core/io/json_reader.h"

namespace dimerlab {

/// Reads an object of parameter keys, and checks each value. Throws InputError.
std::vector<Setting> readSettings(const JsonValue& object);

/// Every parameter, in a form that readSettings takes back.
Json toJson(const Parameters& parameters);

} // namespace dimerlab
