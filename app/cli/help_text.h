#pragma once

#include "app/cli/command.h"

#include <cstdint>

namespace dimerlab::cli {

/// The usual help only names the flags of the extensions, which outnumber all the others.
enum class HelpDetail : std::uint8_t { Usual, All };

std::string helpText(const Command& command, HelpDetail detail);

/// dimerlab-cli(1) in roff. It is made from the commands' declarations, so it cannot go stale.
std::string manualPage(const std::vector<Command>& commands);

} // namespace dimerlab::cli
