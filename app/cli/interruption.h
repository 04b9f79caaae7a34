#pragma once

#include <stop_token>
#include <thread>

namespace dimerlab::cli {

/// Turns Ctrl-C and SIGTERM into a stop request, for as long as it lives.
class Interruption {
public:
    Interruption();

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

} // namespace dimerlab::cli
