#pragma once

// The samples behind a Survey. Each is a function of its arguments alone, so the latest are kept
// for all threads: the live charts resume a method many times a second, each time with a new
// Survey.

#include "core/sampling/rate/composition.h"

namespace dimerlab {

/// Throws Stopped.
PerSpecies<Solute> roughSolution(const Parameters& parameters, const std::stop_token& stop);

struct RoughCurve {
    BarrierCurve curve;
    int lastSize = 0; ///< Of its last window.
    int steps = 0;
};

/// A ladder's curve after this many steps, which are made on the calling thread. Throws Stopped.
RoughCurve roughCurveAfter(int steps, const Parameters& parameters, Species species,
                           const std::stop_token& stop);

} // namespace dimerlab
