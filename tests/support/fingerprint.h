#pragma once

#include "core/dynamics/engine.h"

namespace dimerlab::test {

/// A hash of the dimers, in the order of the engine's list.
inline std::uint64_t fingerprint(const Engine& engine) {
    StreamKey hash;
    for (const Dimer& dimer : engine.state().configuration.dimers)
        hash =
            hash.child(dimer.anchor.x)
                .child(dimer.anchor.y)
                .child(2 * static_cast<int>(dimer.species) + static_cast<int>(dimer.orientation));
    return hash.bits;
}

} // namespace dimerlab::test
