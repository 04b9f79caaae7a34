#pragma once

#include "core/io/saved_run.h"
#include "core/live/snapshot.h"

#include <QString>

namespace dimerlab::ui {

/// A saved run, with a preset that gives it a title, a lesson and a way to restart.
struct OpenedRun {
    RunRecord record;
    Preset preset;
};

using Document = std::variant<Preset, OpenedRun>;

/// A built-in preset by name, or a file: a preset, a saved run or an exported PNG, told apart by
/// its content. Throws InputError.
Document readDocument(const QString& nameOrPath);

/// The whole timeline, as a file holds it.
SavedRun savedRunOf(const Snapshot& snapshot);

/// Without the nuclei that are part of the start.
std::vector<EditMark> marksOf(const RunRecord& record);

/// The nuclei that were planted before the first move, and not erased again.
std::vector<edit::Plant> firstNuclei(const RunRecord& record);

} // namespace dimerlab::ui
