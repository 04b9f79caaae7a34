#pragma once

#include "app/cli/command.h"

namespace dimerlab::cli {

/// dimerlab-cli(1) in roff. It is made from the commands' declarations, so it cannot go stale.
std::string manualPage(const std::vector<Command>& commands);

} // namespace dimerlab::cli
