#pragma once

#include "core/sampling/job.h"

namespace dimerlab {

enum class SlabFate : std::uint8_t { Grew, Shrank, RivalNucleated, Undecided };

/// One run of a box whose left half starts as the species' crystal, until the slab has gained or
/// lost `margin` dimers. Throws Stopped.
SlabFate runSlab(const Parameters& box, Species species, int margin, Recipe recipe, const Job& job,
                 StreamKey key);

} // namespace dimerlab
