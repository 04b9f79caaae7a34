#pragma once

#include "core/run/replay.h"

#include <filesystem>

/// Extended XYZ, for OVITO and ASE. A file is its frames, one after the other.
namespace dimerlab {

/// A particle in the middle of each dimer, impurity and wall site, in a cell that is periodic in x
/// and y. A site is 1 wide.
std::string xyzFrame(const Moment& moment);

/// The whole frames at the start of the text that come before a time.
std::string_view xyzFramesBefore(double time, std::string_view text);

/// Replays the run to each time. Atomic, and throws as Replay and AtomicFile do.
void saveXyz(const RunRecord& record, std::vector<double> times, const std::filesystem::path& path,
             const Watcher& watcher = {});

} // namespace dimerlab
