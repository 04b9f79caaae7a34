#pragma once

#include "core/io/json_reader.h"
#include "core/run/recorded_run.h"

namespace dimerlab {

/// For each species, its dimers in the order of its list, such as "3,17h 40,2v"; and any
/// impurities.
Json latticeJson(const Configuration& configuration);
/// Throws InputError for dimers that overlap, or do not lie on a lattice of this size.
Configuration readLattice(const JsonValue& value, LatticeSize size);

/// Throws InputError if the nucleus does not lie on a lattice of this size.
edit::Plant readPlant(const JsonValue& object, LatticeSize size);
Json toJson(const edit::Plant& planted);

} // namespace dimerlab
