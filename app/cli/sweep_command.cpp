#include "app/cli/command.h"

namespace dimerlab::cli {

Command sweepCommand() {
    return {
        "sweep", "Not built yet.", {}, [](const Arguments&, const std::stop_token&) -> ExitStatus {
            throw std::runtime_error("sweep is not built yet");
        }};
}

} // namespace dimerlab::cli
