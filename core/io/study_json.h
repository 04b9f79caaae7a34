#pragma once

#include "core/io/json_reader.h"
#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/density.h"
#include "core/sampling/race.h"
#include "core/sampling/rate.h"

namespace dimerlab {

/// Scripts depend on these keys. What was not measured is null, and "notes" says why.
Json toJson(const BarrierResult& result);
Json toJson(const RateResult& result, int crystallites);
Json toJson(const CoexistenceResult& result);
Json toJson(const DensityResult& result);
Json toJson(const RaceResult& result);

} // namespace dimerlab
