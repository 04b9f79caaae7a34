#pragma once

#include "core/dynamics/random.h"

#include <vector>

namespace dimerlab {

/// Counts by size from one window, sampled with the extra weight exp(−bias).
struct WindowCounts {
    int firstSize = 1;
    std::vector<double> bias;
    /// One histogram for each independent walker.
    std::vector<std::vector<double>> replicas;
};

/// F in kT for sizes 1, 2, 3 …, with F(1) = 0.
using FreeEnergyCurve = std::vector<double>;

/// The weighted histogram analysis method. Windows come in ascending order, the first at size 1.
/// The curve ends before the first size that was never seen or that no overlap ties to the rest.
FreeEnergyCurve wham(const std::vector<WindowCounts>& windows);

/// Curves from replicas drawn again with replacement, window by window. Their spread is the
/// standard error. Each window needs at least two replicas.
std::vector<FreeEnergyCurve> bootstrapWham(const std::vector<WindowCounts>& windows, int curves,
                                           StreamKey key);

} // namespace dimerlab
