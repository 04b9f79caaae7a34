#pragma once

// The score of many boxes, in words.

#include "core/analysis/shares.h"
#include "core/sampling/births.h"

#include <string>

namespace dimerlab {

/// "red (3.4 ± 0.5) × 10⁻⁹, green below 2.0 × 10⁻¹⁰". Empty where the boxes give no rate.
std::string ratesText(const BirthTally& score);

} // namespace dimerlab
