#pragma once

// What typical nuclei and their solution are made of. These means are the slopes of F in μ, ε and
// 1/T for a forecast, and the values from which the terms of q in crossing.h are measured.

#include "core/sampling/barrier/ladder.h"

namespace dimerlab {

/// The mean rim of a nucleus, fitted to a ladder's walkers: 6 + a (√λ − 1) + b (λ − 1) free faces.
class TypicalNucleus {
public:
    TypicalNucleus() = default;
    explicit TypicalNucleus(const Ladder& ladder);

    /// A ladder that roams has no large walkers to fit it to.
    [[nodiscard]] bool isKnown() const { return isKnown_; }
    [[nodiscard]] double freeFaces(double size) const;
    [[nodiscard]] double bonds(double size) const {
        return (facesPerDimer * size - freeFaces(size)) / 2;
    }
    /// The sites that it takes from the solution: its own, and a strip in which dimers fit less.
    [[nodiscard]] double area(double size) const { return 2 * size + freeFaces(size) / 4; }

private:
    bool isKnown_ = false;
    double perRootOfSize_ = 0;
    double perDimer_ = 0;
};

/// One species' share of the solution, per site.
struct Solute {
    double dimers = 0;
    double lone = 0; ///< N(1)
    double bonds = 0;

    void serialize(auto& archive) { archive(dimers, lone, bonds); }
};

/// A solution in equilibrium, with the sums of all its readings so far.
struct SampledSolution {
    Walker walker; ///< Its nucleus is one lone dimer.
    PerSpecies<Solute> sums;
    double readings = 0;

    /// Goes on for long enough to forget all but its largest clusters.
    void stir(const Conditions& conditions, StreamKey key, const std::stop_token& stop);

    void serialize(auto& archive) { archive(walker, sums, readings); }
};

PerSpecies<Solute> meanSolutes(const std::vector<SampledSolution>& solutions);

} // namespace dimerlab
