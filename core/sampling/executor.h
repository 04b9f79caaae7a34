#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace dimerlab {

using Bytes = std::string;

/// Runs independent tasks somewhere. Results are bytes, so that they can cross between machines.
class Executor {
public:
    using Task = std::function<Bytes(std::size_t index)>;

    Executor() = default;
    Executor(const Executor&) = delete;
    Executor& operator=(const Executor&) = delete;
    virtual ~Executor() = default;

    /// The results of task(0) … task(count − 1), in that order. Throws what a task threw.
    virtual std::vector<Bytes> run(std::size_t count, const Task& task) = 0;
};

/// Runs the tasks in order, on the calling thread.
class SerialExecutor final : public Executor {
public:
    std::vector<Bytes> run(std::size_t count, const Task& task) override {
        std::vector<Bytes> results(count);
        for (std::size_t index = 0; index < count; ++index)
            results[index] = task(index);
        return results;
    }
};

/// Runs tasks on oneTBB. Zero threads is one for each core. `onThreadStart` is called on every
/// thread before it takes tasks, the caller's included.
std::unique_ptr<Executor> makeThreadExecutor(int threads = 0,
                                             std::function<void()> onThreadStart = {});

} // namespace dimerlab
