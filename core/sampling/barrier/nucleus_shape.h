#pragma once

#include "core/sampling/barrier/umbrella_window.h"

namespace dimerlab {

/// A nucleus of horizontal dimers, apart from any lattice.
struct NucleusShape {
    std::vector<Offset> anchors;
    int freeFaces = 0; ///< Those without a bond.
};

/// Of a walker of the nucleus sampler.
NucleusShape shapeOf(const Walker& walker, Species species);

/// The nucleus with its first dimer at the origin, in the solution less whatever touches it.
Walker placedIn(const Configuration& solution, const NucleusShape& shape, Species species,
                Site origin);

} // namespace dimerlab
