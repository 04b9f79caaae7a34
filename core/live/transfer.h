#pragma once

// Values as bytes, for workers that share no memory. Both ends must be the very same program, so
// these bytes are never for a file.

#include "core/live/estimates.h"
#include "core/live/trials.h"

namespace dimerlab {

/// For Estimates, TrialStart, PathResult and RecordRow.
template <class Value>
Bytes packed(Value value);

template <class Value>
Value unpacked(std::string_view bytes);

} // namespace dimerlab
