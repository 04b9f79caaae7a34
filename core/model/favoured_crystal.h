#pragma once

#include "core/model/configuration.h"
#include "core/model/parameters.h"

#include <string>

namespace dimerlab {

struct Crystal {
    static constexpr int tileSide = 4;

    Configuration tile; ///< One period of the pattern.
    double energyPerDimer = 0;
    std::string_view name; ///< Such as "bricks" or "herringbone".
};

/// The pattern with the least energy a dimer, of all that repeat within four sites each way. With
/// the paper's table it is the paper's crystal, whatever ε is. Throws InputError, with the reason,
/// if nothing attracts, if the bonds make only chains or clumps, or if unlike patterns tie.
Crystal favouredCrystal(const Conditions& conditions, Species species);

/// What favouredCrystal would throw, if anything.
std::optional<std::string> whyNoCrystal(const Conditions& conditions, Species species);

} // namespace dimerlab
