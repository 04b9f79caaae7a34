#pragma once

#include "core/analysis/statistics.h"

#include <vector>

namespace dimerlab {

/// One event, with all that was at risk of it at that moment in each of two groups.
struct RiskSet {
    bool inExposedGroup = false;
    double exposed = 0;
    double unexposed = 0;
};

/// The rate in the exposed group over that in the other, by Mantel and Haenszel's estimator with
/// Greenland and Robins's variance. Only like moments are compared, so a rate that changes with
/// time does not bias it. Empty unless each group had an event while the other was at risk.
std::optional<Estimate> hazardRatio(const std::vector<RiskSet>& events);

} // namespace dimerlab
