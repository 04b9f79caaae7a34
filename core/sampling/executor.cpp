#include "core/sampling/executor.h"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <mutex>
#include <utility>

namespace dimerlab {
namespace {

thread_local bool isInTask = false;

class ThreadExecutor final : public Executor {
public:
    ThreadExecutor(int threads, std::function<void()> onThreadStart)
        : threads_(threads > 0 ? std::min(threads, tbb::info::default_concurrency())
                               : tbb::info::default_concurrency()),
          arena_(threads_), onThreadStart_(std::move(onThreadStart)) {}

    std::vector<Bytes> run(std::size_t count, const Task& task) override {
        std::vector<Bytes> results(count);
        // Tasks differ greatly in length, so each thread takes the next when it comes free.
        std::atomic<std::size_t> next = 0;
        std::mutex mutex;
        std::size_t firstFailed = count;
        std::exception_ptr failure;
        const auto work = [&](int /*thread*/) {
            if (onThreadStart_)
                onThreadStart_();
            const bool wasInTask = std::exchange(isInTask, true);
            for (std::size_t index = next++; index < count; index = next++)
                try {
                    results[index] = task(index);
                } catch (...) {
                    next = count;
                    // The lowest task's failure counts, so that an error does not depend on the
                    // threads.
                    const std::scoped_lock lock(mutex);
                    if (index < firstFailed) {
                        firstFailed = index;
                        failure = std::current_exception();
                    }
                }
            isInTask = wasInTask;
        };
        const auto workOnAll = [&] {
            tbb::parallel_for(0, threads_, work, tbb::simple_partitioner());
        };
        // A task that waits for its own tasks must not take up another as long as itself. A thread
        // with none is free to help with any.
        if (isInTask)
            arena_.execute([&] { tbb::this_task_arena::isolate(workOnAll); });
        else
            arena_.execute(workOnAll);
        if (failure)
            std::rethrow_exception(failure);
        return results;
    }

private:
    int threads_;
    tbb::task_arena arena_;
    std::function<void()> onThreadStart_;
};

} // namespace

std::unique_ptr<Executor> makeThreadExecutor(int threads, std::function<void()> onThreadStart) {
    return std::make_unique<ThreadExecutor>(threads, std::move(onThreadStart));
}

} // namespace dimerlab
