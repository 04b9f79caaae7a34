#pragma once

#include <functional>
#include <stdexcept>
#include <stop_token>

namespace dimerlab {

struct ExportCancelled : std::runtime_error {
    ExportCancelled() : std::runtime_error("cancelled; nothing was written") {}
};

/// Lets a long export or load report and be stopped. A stop throws ExportCancelled.
struct ExportControl {
    std::stop_token stop;
    std::function<void(double fraction)> onProgress;
    std::function<void(const std::string&)> onWarning{};

    void reach(double fraction) const {
        if (stop.stop_requested())
            throw ExportCancelled();
        if (onProgress)
            onProgress(fraction);
    }
};

} // namespace dimerlab
