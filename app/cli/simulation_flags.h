#pragma once

#include "app/cli/command.h"
#include "core/dynamics/engine.h"
#include "core/io/outputs.h"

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
/// Prints a note for each parameter that was given but does not act.
void noteIdleFlags(const Arguments& arguments, const std::function<bool(Parameter)>& acts);
/// Flags that were not given leave `setup` as it is.
Setup readSetup(const Arguments& arguments, Setup setup = {});

/// With the file of --preset as an input.
Outputs outputsBeside(const Arguments& arguments);

/// A closed pipe must not cost the files, nor a full disk the printed result.
void saveThenPrint(const std::function<void()>& save, const std::function<void()>& print);

/// One line that names the conditions and the seed, to head a readable result.
std::string describe(const Parameters& parameters);

} // namespace dimerlab::cli
