#pragma once

#include "core/analysis/wham.h"
#include "core/sampling/barrier.h"

namespace dimerlab {

/// The curve, its top and its classical fit, each with an error from resampled replicas. Sizes that
/// only a few replicas saw are left off.
BarrierCurve analyseWindows(const std::vector<WindowCounts>& windows, StreamKey key);

/// Of one or more independent curves, as far as the shortest goes, with errors from their spread.
/// It has a barrier only if each of them has.
BarrierCurve meanCurve(const std::vector<BarrierCurve>& curves);

/// A curve with these points, and the top and the classical fit that they have.
BarrierCurve curveThrough(std::vector<Estimate> freeEnergy);

/// Whether the classical fit clearly has F rise for ever.
bool isUndersaturated(const BarrierCurve& curve);

/// How far the end of the curve lies below its highest point, in kT.
double dropAfterTop(const BarrierCurve& curve);

/// A sentence on why the curve gives no barrier, or ends early. Empty if there is nothing to say.
std::string explainEnd(const BarrierCurve& curve, Species species);

} // namespace dimerlab
