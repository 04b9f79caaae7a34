#pragma once

#include "core/sampling/ranks/link.h"

namespace dimerlab::ranks {

/// One call of Executor::run, which every rank makes.
struct Batch {
    std::size_t count = 0;
    const Executor::Task& task;
    Executor& local; ///< This rank's threads.
    int threads = 1;
};

/// Hands the tasks out as ranks come free, takes its share, and sends everyone all the results.
Outcome leadBatch(Link& link, const Batch& batch);
/// Asks for tasks until there are none left, and waits for all the results.
Outcome followBatch(Link& link, const Batch& batch);

} // namespace dimerlab::ranks
