#pragma once

#include "core/methods/method.h"

#include <functional>
#include <stop_token>

namespace dimerlab::cli {

enum class ExitStatus : int { Done = 0, Failure = 1, BadInput = 2, Interrupted = 130 };

struct Flag {
    std::string name;      ///< With its dashes; without any, it is a positional argument.
    std::string valueName; ///< Empty for a switch.
    std::string help;
    std::string heading{}; ///< Lists it apart from the usual flags in the help.
    bool isExtension = false;
    bool takesMany = false; ///< A positional argument that takes all the words that are left.
};

/// Commands describe their flags as data, so that only one file pays for including the parser.
struct Command {
    std::string name;
    std::string summary;
    std::vector<Flag> flags;
    /// The token stops on Ctrl-C or SIGTERM. Throws InputError for bad input.
    std::function<ExitStatus(const Arguments&, const std::stop_token&)> run;
};

std::vector<Flag> flagsOf(const Method& method, Use use);

Command runCommand();
/// With what all sampling commands share: the budget, checkpoints, progress and output.
Command methodCommand(const Method& method);
Command sweepCommand();
Command paperCommand();
Command inferCommand();
Command figureCommand();
Command movieCommand();
Command pageCommand();
Command presetsCommand();

} // namespace dimerlab::cli
