#include "core/dynamics/moves.h"

#include <cmath>

namespace dimerlab {

double exchangeChance(const Conditions& conditions, MoveKind kind, Species species, double energy) {
    // In this form w / (1 + w) and 1 / (1 + w) stay finite when w overflows.
    const double logW = (conditions.mu[species] - energy) / conditions.temperature;
    return 1 / (1 + std::exp(kind == MoveKind::Insert ? -logW : logW));
}

double displacementChance(const Conditions& conditions, double energyGained) {
    return energyGained <= 0 ? 1 : std::exp(-energyGained / conditions.temperature);
}

PerSpecies<Acceptance> acceptanceTables(const Conditions& conditions) {
    PerSpecies<Acceptance> tables;
    for (const Species species : bothSpecies) {
        Acceptance& table = tables[species];
        const double epsilon = conditions.epsilon[species];
        for (int bonds = 0; bonds <= facesPerDimer; ++bonds) {
            table.insert[bonds] =
                exchangeChance(conditions, MoveKind::Insert, species, bonds * epsilon);
            table.remove[bonds] =
                exchangeChance(conditions, MoveKind::Remove, species, bonds * epsilon);
        }
        for (int gained = -facesPerDimer; gained <= facesPerDimer; ++gained)
            table.displace[gained + facesPerDimer] =
                displacementChance(conditions, gained * epsilon);
    }
    return tables;
}

} // namespace dimerlab
