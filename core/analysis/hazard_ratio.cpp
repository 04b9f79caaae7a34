#include "core/analysis/hazard_ratio.h"

namespace dimerlab {

std::optional<Estimate> hazardRatio(const std::vector<RiskSet>& events) {
    double above = 0;
    double below = 0;
    double information = 0;
    for (const RiskSet& event : events) {
        const double total = event.exposed + event.unexposed;
        if (event.inExposedGroup)
            above += event.unexposed / total;
        else
            below += event.exposed / total;
        information += event.exposed * event.unexposed / (total * total);
    }
    if (above == 0 || below == 0)
        return std::nullopt;
    const double ratio = above / below;
    return Estimate{ratio, ratio * std::sqrt(information / (above * below))};
}

} // namespace dimerlab
