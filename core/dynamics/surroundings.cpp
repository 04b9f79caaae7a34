#include "core/dynamics/surroundings.h"

#include "core/model/feasibility.h"

#include <algorithm>
#include <numeric>

namespace dimerlab {
namespace {

/// std::shuffle may differ between libraries, and a run must not.
template <class T>
void shuffleWith(std::vector<T>& items, StreamKey key) {
    RandomStream random(key);
    for (int i = static_cast<int>(items.size()); i > 1; --i)
        std::swap(items[i - 1], items[random.below(i)]);
}

std::vector<int> shuffledIndices(int count, StreamKey key) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    shuffleWith(indices, key);
    return indices;
}

void shedLeastBound(Lattice& lattice, const ContactTable& table, Species species, int kept) {
    std::vector<Dimer> dimers = lattice.dimers(species);
    std::ranges::stable_sort(
        dimers, {}, [&](const Dimer& dimer) { return lattice.bindingEnergy(dimer, table); });
    for (; std::ssize(dimers) > kept; dimers.pop_back())
        lattice.remove(dimers.back());
}

/// With conversion only the sum is fixed. The least bound of either colour then go, and what is
/// missing comes in the proportions that were set.
PerSpecies<int> numbersWantedOn(const Lattice& lattice, const Conditions& conditions) {
    const Transport& transport = conditions.extensions.transport;
    if (!transport.converts() || transport.totalDimers() == 0)
        return transport.dimers;
    std::vector<Dimer> dimers = lattice.configuration().dimers;
    const ContactTable table(conditions);
    std::ranges::stable_sort(
        dimers, {}, [&](const Dimer& dimer) { return lattice.bindingEnergy(dimer, table); });
    dimers.resize(std::min<std::size_t>(dimers.size(), transport.totalDimers()));
    const std::int64_t missing = transport.totalDimers() - std::ssize(dimers);
    const auto red =
        static_cast<int>(std::ranges::count(dimers, Species::A, &Dimer::species) +
                         missing * transport.dimers[Species::A] / transport.totalDimers());
    return {{red, transport.totalDimers() - red}};
}

} // namespace

Surroundings::Surroundings(const Conditions& conditions, LatticeSize size)
    : conditions_(conditions) {
    if (!conditions.extensions.changeEquilibrium())
        return;
    walls_ = wallRegion(conditions.extensions.walls, size);
    wallSites_ = walls_->sites();
    impurities_ = impurityCount(conditions.extensions.impurities, *walls_);
}

bool Surroundings::allow(const Configuration& configuration) const {
    if (configuration.impurities.size() != impurities_)
        return false;
    if (!walls_)
        return true;
    PerSpecies<int> counts;
    for (const Dimer& dimer : configuration.dimers) {
        if (walls_->overlaps(dimer))
            return false;
        ++counts[dimer.species];
    }
    const Transport& transport = conditions_.extensions.transport;
    const bool numbersFit = transport.converts()
                                ? std::ssize(configuration.dimers) == transport.totalDimers()
                                : counts == transport.dimers;
    return (!transport.isClosed() || numbersFit) &&
           std::ranges::none_of(configuration.impurities,
                                [this](Site site) { return walls_->has(site); });
}

Configuration Surroundings::conformed(const EngineState& state) const {
    Configuration configuration = state.configuration;
    if (allow(configuration))
        return configuration;
    if (!walls_) {
        configuration.impurities.clear();
        return configuration;
    }
    const StreamKey key = state.stream.child("surroundings").child(state.moves);
    placeImpurities(configuration, key.child("impurities"));
    if (!conditions_.extensions.transport.isClosed())
        return configuration;
    Lattice lattice(configuration, conditions_.extensions.walls);
    return settleNumbers(lattice, key.child("dimers")) ? lattice.configuration() : packed(key);
}

void Surroundings::placeImpurities(Configuration& configuration, StreamKey key) const {
    const LatticeSize size = configuration.size;
    Region taken = walls_.value();
    std::vector<Site>& impurities = configuration.impurities;
    std::erase_if(impurities, [&taken](Site site) { return taken.has(site); });
    impurities.resize(std::min(impurities.size(), impurities_));
    for (const Site site : impurities)
        taken.add({site, site});
    for (RandomStream random(key); impurities.size() < impurities_;)
        if (const Site site = size.site(random.below(size.sites())); !taken.has(site)) {
            taken.add({site, site});
            impurities.push_back(site);
        }
    std::erase_if(configuration.dimers,
                  [&taken](const Dimer& dimer) { return taken.overlaps(dimer); });
}

/// False if random placing jams first, which it does near nine tenths of the free sites.
bool Surroundings::settleNumbers(Lattice& lattice, StreamKey key) const {
    const PerSpecies<int> wanted = numbersWantedOn(lattice, conditions_);
    PerSpecies<int> missing;
    for (const Species species : bothSpecies) {
        if (lattice.count(species) > wanted[species])
            shedLeastBound(lattice, ContactTable(conditions_), species, wanted[species]);
        missing[species] = wanted[species] - lattice.count(species);
    }
    const auto total = [&missing] { return missing[Species::A] + missing[Species::B]; };
    if (total() == 0)
        return true;

    RandomStream random(key.child("species"));
    for (const int place : shuffledIndices(2 * lattice.size().sites(), key)) {
        const Species species =
            random.below(total()) < missing[Species::A] ? Species::A : Species::B;
        const Dimer dimer{lattice.size().site(place / 2), species,
                          static_cast<Orientation>(place % 2)};
        if (!lattice.fits(dimer))
            continue;
        lattice.insert(dimer);
        --missing[species];
        if (total() == 0)
            return true;
    }
    return false;
}

/// Starts afresh from a close packing, in which the numbers are known to fit.
Configuration Surroundings::packed(StreamKey key) const {
    const PerSpecies<int>& wanted = conditions_.extensions.transport.dimers;
    const LatticeSize size = walls_.value().size();
    Configuration configuration{size, closePacking(walls_.value())};
    shuffleWith(configuration.dimers, key.child("packing"));
    configuration.dimers.resize(wanted[Species::A] + wanted[Species::B]);
    for (int i = 0; i < wanted[Species::B]; ++i)
        configuration.dimers[i].species = Species::B;

    Lattice lattice(configuration, conditions_.extensions.walls);
    for (const int index : shuffledIndices(size.sites(), key.child("gaps")))
        if (lattice.impurities().size() < impurities_ &&
            lattice.at(size.site(index)) == CellCode::empty)
            lattice.addImpurity(size.site(index));
    return lattice.configuration();
}

} // namespace dimerlab
