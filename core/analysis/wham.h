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

/// The weighted histogram analysis method. With counts n_w(λ) and bias b_w(λ) in window w, it
/// solves
///
///     N(λ) = Σ_w n_w(λ) / Σ_w exp(s_w − b_w(λ)),   exp(s_w) = Σ_λ n_w(λ) / Σ_λ N(λ) exp(−b_w(λ))
///
/// and gives F(λ) = −ln(N(λ) / N(1)). Windows come in ascending order, the first at size 1.
/// The curve ends before the first size that was never seen or that no overlap ties to the rest.
FreeEnergyCurve wham(const std::vector<WindowCounts>& windows);

/// A curve from replicas drawn again with replacement, window by window. The spread of such curves
/// is the standard error. Each window needs at least two replicas.
FreeEnergyCurve bootstrapWham(const std::vector<WindowCounts>& windows, RandomStream& random);

} // namespace dimerlab
