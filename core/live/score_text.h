#pragma once

// The score of many boxes, in words.

#include "core/sampling/births.h"

#include <string>

namespace dimerlab {

/// Red's share of the first births. The interval holds the true odds with 95% credibility.
Credible shareInterval(const CrystalCounts& bornFirst);

/// "82% (70 to 91)". There must be a birth.
std::string shareText(const CrystalCounts& bornFirst);

/// "red (3.4 ± 0.5) × 10⁻⁹, green below 2.0 × 10⁻¹⁰". Empty where the boxes give no rate.
std::string ratesText(const BirthTally& score);

/// A sentence on why the score may not come to the predicted odds. Empty if it should.
std::string doubtAbout(const BirthTally& score);

} // namespace dimerlab
