#pragma once

#include "core/model/configuration.h"
#include "core/sampling/executor.h"

namespace dimerlab {

/// About 1.3 bytes a dimer or impurity. Their order is not kept.
Bytes compact(const Configuration& configuration);
Configuration expand(const Bytes& bytes, LatticeSize size);

} // namespace dimerlab
