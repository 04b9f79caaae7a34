#pragma once

#include "core/run/watcher.h"

#include <chrono>
#include <string>

namespace dimerlab::cli {

/// Progress and the time left, on standard error. Silent for short jobs; one rewritten line on a
/// terminal, and an occasional line in a log.
class ProgressLine {
public:
    ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { clear(); }

    /// A fraction of 0 means that the total is not yet known. `startedAt` is the fraction that
    /// earlier runs did, which says nothing of the pace.
    void show(double fraction, const std::string& activity, double startedAt = 0);
    void clear();
    /// Shows the progress of a load or an export here. It must not outlive the line.
    Watcher watcher(const std::string& activity, const std::stop_token& stop);

private:
    using Clock = std::chrono::steady_clock;

    bool terminal_;
    bool onScreen_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point nextUpdate_ = start_ + std::chrono::seconds(1);
};

} // namespace dimerlab::cli
