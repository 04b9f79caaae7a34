#pragma once

#include "core/sampling/census.h"
#include "ui/live/growth_history.h"
#include "ui/live/lattice_frame.h"

#include <memory>

namespace dimerlab::ui {

/// All that the window shows of a run at one moment. It never changes once it is handed over.
struct Snapshot {
    Parameters parameters;
    std::uint64_t moves = 0;
    LatticeFrame lattice;
    GrowthHistory growth;
    CensusResult census;
    std::uint64_t commandsDone = 0; ///< How many of the commands sent so far it reflects.

    [[nodiscard]] double time() const {
        return static_cast<double>(moves) / static_cast<double>(parameters.size.movesPerTimeUnit());
    }
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

} // namespace dimerlab::ui
