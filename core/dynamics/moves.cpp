#include "core/dynamics/moves.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {

PerSpecies<Acceptance> acceptanceTables(const Conditions& conditions) {
    PerSpecies<Acceptance> tables;
    for (const Species species : bothSpecies) {
        Acceptance& table = tables[species];
        const double epsilon = conditions.epsilon[species];
        for (int bonds = 0; bonds <= facesPerDimer; ++bonds) {
            // In this form w / (1 + w) and 1 / (1 + w) stay finite when w overflows.
            const double logW = (conditions.mu[species] - bonds * epsilon) / conditions.temperature;
            table.insert[bonds] = 1 / (1 + std::exp(-logW));
            table.remove[bonds] = 1 / (1 + std::exp(logW));
        }
        for (int gained = -facesPerDimer; gained <= facesPerDimer; ++gained)
            table.displace[gained + facesPerDimer] =
                std::min(1.0, std::exp(-gained * epsilon / conditions.temperature));
    }
    return tables;
}

} // namespace dimerlab
