#pragma once

#include "core/analysis/wham.h"

#include <optional>

namespace dimerlab {

struct BarrierTop {
    double height = 0;
    double size = 0;
};

/// The highest point. Its size comes from a fit to the points within 1 kT of it, because the top
/// is so flat that noise would pick the highest bin. The curve must not be empty.
BarrierTop findTop(const FreeEnergyCurve& curve);

/// Classical nucleation theory in two dimensions, with everything in kT:
/// F = −drive · λ + lineTension · 2√(2πλ) + 5/4 · ln λ + offset.
/// The second term is the rim of a disc of λ dimers; the third counts its shapes.
struct ClassicalFit {
    double drive = 0;       ///< Per dimer. Positive in a supersaturated solution.
    double lineTension = 0; ///< Per lattice spacing.
    double offset = 0;

    [[nodiscard]] double freeEnergy(double size) const;
    /// These three need a positive drive and line tension.
    [[nodiscard]] bool hasTop() const { return drive > 0 && lineTension > 0; }
    [[nodiscard]] double criticalSize() const;
    [[nodiscard]] double zeldovichFactor() const;
};

/// Fits sizes from 10 up. Empty if the curve ends before 30.
std::optional<ClassicalFit> fitClassicalTheory(const FreeEnergyCurve& curve);

} // namespace dimerlab
