#include "core/analysis/shares.h"

#include "core/analysis/estimate_text.h"
#include "core/text/text.h"

namespace dimerlab {

Credible shareInterval(const CrystalCounts& counts) {
    return inferShareOfA(counts, 0.95);
}

std::string shareText(const CrystalCounts& counts) {
    const Credible interval = shareInterval(counts);
    const auto red = static_cast<double>(counts[Species::A]);
    const double share = red / (red + static_cast<double>(counts[Species::B]));
    return percentText({share, {}}) + " (" + formatGrouped(std::floor(100 * interval.low)) +
           " to " + formatGrouped(std::ceil(100 * interval.high)) + ')';
}

} // namespace dimerlab
