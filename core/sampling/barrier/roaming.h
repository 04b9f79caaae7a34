#pragma once

// F(λ) under an extension. Where a nucleus lies, which way it is turned and what it has taken in
// all matter then, and a large one cannot change them. So the ladder has one window, from size 1
// up, and its nuclei dissolve and start again elsewhere, each place with its true weight.

#include "core/sampling/barrier/ladder.h"

namespace dimerlab {

/// An empty lattice with the seed's impurities, and one lone dimer as its nucleus. That is missing
/// if no dimer fits.
Walker loneWalker(const Parameters& parameters);

/// By detailed balance, F(λ + 1) − F(λ) = ln(rate down at λ + 1 / rate up at λ). Errors come from
/// resampled replicas.
BarrierCurve analyseRoaming(const std::vector<Replica>& replicas, StreamKey key);

/// Gives a ladder without windows its first, and otherwise samples it further. It is made longer
/// first, up to `limit`, if `extends`.
void stepRoaming(Ladder& ladder, const Parameters& parameters, bool extends, int limit,
                 StreamKey key, const Job& job);

/// Whether most nuclei of the last size go on to grow, where a pore or a trap might hold them.
bool growsOnFromLastSize(const Ladder& ladder, const Parameters& parameters, StreamKey key,
                         const Job& job);

/// Up to a dozen equilibrium states from one walk, whose nuclei have each size about in proportion
/// to `chances`, which begin at size 1. They lie about `spacing` moves of the rim apart, and so are
/// correlated. Those of different calls are independent.
std::vector<Walker> drawRoamingNuclei(const Conditions& conditions, const Ladder& ladder,
                                      const std::vector<double>& chances, double spacing,
                                      StreamKey key, const std::stop_token& stop);

} // namespace dimerlab
