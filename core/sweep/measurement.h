#pragma once

#include "core/sweep/results.h"

namespace dimerlab {

/// Results without any rows yet.
SweepResults emptyResults(const MethodCall& call, EngineChoice engine = EngineChoice::Auto);

/// The flags that the results' options stand for.
Arguments argumentsOf(const SweepResults& results);

/// Empty if the job was stopped. If the method throws, the row records that it failed, and why.
std::optional<SweepRow> measurePoint(const MethodCall& call, const SweepPoint& point,
                                     const Job& job,
                                     const OnProgress<Measurement>& onProgress = {});

} // namespace dimerlab
