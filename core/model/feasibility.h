#pragma once

#include "core/model/configuration.h"
#include "core/model/parameters.h"
#include "core/model/regions.h"

namespace dimerlab {

int impurityCount(const Impurities& impurities, const Region& walls);

/// As many dimers as go between the walls when they are laid row by row.
std::vector<Dimer> closePacking(const Region& walls);

/// Throws InputError if values that are each in range cannot hold together on this lattice.
void checkFeasible(const Extensions& extensions, LatticeSize size);

} // namespace dimerlab
