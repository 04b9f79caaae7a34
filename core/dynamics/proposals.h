#pragma once

// Where a move tries to put something. Each proposal is as likely as its reverse.

#include "core/dynamics/moves.h"
#include "core/dynamics/random.h"

namespace dimerlab {

inline Orientation randomOrientation(RandomStream& random) {
    return static_cast<Orientation>(random.below(2));
}

inline Site randomSite(LatticeSize size, RandomStream& random) {
    return {random.below(size.width), random.below(size.height)};
}

inline constexpr std::array<Offset, 4> neighbourSteps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

inline Site randomNeighbour(LatticeSize size, Site site, RandomStream& random) {
    return size.shifted(site, neighbourSteps[random.below(neighbourSteps.size())]);
}

/// For the paper's three moves of a dimer that stays on the lattice.
inline Dimer randomDestination(LatticeSize size, MoveKind kind, Dimer dimer, RandomStream& random) {
    if (kind == MoveKind::Translate) {
        const Offset shift = randomOrientation(random) == Orientation::Horizontal
                                 ? Offset{1 + random.below(size.width - 1), 0}
                                 : Offset{0, 1 + random.below(size.height - 1)};
        dimer.anchor = size.shifted(dimer.anchor, shift);
    } else if (kind == MoveKind::Rotate) {
        const Rotation turn =
            rotationTable[static_cast<int>(dimer.orientation)][random.below(rotationCount)];
        dimer.anchor = size.shifted(dimer.anchor, turn.shift);
        dimer.orientation = turn.orientation;
    } else {
        dimer.anchor = randomSite(size, random);
    }
    return dimer;
}

} // namespace dimerlab
