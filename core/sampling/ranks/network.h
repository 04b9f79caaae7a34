#pragma once

#include "core/sampling/executor.h"

#include <optional>

namespace dimerlab {

/// Carries messages between the numbered processes of one job. No call waits for another process,
/// and messages from one sender arrive in order. Used by one thread at a time.
class Network {
public:
    Network() = default;
    Network(const Network&) = delete;
    Network& operator=(const Network&) = delete;
    virtual ~Network() = default;

    [[nodiscard]] virtual int rank() const = 0;
    [[nodiscard]] virtual int size() const = 0;

    virtual void send(int receiver, std::shared_ptr<const Bytes> message) = 0;
    /// Also moves along whatever is on its way out.
    virtual std::optional<Bytes> receive() = 0;
    /// Whether a message may still need calls to `receive` to get out.
    [[nodiscard]] virtual bool isSending() const = 0;

    /// Ends every process of the job with this exit status.
    virtual void abort(int status) = 0;
};

} // namespace dimerlab
