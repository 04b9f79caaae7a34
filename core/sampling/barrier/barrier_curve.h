#pragma once

#include "core/analysis/wham.h"
#include "core/sampling/barrier.h"

namespace dimerlab {

/// The curve, its top and its classical fit, each with an error from resampled replicas. Sizes that
/// only a few replicas saw are left off.
BarrierCurve analyseWindows(const std::vector<WindowCounts>& windows, StreamKey key);

inline constexpr int resampledCurves = 100;
/// The same, from a curve and that many resampled ones.
BarrierCurve analyseCurves(FreeEnergyCurve curve, std::vector<FreeEnergyCurve> resampled);

/// The mean of one value from each placement of the impurities. A few may agree by chance, so the
/// error is never below what their own errors make it.
Estimate meanOverPlacements(const std::vector<Estimate>& values);

/// Of one or more independent curves, as far as the shortest goes, with errors from their spread.
/// It has a barrier only if each of them has.
BarrierCurve meanCurve(const std::vector<BarrierCurve>& curves);

/// A curve with these points, and the top and the classical fit that they have.
BarrierCurve curveThrough(std::vector<Estimate> freeEnergy);

/// Whether the classical fit clearly has F rise for ever.
bool isUndersaturated(const BarrierCurve& curve);

/// How far the end of the curve lies below its last top, in kT.
double dropAfterTop(const BarrierCurve& curve);

/// A sentence on a rival that was held back. Empty if it was not.
std::string explainRival(const BarrierCurve& curve, Species species);
/// A sentence on why the curve gives no barrier, or ends early. Empty if there is nothing to say.
std::string explainEnd(const BarrierCurve& curve, Species species);

/// The classical fit is left out: it is made again from a mean, or not at all. The flag rides in
/// the end's byte, which released checkpoints have too.
inline constexpr unsigned rivalHeldBackBit = 0x80;

void save(auto& archive, const BarrierCurve& curve) {
    archive(curve.freeEnergy, curve.barrier, curve.criticalSize,
            static_cast<std::uint8_t>(static_cast<unsigned>(curve.end) |
                                      (curve.rivalHeldBack ? rivalHeldBackBit : 0)));
}

void load(auto& archive, BarrierCurve& curve) {
    std::uint8_t end = 0;
    archive(curve.freeEnergy, curve.barrier, curve.criticalSize, end);
    curve.end = static_cast<CurveEnd>(end & ~rivalHeldBackBit);
    curve.rivalHeldBack = (end & rivalHeldBackBit) != 0;
}

} // namespace dimerlab
