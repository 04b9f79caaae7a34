#pragma once

// The list of methods. Each has a file of its name here, with its descriptor and its report.

#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/density.h"
#include "core/sampling/race.h"
#include "core/sampling/rate.h"
#include "core/sampling/transform.h"

#include <variant>

namespace dimerlab {

struct Method;
struct Report;

/// Rates, with the size of the batch whose make-up is to be predicted.
struct RatesForBatch : RateResult {
    int crystallites = 10;
};

const Method& raceMethod();
const Method& rateMethod();
const Method& barrierMethod();
const Method& coexistMethod();
const Method& densityMethod();
const Method& transformMethod();

Report reportOf(const RaceResult& result);
Report reportOf(const RatesForBatch& result);
Report reportOf(const BarrierResult& result);
Report reportOf(const CoexistenceResult& result);
Report reportOf(const DensityResult& result);
Report reportOf(const TransformResult& result);

using AnyResult = std::variant<RaceResult, RatesForBatch, BarrierResult, CoexistenceResult,
                               DensityResult, TransformResult>;

inline std::vector<const Method*> allMethods() {
    return {&raceMethod(),    &rateMethod(),    &barrierMethod(),
            &coexistMethod(), &densityMethod(), &transformMethod()};
}

} // namespace dimerlab
