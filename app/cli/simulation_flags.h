#pragma once

#include "app/cli/command.h"
#include "core/dynamics/engine.h"

namespace dimerlab::cli {

/// What the flags of every simulating command say.
struct Setup {
    Parameters parameters;
    EngineChoice engine = EngineChoice::Auto;
    int threads = 0; ///< 0 is one for each core.
    bool json = false;
};

std::string flagOf(Parameter parameter);

/// A command's own flags, followed by the shared ones.
std::vector<Flag> withSimulationFlags(std::vector<Flag> own);
std::vector<Setting> settingsIn(const Arguments& arguments);
/// Flags that were not given leave `setup` as it is.
Setup readSetup(const Arguments& arguments, Setup setup = {});

/// One line that names the conditions and the seed, to head a readable result.
std::string describe(const Parameters& parameters);

} // namespace dimerlab::cli
