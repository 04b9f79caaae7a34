#include "tests/support/reference_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string_view>

namespace dimerlab::test {
namespace {

constexpr int wallOwner = -2;
constexpr int impurityOwner = -3;

struct HalfDimer {
    int owner = -1;
    std::string_view faces; ///< East, north, west and south; `-` where the other half is.
};

bool labelsBond(Species species, char first, char second) {
    if (species == Species::A)
        return first == second;
    return (first == 'a' && second == 'a') || (first == 'b' && second == 'c') ||
           (first == 'c' && second == 'b');
}

double labelEnergy(const Conditions& conditions, Species species, char first, char second) {
    // The columns are aa, bb, cc, ab, bc, ca.
    constexpr std::array<std::array<int, 3>, 3> columns{{{0, 3, 5}, {3, 1, 4}, {5, 4, 2}}};
    const int column = columns.at(first - 'a').at(second - 'a');
    return conditions.extensions.energies.faces[species][column].value_or(
        labelsBond(species, first, second) ? conditions.epsilon[species] : 0);
}

int siteIndex(LatticeSize size, int x, int y) {
    return y % size.height * size.width + x % size.width;
}

std::array<int, 2> coveredSites(LatticeSize size, const Dimer& dimer) {
    const int up = dimer.orientation == Orientation::Vertical ? 1 : 0;
    const auto [x, y] = dimer.anchor;
    return {siteIndex(size, x, y), siteIndex(size, x + 1 - up, y + up)};
}

std::vector<HalfDimer> obstacleGrid(const Configuration& configuration,
                                    const Conditions& conditions) {
    std::vector<HalfDimer> grid(configuration.size.sites());
    for (const Patch& patch : conditions.extensions.walls.painted)
        for (int x = patch.first.x; x <= patch.last.x; ++x)
            for (int y = patch.first.y; y <= patch.last.y; ++y)
                grid[siteIndex(configuration.size, x, y)].owner = wallOwner;
    for (const Site site : configuration.impurities)
        grid[siteIndex(configuration.size, site.x, site.y)].owner = impurityOwner;
    return grid;
}

class Enumerator {
public:
    Enumerator(LatticeSize size, const Conditions& conditions, const std::vector<Site>& impurities)
        : conditions_(conditions), configuration_{size, {}} {
        if (conditions.extensions.impurities.motion == ImpurityMotion::Mobile)
            mobileImpurities_ = impurities.size();
        else
            configuration_.impurities = impurities;
        for (const HalfDimer& site : obstacleGrid(configuration_, conditions))
            taken_.push_back(site.owner != -1);
        for (const Species species : bothSpecies)
            sums_.clusters[species].resize(size.sites() / 2 + 1);
    }

    Enumeration run() {
        scatterFrom(0, mobileImpurities_);
        sums_.energy /= sums_.partitionSum;
        for (const Species species : bothSpecies) {
            sums_.density[species] /= sums_.partitionSum;
            for (double& count : sums_.clusters[species])
                count /= sums_.partitionSum;
        }
        return sums_;
    }

private:
    void scatterFrom(int first, std::size_t left) {
        if (left == 0)
            return fillFrom(0);
        for (int site = first; site < configuration_.size.sites(); ++site)
            if (!taken_[site]) {
                taken_[site] = true;
                configuration_.impurities.push_back(configuration_.size.site(site));
                scatterFrom(site + 1, left - 1);
                configuration_.impurities.pop_back();
                taken_[site] = false;
            }
    }

    void fillFrom(int site) {
        const LatticeSize size = configuration_.size;
        if (site == size.sites()) {
            weigh();
            return;
        }
        fillFrom(site + 1);
        for (const Orientation orientation : bothOrientations)
            for (const Species species : bothSpecies) {
                const Dimer dimer{{site % size.width, site / size.width}, species, orientation};
                const auto [first, second] = coveredSites(size, dimer);
                if (taken_[first] || taken_[second] || conditions_.mu[species] <= absentMu)
                    continue;
                taken_[first] = taken_[second] = true;
                configuration_.dimers.push_back(dimer);
                fillFrom(site + 1);
                configuration_.dimers.pop_back();
                taken_[first] = taken_[second] = false;
            }
    }

    void weigh() {
        const Transport& transport = conditions_.extensions.transport;
        if (transport.isClosed() && std::ssize(configuration_.dimers) !=
                                        transport.dimers[Species::A] + transport.dimers[Species::B])
            return;
        for (const Species species : bothSpecies)
            if (transport.isClosed() && transport.conversion == 0 &&
                std::ranges::count(configuration_.dimers, species, &Dimer::species) !=
                    transport.dimers[species])
                return;
        const Recount counted = recount(configuration_, conditions_);
        double exponent = -counted.energy;
        for (const Dimer& dimer : configuration_.dimers)
            exponent += conditions_.mu[dimer.species];
        const double weight = std::exp(exponent / conditions_.temperature);
        sums_.partitionSum += weight;
        sums_.energy += weight * counted.energy;
        for (const Species species : bothSpecies)
            for (const int size : counted.clusterSizes[species]) {
                sums_.clusters[species][size] += weight;
                sums_.density[species] += weight * 2 * size / configuration_.size.sites();
            }
    }

    Conditions conditions_;
    Configuration configuration_;
    std::size_t mobileImpurities_ = 0;
    std::vector<bool> taken_;
    Enumeration sums_;
};

} // namespace

Recount recount(const Configuration& configuration, const Conditions& conditions) {
    const LatticeSize size = configuration.size;
    const std::vector<Dimer>& dimers = configuration.dimers;
    Recount result;
    std::vector<HalfDimer> grid = obstacleGrid(configuration, conditions);
    for (int i = 0; i < std::ssize(dimers); ++i) {
        const bool vertical = dimers[i].orientation == Orientation::Vertical;
        const auto [first, second] = coveredSites(size, dimers[i]);
        result.overlaps = result.overlaps || grid[first].owner != -1 || grid[second].owner != -1;
        grid[first] = {i, vertical ? "c-ba" : "-bac"};
        grid[second] = {i, vertical ? "bac-" : "ac-b"};
    }

    std::vector<int> group(dimers.size());
    std::iota(group.begin(), group.end(), 0);
    for (int site = 0; site < size.sites(); ++site)
        for (const int north : {0, 1}) {
            const HalfDimer here = grid[site];
            const HalfDimer there =
                grid[siteIndex(size, site % size.width + 1 - north, site / size.width + north)];
            const auto [lower, higher] = std::minmax(here.owner, there.owner);
            if (higher < 0 || lower == -1 || lower == higher)
                continue;
            const Species species = dimers[higher].species;
            if (lower < 0 || species != dimers[lower].species) {
                const Extensions& extensions = conditions.extensions;
                result.energy += lower == wallOwner       ? extensions.walls.energy[species]
                                 : lower == impurityOwner ? extensions.impurities.energy[species]
                                                          : extensions.energies.contact;
                continue;
            }
            const double energy =
                labelEnergy(conditions, species, here.faces[north], there.faces[north + 2]);
            result.energy += energy;
            result.bonds[species] +=
                labelsBond(species, here.faces[north], there.faces[north + 2]) ? 1 : 0;
            if (energy != 0)
                std::ranges::replace(group, +group[here.owner], +group[there.owner]);
        }

    std::vector<int> members(dimers.size());
    for (const int leader : group)
        ++members[leader];
    for (std::size_t i = 0; i < dimers.size(); ++i)
        if (members[i] > 0)
            result.clusterSizes[dimers[i].species].push_back(members[i]);
    for (const Species species : bothSpecies)
        std::ranges::sort(result.clusterSizes[species]);
    return result;
}

Enumeration enumerate(LatticeSize size, const Conditions& conditions,
                      const std::vector<Site>& impurities) {
    return Enumerator(size, conditions, impurities).run();
}

} // namespace dimerlab::test
