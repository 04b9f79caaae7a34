#pragma once

#include "core/dynamics/tuned/chain.h"
#include "core/dynamics/tuned/cluster_forest.h"

namespace dimerlab::tuned {

/// The code that is compiled for each vector target.
struct Kernels {
    const char* target;
    void (*advance)(Chain& chain, std::uint64_t moves);
    void (*drawBlock)(Chain& chain, std::uint64_t number);
    void (*joinBondedDimers)(const PackedLattice& lattice, Species species, ClusterForest& forest);
};

/// For the best target that this CPU has.
Kernels chooseKernels();

} // namespace dimerlab::tuned
