#pragma once

#include "core/analysis/statistics.h"

#include <vector>

namespace dimerlab {

struct TrialCounts {
    double x = 0;
    int successes = 0;
    int trials = 0;
};

/// Where the chance of success rises through one half, from the logistic curve of greatest
/// likelihood. Empty if the trials do not show a gradual rise within their range of x.
std::optional<Estimate> logisticMidpoint(const std::vector<TrialCounts>& points);

} // namespace dimerlab
