#pragma once

#include "core/io/saved_run.h"
#include "core/live/snapshot.h"

namespace dimerlab {

/// A saved run, with a preset that gives it a title, a lesson and a way to restart.
struct OpenedRun {
    RunRecord record;
    Preset preset;
};

using Document = std::variant<Preset, OpenedRun>;

/// The built-in preset that the run began as, or else one with this title.
OpenedRun withPreset(SavedRun run, std::string title);

/// The whole timeline, as a file holds it.
SavedRun savedRunOf(const Snapshot& snapshot);

/// Without the nuclei that are part of the start.
std::vector<EditMark> marksOf(const RunRecord& record);

/// The nuclei that were planted before the first move, and not erased again.
std::vector<edit::Plant> firstNuclei(const RunRecord& record);

} // namespace dimerlab
