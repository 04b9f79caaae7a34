#pragma once

// Estimates as a screen shows them, the same in every locale.

#include "core/analysis/statistics.h"

#include <string>

namespace dimerlab {

/// "10⁻¹²"
std::string powerOfTenText(int exponent);

/// "15.4 ± 0.1" or "(3.9 ± 0.3) × 10⁻¹²", with as many digits as the error allows.
std::string estimateText(const Estimate& estimate);

/// "66% ± 6", of a share from 0 to 1.
std::string percentText(const Estimate& share);

} // namespace dimerlab
