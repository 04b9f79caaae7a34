#pragma once

#include "core/model/parameters.h"
#include "ui/live/growth_history.h"

#include <limits>
#include <string>
#include <variant>

namespace dimerlab::ui {

/// A speed, in time units a second, that no engine reaches.
inline constexpr double flatOut = std::numeric_limits<double>::infinity();

namespace command {

struct Restart {
    Parameters parameters;
};

struct Edit {
    Conditions conditions;
    std::string label;
    Gesture gesture = Gesture::Begins;
};

/// Plays at this many time units a second.
struct Play {
    double speed = flatOut;
};

struct Pause {};

/// Later commands wait until the moves are made.
struct Step {
    std::uint64_t moves = 1;
};

} // namespace command

/// Parameters and conditions in a command must be valid.
using Command =
    std::variant<command::Restart, command::Edit, command::Play, command::Pause, command::Step>;

} // namespace dimerlab::ui
