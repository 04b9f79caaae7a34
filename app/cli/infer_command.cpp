#include "app/cli/command.h"

namespace dimerlab::cli {

Command inferCommand() {
    return {
        "infer", "Not built yet.", {}, [](const Arguments&, const std::stop_token&) -> ExitStatus {
            throw std::runtime_error("infer is not built yet");
        }};
}

} // namespace dimerlab::cli
