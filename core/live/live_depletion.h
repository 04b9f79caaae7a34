#pragma once

#include "core/live/snapshot.h"
#include "core/run/depletion.h"

namespace dimerlab {

/// The depletion zone of the window's run. It reads the lattices that the timeline has stored, so
/// it costs the simulation nothing, and is there at once after a move of the timeline.
class LiveDepletion {
public:
    /// Empty while too little of the run is known. Transport must be local.
    const DepletionMap& mapAt(const Snapshot& snapshot, Species species);

private:
    /// What the readings belong to.
    struct Source {
        PresetPtr preset;
        Parameters start;

        bool operator==(const Source&) const = default;
    };

    /// Whether there were any new ones.
    bool readStoredLattices(const Snapshot& snapshot, const DepletionMemory& memory);

    Source source_;
    SolutionHistory history_;
    DepletionMap map_;
    Species species_ = Species::A;
    Conditions conditions_;
};

} // namespace dimerlab
