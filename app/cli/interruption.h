#pragma once

#include <stop_token>
#include <thread>

namespace dimerlab::cli {

/// Turns Ctrl-C, SIGTERM, SIGUSR1, a closed terminal and a closed pipe into a stop request.
class Interruption {
public:
    Interruption();
    static bool hasCome();

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

} // namespace dimerlab::cli
