#pragma once

#include "core/model/dimer.h"

#include <string>

namespace dimerlab {

/// "red"
inline std::string colourWord(Species species) {
    return species == Species::A ? "red" : "green";
}

/// "Red"
inline std::string colourHeading(Species species) {
    return species == Species::A ? "Red" : "Green";
}

} // namespace dimerlab
