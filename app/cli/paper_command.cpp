#include "app/cli/command.h"

namespace dimerlab::cli {

Command paperCommand() {
    return {
        "paper", "Not built yet.", {}, [](const Arguments&, const std::stop_token&) -> ExitStatus {
            throw std::runtime_error("paper is not built yet");
        }};
}

} // namespace dimerlab::cli
