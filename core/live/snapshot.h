#pragma once

#include "core/io/preset.h"
#include "core/run/census.h"
#include "core/run/growth_history.h"
#include "core/run/lattice_frame.h"
#include "core/sampling/births.h"

#include <memory>

namespace dimerlab {

using PresetPtr = std::shared_ptr<const Preset>;

/// All that the window shows of a run at one moment. It never changes once it is handed over.
struct Snapshot {
    Parameters parameters;
    std::uint64_t moves = 0;
    LatticeFrame lattice;
    GrowthHistory growth; ///< Of the whole timeline, which may reach beyond this moment.
    CensusResult census;
    /// The whole timeline. One of its keyframes is this moment.
    RunRecord record{};
    PresetPtr preset{};             ///< What the run began as.
    std::optional<Ending> ending{}; ///< The last one that playing has come to, up to this moment.
    BirthWatch births{};            ///< Of the whole timeline.
    std::vector<GrowthPtr> earlierGrowth{}; ///< Of the runs before, at the same conditions.
    std::uint64_t endingsReached = 0;       ///< By all runs so far. At each, the thread has paused.
    /// What Undo and Redo would act on, or empty.
    std::string toUndo{};
    std::string toRedo{};
    std::uint64_t commandsDone = 0; ///< How many of the commands sent so far it reflects.

    [[nodiscard]] double time() const { return parameters.size.timeAt(moves); }
    [[nodiscard]] double endTime() const { return std::max(time(), record.endTime()); }
    /// Up to this moment.
    [[nodiscard]] GrowthCurves growthSoFar() const {
        return growth.upTo({time(), lattice.largest, lattice.coverage});
    }
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

} // namespace dimerlab
