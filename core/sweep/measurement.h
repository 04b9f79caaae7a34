#pragma once

#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/race.h"
#include "core/sampling/rate.h"
#include "core/sweep/results.h"

#include <variant>

namespace dimerlab {

/// The density of the solution at each point's own μ, which takes no options.
struct DensityAtPoint {};

/// What is measured at each point. In the order of SweepCommand.
using SweepMethod =
    std::variant<RaceOptions, RateOptions, BarrierOptions, CoexistenceOptions, DensityAtPoint>;

/// Results without any rows yet.
SweepResults emptyResults(const SweepMethod& method, EngineChoice engine = EngineChoice::Auto);

/// Empty if the job was stopped. If the method throws, the row records that it failed, and why.
std::optional<SweepRow> measurePoint(const SweepMethod& method, const SweepPoint& point,
                                     const Job& job,
                                     const OnProgress<StudyStatus>& onProgress = {});

} // namespace dimerlab
