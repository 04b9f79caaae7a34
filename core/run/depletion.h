#pragma once

// Where the solution is poorer than its reservoir. One lattice holds far too few dissolved dimers
// to show that, so they are averaged over neighbouring sites and over the recent past.

#include "core/run/lattice_frame.h"

#include <deque>
#include <optional>

namespace dimerlab {

/// Each shade of Ground stands for this much less than the reservoir has. A closed system has no
/// reservoir, and its whole solution takes that place.
inline constexpr int depletionPercentPerShade = 10;

/// The stretch of time that the average reaches back over, and the readings that it needs.
struct DepletionMemory {
    DepletionMemory(const Parameters& parameters, Species species);

    double span;
    double step; ///< Between readings. More of them would only repeat each other.
};

/// What a legend says of a lattice's shades.
struct DepletionNote {
    Species species = Species::A;
    bool known = false; ///< Too few readings would show only noise, so nothing is shaded.

    bool operator==(const DepletionNote&) const = default;
};

/// A shade for each site. Empty if it is not known.
struct DepletionMap {
    std::vector<Ground> shades;

    /// Leaves walls, crystals and the reservoir as they are.
    void shade(LatticeFrame& lattice) const;
};

/// The recent solution of one run, counted in coarse cells. Dimers are dissolved while their
/// cluster is small.
class SolutionHistory {
public:
    /// Lattices must come in order of time, and have one size.
    void read(const LatticeFrame& lattice, double time);
    void forgetBefore(double time);
    [[nodiscard]] std::optional<double> lastTime() const;

    /// The lattice is that of the present, and gives the walls and the reservoir. A deficit
    /// within three standard errors of none is not shaded.
    [[nodiscard]] DepletionMap map(const LatticeFrame& lattice, double now, Species species,
                                   const DepletionMemory& memory) const;

private:
    struct Reading {
        double time = 0;
        std::vector<float> sites; ///< In each cell, those that belong to the solution.
        PerSpecies<std::vector<float>> covered;
    };

    std::deque<Reading> readings_;
};

} // namespace dimerlab
