#pragma once

#include "core/analysis/wham.h"
#include "core/sampling/barrier.h"

namespace dimerlab {

/// The curve, its top and its classical fit. The error of each is its spread over curves made from
/// replicas drawn again with replacement (the bootstrap). Sizes that only a few replicas saw are
/// left off.
BarrierCurve analyseWindows(const std::vector<WindowCounts>& windows, StreamKey key,
                            const std::stop_token& stop = {});

inline constexpr int resampledCurves = 100;
/// The same, from a curve and that many resampled ones.
BarrierCurve analyseCurves(FreeEnergyCurve curve, std::vector<FreeEnergyCurve> resampled);

/// The mean of one value from each of n placements of the impurities. Its error is their spread
/// over √n. A few may agree by chance, so it is never below √(Σ error²) / n.
Estimate meanOverPlacements(const std::vector<Estimate>& values);

/// Of one or more independent curves, as far as the shortest goes, with errors from their spread.
/// It has a barrier only if each of them has.
BarrierCurve meanCurve(const std::vector<BarrierCurve>& curves);

/// A curve with these points, and the top and the classical fit that they have.
BarrierCurve curveThrough(std::vector<Estimate> freeEnergy);

/// How far the end of the curve lies below its last top, in kT.
double dropAfterTop(const BarrierCurve& curve);

/// A sentence on a rival that was held back. Empty if it was not.
std::string explainRival(const BarrierCurve& curve, Species species);
/// A sentence on why the curve ends early. Empty if it does not, or if a Verdict is the reason.
std::string explainEnd(const BarrierCurve& curve);

void serialize(auto& archive, ClassicalTheory& theory) {
    archive(theory.drive, theory.lineTension, theory.zeldovichFactor, theory.freeEnergy);
}

void serialize(auto& archive, BarrierCurve& curve) {
    archive(curve.freeEnergy, curve.barrier, curve.criticalSize, curve.classical, curve.end,
            curve.rivalHeldBack);
}

} // namespace dimerlab
