#pragma once

#include "core/model/lattice.h"

#include <vector>

namespace dimerlab {

/// The species' perfect crystal of horizontal dimers, over `columns` columns from the left edge.
/// Odd extents leave a seam of empty sites or of missing bonds.
Configuration crystalSlab(LatticeSize size, Species species, int columns);

/// A round, bonded piece of the species' crystal about a site. Gives fewer dimers than asked for
/// if the piece would otherwise meet itself round the lattice.
std::vector<Dimer> nucleus(LatticeSize size, Species species, Site centre, int dimers);

/// Inserts the dimers, after removing any that are in their way.
void plant(Lattice& lattice, const std::vector<Dimer>& dimers);

} // namespace dimerlab
