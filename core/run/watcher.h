#pragma once

#include "core/sampling/job.h"

namespace dimerlab {

/// Whoever waits for a long load, replay or export. As with a Job, a stop throws Stopped.
struct Watcher {
    std::stop_token stop;
    std::function<void(double fraction)> onProgress;
    std::function<void(const std::string&)> onWarning{};

    void reach(double fraction) const {
        throwIfStopped(stop);
        if (onProgress)
            onProgress(fraction);
    }
};

} // namespace dimerlab
