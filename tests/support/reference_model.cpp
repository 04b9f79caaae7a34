#include "tests/support/reference_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string_view>

namespace dimerlab::test {
namespace {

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

int siteIndex(LatticeSize size, int x, int y) {
    return y % size.height * size.width + x % size.width;
}

std::array<int, 2> coveredSites(LatticeSize size, const Dimer& dimer) {
    const int up = dimer.orientation == Orientation::Vertical ? 1 : 0;
    const auto [x, y] = dimer.anchor;
    return {siteIndex(size, x, y), siteIndex(size, x + 1 - up, y + up)};
}

class Enumerator {
public:
    Enumerator(LatticeSize size, const Conditions& conditions)
        : conditions_(conditions), configuration_{size, {}}, taken_(size.sites()) {
        for (const Species species : bothSpecies)
            sums_.clusters[species].resize(size.sites() / 2 + 1);
    }

    Enumeration run() {
        fillFrom(0);
        for (const Species species : bothSpecies) {
            sums_.density[species] /= sums_.partitionSum;
            for (double& count : sums_.clusters[species])
                count /= sums_.partitionSum;
        }
        return sums_;
    }

private:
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
        const Recount counted = recount(configuration_, conditions_);
        double exponent = 0;
        for (const Species species : bothSpecies)
            exponent -= counted.bonds[species] * conditions_.epsilon[species];
        for (const Dimer& dimer : configuration_.dimers)
            exponent += conditions_.mu[dimer.species];
        const double weight = std::exp(exponent / conditions_.temperature);
        sums_.partitionSum += weight;
        for (const Species species : bothSpecies)
            for (const int size : counted.clusterSizes[species]) {
                sums_.clusters[species][size] += weight;
                sums_.density[species] += weight * 2 * size / configuration_.size.sites();
            }
    }

    Conditions conditions_;
    Configuration configuration_;
    std::vector<bool> taken_;
    Enumeration sums_;
};

} // namespace

Recount recount(const Configuration& configuration, const Conditions& conditions) {
    const LatticeSize size = configuration.size;
    const std::vector<Dimer>& dimers = configuration.dimers;
    Recount result;
    std::vector<HalfDimer> grid(size.sites());
    for (int i = 0; i < std::ssize(dimers); ++i) {
        const bool vertical = dimers[i].orientation == Orientation::Vertical;
        const auto [first, second] = coveredSites(size, dimers[i]);
        result.overlaps = result.overlaps || grid[first].owner >= 0 || grid[second].owner >= 0;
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
            if (here.owner < 0 || there.owner < 0 || here.owner == there.owner)
                continue;
            const Species species = dimers[here.owner].species;
            if (species != dimers[there.owner].species ||
                !labelsBond(species, here.faces[north], there.faces[north + 2]))
                continue;
            ++result.bonds[species];
            if (conditions.epsilon[species] != 0)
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

Enumeration enumerate(LatticeSize size, const Conditions& conditions) {
    return Enumerator(size, conditions).run();
}

} // namespace dimerlab::test
