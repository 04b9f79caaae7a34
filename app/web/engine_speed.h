#pragma once

#include "core/dynamics/engine.h"

#include <algorithm>
#include <chrono>

namespace dimerlab::web {

/// Moves a second in the solution of the paper's conditions. The benchmark runs this in the page
/// and natively. It is the median of short stretches, most of which a busy machine leaves alone.
inline double engineSpeed(EngineChoice choice) {
    constexpr std::uint64_t stretch = 200'000;
    const std::unique_ptr<Engine> engine = makeEngine({}, choice);
    std::vector<double> speeds(200);
    for (double& speed : speeds) {
        const auto start = std::chrono::steady_clock::now();
        engine->advance(stretch);
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        speed = stretch / taken.count();
    }
    std::ranges::sort(speeds);
    return speeds[speeds.size() / 2];
}

} // namespace dimerlab::web
