#pragma once

// The Avrami equations for two phases of discs, whose speed may depend on the area that they cover.

#include "core/model/dimer.h"

#include <vector>

namespace dimerlab {

/// dR/dt = speed(X) × (1 − R*/R), where X is the share of the area that the phase covers.
struct GrowthLaw {
    struct Point {
        double cover = 0;
        double speed = 0;
    };

    std::vector<Point> points; ///< In order of cover. Beyond them, the nearest holds.
    double criticalRadius = 0;

    [[nodiscard]] double speedAt(double cover) const;
};

struct AvramiPhase {
    double rate = 0; ///< Of nucleation, per area and time.
    GrowthLaw growth{};
    double birthRadius = 0; ///< Above the critical one, if there is one.
};

enum class Coupling : std::uint8_t {
    Independent, ///< Each phase has the plane to itself: X = 1 − exp(−E).
    SharedArea,  ///< Each gains only what both have left: dX = (1 − X_A − X_B) dE.
};

/// X of each phase at the times, which must rise from 0. E is the area of all its discs, overlaps
/// and all.
PerSpecies<std::vector<double>> solveAvrami(const PerSpecies<AvramiPhase>& phases,
                                            Coupling coupling, const std::vector<double>& times);

} // namespace dimerlab
