#pragma once

// What counts can tell at the ends of their range, where a symmetric error would mislead.

#include "core/analysis/inference.h"

#include <string>

namespace dimerlab {

/// The first count's share of both. The interval holds the true share with 95% credibility.
Credible shareInterval(const CrystalCounts& counts);

/// The successes and the failures.
inline CrystalCounts countsOfShare(double share, int trials) {
    const std::int64_t successes = std::llround(share * trials);
    return {{successes, trials - successes}};
}

/// "82% (70 to 91)". There must be a count.
std::string shareText(const CrystalCounts& counts);

/// Where no event was seen, fewer than this many were to be expected, with 95% confidence.
inline constexpr double mostUnseenEvents = 3;

} // namespace dimerlab
