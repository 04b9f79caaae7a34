#pragma once

#include "core/model/lattice_size.h"

#include <vector>

namespace dimerlab {

/// Where every dimer and impurity lies; walls belong to the conditions. The order within a species
/// is part of a run's state, because moves pick dimers by their place in it.
struct Configuration {
    LatticeSize size;
    std::vector<Dimer> dimers;
    std::vector<Site> impurities{};

    bool operator==(const Configuration&) const = default;
};

} // namespace dimerlab
