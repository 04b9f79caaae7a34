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

/// The crystal that the conditions' table favours, otherwise as above. Both throw InputError if
/// the table favours none.
Configuration crystalSlab(LatticeSize size, const Conditions& conditions, Species species,
                          int columns);
/// Grows round the lattice's walls and impurities, from the free place nearest the centre.
std::vector<Dimer> nucleus(const Lattice& lattice, const Conditions& conditions, Species species,
                           Site centre, int dimers);

/// Inserts the dimers, after removing any that are in their way. None may lie on a wall or an
/// impurity.
void plant(Lattice& lattice, const std::vector<Dimer>& dimers);

} // namespace dimerlab
