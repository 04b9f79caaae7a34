#pragma once

#include <ctime>
#include <functional>

namespace dimerlab::bench {

/// Over all threads.
template <class Work>
double cpuSecondsOf(Work work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void registerEngineBenchmarks();
void registerSamplingBenchmarks();

} // namespace dimerlab::bench
