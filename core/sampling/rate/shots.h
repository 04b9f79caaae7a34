#pragma once

// Short runs of the true dynamics through an equilibrium nucleus.

#include "core/sampling/barrier/ladder.h"

namespace dimerlab {

/// An equilibrium state on the solution's lattice, with a nucleus of `size` dimers or one more or
/// fewer, each equally likely. It starts from the ladder's walker of about that size, and is for
/// the paper's model. With a ladder that roams, use drawRoamingNuclei.
Walker drawNucleus(const Conditions& conditions, const Ladder& ladder, int size,
                   const Configuration& solution, StreamKey key, const std::stop_token& stop);

/// The followed nucleus at one moment. All is zero once it has dissolved.
struct Reading {
    int size = 0;
    int freeFaces = 0;
    int dissolved = 0; ///< The dimers of its species that are not in it.
};

struct PathPlan {
    int readings = 0;
    std::uint64_t movesApart = 0;
    /// A shot that leaves these sizes is taken never to come back, and its last reading repeats.
    int smallest = 0;
    int largest = 0;
};

/// A path that passes through the state at a random one of its readings. Every move keeps detailed
/// balance, so a second shot, read backward, serves as the past.
std::vector<Reading> shootThrough(const Conditions& conditions, const Walker& state,
                                  Species species, const PathPlan& plan, Engine& engine,
                                  StreamKey key, const std::stop_token& stop);

} // namespace dimerlab
