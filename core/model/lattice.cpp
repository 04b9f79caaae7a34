#include "core/model/lattice.h"

#include "core/model/regions.h"
#include "core/text/input_error.h"

#include <string>

namespace dimerlab {

Lattice::Lattice(LatticeSize size) : size_(size), cells_(size.sites()), slots_(size.sites()) {
    // Room for a full lattice, so that no move allocates.
    for (const Species species : bothSpecies)
        dimers_[species].reserve(size.sites() / 2);
}

Lattice::Lattice(const Configuration& configuration) : Lattice(configuration.size) {
    assign(configuration);
}

Lattice::Lattice(const Configuration& configuration, const Walls& walls)
    : Lattice(configuration.size) {
    if (walls.any())
        for (const Site site : wallRegion(walls, size_).sites())
            addWall(site);
    assign(configuration);
}

void Lattice::assign(const Configuration& configuration) {
    for (std::vector<Dimer>& list : dimers_.values) {
        for (const Dimer& dimer : list)
            lift(dimer);
        list.clear();
    }
    for (const Site site : std::exchange(impurities_, {}))
        cells_[size_.index(site)] = CellCode::empty;

    const auto require = [this](const char* what, Site first, Site end) {
        const bool inside = size_.contains(first);
        if (inside && at(end) == CellCode::empty)
            return;
        const char* const fault = !inside                     ? "lies outside the lattice"
                                  : at(end) == CellCode::wall ? "overlaps a wall"
                                                              : "overlaps another";
        throw InputError(std::string(what) + " at (" + std::to_string(first.x) + ", " +
                         std::to_string(first.y) + ") " + fault);
    };
    for (const Dimer& dimer : configuration.dimers) {
        require("the dimer", dimer.anchor, dimer.anchor);
        require("the dimer", dimer.anchor, size_.tail(dimer));
        insert(dimer);
    }
    for (const Site site : configuration.impurities) {
        require("the impurity", site, site);
        addImpurity(site);
    }
}

Configuration Lattice::configuration() const {
    Configuration result{size_, dimers_[Species::A], impurities_};
    result.dimers.insert(result.dimers.end(), dimers_[Species::B].begin(),
                         dimers_[Species::B].end());
    return result;
}

std::optional<Dimer> Lattice::dimerAt(Site site) const {
    const Code code = at(site);
    if (!CellCode::isDimer(code))
        return std::nullopt;
    const Orientation orientation = CellCode::orientation(code);
    return Dimer{CellCode::isTail(code) ? size_.shifted(site, -axis(orientation)) : site,
                 CellCode::species(code), orientation};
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
