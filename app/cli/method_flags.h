#pragma once

#include "app/cli/command.h"
#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/race.h"
#include "core/sampling/rate.h"

/// The flags that set each method's options, for its own command and for `sweep`.
namespace dimerlab::cli {

std::vector<Flag> barrierFlags();
BarrierOptions barrierOptionsOf(const Arguments& arguments);

std::vector<Flag> rateFlags();
RateOptions rateOptionsOf(const Arguments& arguments);

std::vector<Flag> coexistFlags();
CoexistenceOptions coexistOptionsOf(const Arguments& arguments);

std::vector<Flag> raceFlags();
RaceOptions raceOptionsOf(const Arguments& arguments);

} // namespace dimerlab::cli
