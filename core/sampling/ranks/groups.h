#pragma once

#include "core/sampling/ranks/link.h"
#include "core/sampling/side_by_side.h"

namespace dimerlab::ranks {

/// One round, which every rank takes part in. The lead deals the studies to groups of workers by
/// a Roster, and each group is a Team of its own. No group ever waits for another.
Outcome runInGroups(Link& link, Studies& studies, int threads, EngineChoice engine);

} // namespace dimerlab::ranks
