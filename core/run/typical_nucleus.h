#pragma once

#include "core/run/recorded_run.h"

namespace dimerlab {

/// With a shape drawn from the equilibrium of clusters of its size. It stays round where the face
/// energies are custom, where dimers do not attract, and where no such shape fits.
///
/// Before the first move, it also brings the solution that goes with it. In an empty box it would
/// lose dimers until the box had filled, and so grow far less often than its size suggests.
edit::Plant madeTypical(edit::Plant planted, const RecordedRun& run, StreamKey key);

} // namespace dimerlab
