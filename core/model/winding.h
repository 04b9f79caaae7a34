#pragma once

#include "core/model/lattice.h"

namespace dimerlab {

/// In how many directions a cluster bonds with its own periodic images.
enum class Winding : std::uint8_t { None, OneWay, BothWays };

/// Of the cluster of a held dimer.
Winding windingsOf(const Lattice& lattice, const Dimer& member, const ContactTable& table);

} // namespace dimerlab
