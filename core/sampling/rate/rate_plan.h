#pragma once

// The choice between shooting and forward flux. Nothing here samples.

#include "core/sampling/rate.h"

namespace dimerlab {

/// Whether the conditions allow shots for these species. Shots need an open system, the paper's
/// transport, and a crystal for each species that forms clusters.
bool canShoot(const Conditions& conditions, const std::vector<Species>& species = {});

/// The first option that only forward flux can honour, if there is one.
std::optional<RateReason> optionAgainstShots(const RateOptions& options);

/// A plan of ShotsApply still depends on the barriers: sampleRate climbs them before any shot, and
/// settles on forward flux if one is too low. Throws InputError if shooting is demanded where it
/// cannot be used.
RatePlan planRate(const Conditions& conditions, const RateOptions& options);

} // namespace dimerlab
