#pragma once

#include "core/live/snapshot.h"
#include "core/sampling/nucleation_path.h"

#include <limits>
#include <string>
#include <variant>

namespace dimerlab {

/// A speed, in time units a second, that no engine reaches.
inline constexpr double flatOut = std::numeric_limits<double>::infinity();

namespace command {

struct Restart {
    Parameters parameters;
    PresetPtr preset{}; ///< Its nuclei are planted.
};

/// Stands at the end of a saved run.
struct Open {
    RunRecord record;
    std::vector<EditMark> marks;
    PresetPtr preset;
};

/// Forgets whatever the timeline held after this moment. A nucleus is made a typical one.
struct Edit {
    dimerlab::Edit change;
    std::string label;
    Gesture gesture = Gesture::Begins;
};

/// Makes a finished path the timeline's future.
struct Stitch {
    PathResult path;
};

struct Undo {};
struct Redo {};

/// Goes to a moment of the timeline. Later commands wait, unless they leave that moment anyway.
struct Seek {
    std::uint64_t moves = 0;
};

/// Plays at this many time units a second, until the run comes to an end.
struct Play {
    double speed = flatOut;
};

struct Pause {};

/// Later commands wait until the moves are made.
struct Step {
    std::uint64_t moves = 1;
};

} // namespace command

/// Parameters and edits in a command must be valid.
using Command =
    std::variant<command::Restart, command::Open, command::Edit, command::Stitch, command::Undo,
                 command::Redo, command::Seek, command::Play, command::Pause, command::Step>;

} // namespace dimerlab
