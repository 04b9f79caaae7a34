#pragma once

// The installed library: parameters, the engine and the sampling methods. These headers and those
// they include are installed, so they may use no library but the standard one.

#include "core/dynamics/engine.h"
#include "core/model/parameter_specs.h"
#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/density.h"
#include "core/sampling/race.h"
#include "core/sampling/rate.h"
#include "core/text/input_error.h"
#include "core/version.h"
