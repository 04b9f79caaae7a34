#pragma once

#include "core/sampling/ranks/link.h"

namespace dimerlab::ranks {

/// One round, which every rank takes part in. Each runs calls side by side on its own threads, and
/// asks the lead for the next. Progress, checkpoints and results go back to the lead as messages.
Outcome runDealtCalls(Link& link, IndependentCalls& calls, int threads, EngineChoice engine);

} // namespace dimerlab::ranks
