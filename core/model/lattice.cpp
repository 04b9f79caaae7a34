#include "core/model/lattice.h"

#include "core/model/input_error.h"

#include <string>

namespace dimerlab {

Lattice::Lattice(LatticeSize size) : size_(size), cells_(size.sites()), slots_(size.sites()) {
    // Room for a full lattice, so that no move allocates.
    for (const Species species : bothSpecies)
        dimers_[species].reserve(size.sites() / 2);
}

Lattice::Lattice(const Configuration& configuration) : Lattice(configuration.size) {
    for (const Dimer& dimer : configuration.dimers) {
        const bool inside = size_.contains(dimer.anchor);
        if (!inside || !fits(dimer))
            throw InputError("the dimer at (" + std::to_string(dimer.anchor.x) + ", " +
                             std::to_string(dimer.anchor.y) + ") " +
                             (inside ? "overlaps another" : "lies outside the lattice"));
        insert(dimer);
    }
}

Configuration Lattice::configuration() const {
    Configuration result{size_, dimers_[Species::A]};
    result.dimers.insert(result.dimers.end(), dimers_[Species::B].begin(),
                         dimers_[Species::B].end());
    return result;
}

std::optional<Dimer> Lattice::dimerAt(Site site) const {
    const Code code = cells_[size_.index(site)];
    if (code == emptyCode)
        return std::nullopt;
    const auto orientation =
        (code & verticalBit) != 0 ? Orientation::Vertical : Orientation::Horizontal;
    return Dimer{(code & tailBit) != 0 ? size_.shifted(site, -axis(orientation)) : site,
                 (code & speciesBit) != 0 ? Species::B : Species::A, orientation};
}

double Lattice::energy(const PerSpecies<double>& epsilon) const {
    double total = 0;
    for (const Species species : bothSpecies) {
        int bondEnds = 0;
        for (const Dimer& dimer : dimers_[species])
            bondEnds += bonds(dimer);
        total += epsilon[species] * bondEnds / 2;
    }
    return total;
}

void Lattice::insert(const Dimer& dimer) {
    dimers_[dimer.species].push_back(dimer);
    setDown(dimer, count(dimer.species) - 1);
}

void Lattice::remove(Dimer dimer) {
    std::vector<Dimer>& list = dimers_[dimer.species];
    setDown(Dimer(list.back()), slot(dimer));
    list.pop_back();
    lift(dimer);
}

} // namespace dimerlab
