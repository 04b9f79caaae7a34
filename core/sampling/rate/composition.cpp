#include "core/sampling/rate/composition.h"

#include "core/analysis/linear_algebra.h"
#include "core/sampling/barrier/nucleus_shape.h"
#include "core/sampling/barrier/tagged_nucleus.h"

#include <cmath>

namespace dimerlab {
namespace {

void addReading(Solute& sums, const Lattice& lattice, const Conditions& conditions, Species species,
                RandomStream& random) {
    const LatticeSize size = lattice.size();
    const ContactTable contacts(conditions);
    const auto bondsOf = [&](const Dimer& dimer) {
        int bonds = 0;
        lattice.forEachBond(dimer, contacts, [&bonds](const Dimer&, Offset /*step*/) { ++bonds; });
        return bonds;
    };
    for (const Dimer& dimer : lattice.dimers(species))
        sums.bonds += bondsOf(dimer) / 2.0 / size.sites();
    sums.dimers += static_cast<double>(lattice.count(species)) / size.sites();

    // Widom's test insertions: N(1) = 2 ⟨exp((μ − e) / T) where a dimer fits without a bond⟩.
    // That is far more precise than a count of lone dimers, however few there are.
    // A few places beside a wall or an impurity can hold many of them, and need more tests.
    const int tests = conditions.extensions.changeEquilibrium() ? 4000 : 1000;
    const double unbound = std::exp(conditions.mu[species] / conditions.temperature);
    for (int test = 0; test < tests; ++test) {
        const Dimer dimer{{random.below(size.width), random.below(size.height)},
                          species,
                          bothOrientations.at(test % 2)};
        if (!lattice.fits(dimer) || bondsOf(dimer) > 0)
            continue;
        const double energy = lattice.bindingEnergy(dimer, contacts);
        sums.lone +=
            2 *
            (energy == 0 ? unbound
                         : std::exp((conditions.mu[species] - energy) / conditions.temperature)) /
            tests;
    }
}

} // namespace

TypicalNucleus::TypicalNucleus(const Ladder& ladder) {
    if (ladder.roams())
        return;
    Matrix rows;
    std::vector<double> extraFaces;
    for (const SampledWindow& sampled : ladder.windows)
        for (const Replica& replica : sampled.replicas) {
            const auto size = static_cast<double>(replica.walker.nucleus.size());
            rows.push_back({std::sqrt(size) - 1, size - 1});
            extraFaces.push_back(shapeOf(replica.walker, ladder.species).freeFaces - facesPerDimer);
        }
    if (rows.empty())
        return;
    const std::vector<double> terms = leastSquares(rows, extraFaces);
    perRootOfSize_ = terms[0];
    perDimer_ = terms[1];
    isKnown_ = true;
}

double TypicalNucleus::freeFaces(double size) const {
    return facesPerDimer + perRootOfSize_ * (std::sqrt(size) - 1) + perDimer_ * (size - 1);
}

void SampledSolution::stir(const Conditions& conditions, StreamKey key,
                           const std::stop_token& stop) {
    const UmbrellaWindow lone{Species::A, 1, {0}};
    TaggedNucleus tagged(conditions, lone, walker, stop);
    RandomStream random(key);
    WindowTally unused;
    const int sweep = std::max(walker.configuration.size.sites(), 5000);
    for (int round = readings == 0 ? -15 : 0; round < 5; ++round) {
        tagged.stirSolution(sweep, random, unused);
        if (round < 0)
            continue;
        for (const Species species : bothSpecies)
            addReading(sums[species], tagged.solution(), conditions, species, random);
        ++readings;
    }
    walker = tagged.walker();
}

PerSpecies<Solute> meanSolutes(const std::vector<SampledSolution>& solutions) {
    PerSpecies<Solute> means;
    for (const SampledSolution& solution : solutions)
        for (const Species species : bothSpecies) {
            const double weight = 1 / (solution.readings * static_cast<double>(solutions.size()));
            means[species].dimers += weight * solution.sums[species].dimers;
            means[species].lone += weight * solution.sums[species].lone;
            means[species].bonds += weight * solution.sums[species].bonds;
        }
    return means;
}

} // namespace dimerlab
