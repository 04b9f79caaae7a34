#include "app/cli/progress_line.h"

#include "core/io/platform.h"
#include "core/text/text.h"

#include <iostream>

namespace dimerlab::cli {
namespace {

constexpr std::string_view eraseLine = "\r\x1b[K";

} // namespace

ProgressLine::ProgressLine() : terminal_(platform::isTerminal(stderr)) {}

void ProgressLine::show(double fraction, const std::string& activity, double startedAt) {
    const Clock::time_point now = Clock::now();
    if (now < nextUpdate_)
        return;
    nextUpdate_ = now + std::chrono::milliseconds(terminal_ ? 200 : 10000);

    std::string line = activity;
    if (fraction > startedAt) {
        const double elapsed = std::chrono::duration<double>(now - start_).count();
        line += ": " + std::to_string(static_cast<int>(100 * fraction)) + "%, about " +
                formatDuration(elapsed * (1 - fraction) / (fraction - startedAt)) + " left";
    }
    if (terminal_)
        std::cerr << eraseLine << line << std::flush;
    else
        std::cerr << line << '\n';
    onScreen_ = terminal_;
}

Watcher ProgressLine::watcher(const std::string& activity, const std::stop_token& stop) {
    return {stop, [this, activity](double fraction) { show(fraction, activity); },
            [](const std::string& warning) { std::cerr << "dimerlab-cli: " + warning + '\n'; }};
}

void ProgressLine::clear() {
    if (onScreen_)
        std::cerr << eraseLine << std::flush;
    onScreen_ = false;
}

} // namespace dimerlab::cli
