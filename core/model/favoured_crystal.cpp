#include "core/model/favoured_crystal.h"

#include "core/model/crystal.h"
#include "core/model/winding.h"
#include "core/text/input_error.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace dimerlab {
namespace {

constexpr LatticeSize tileSize{Crystal::tileSide, Crystal::tileSide};

/// All that a pattern's energy depends on.
struct Contacts {
    int dimers = 0;
    std::array<int, allFacePairs.size()> faces{}; ///< By FacePair. Each contact has two.

    bool operator<(const Contacts& other) const {
        return std::tie(dimers, faces) < std::tie(other.dimers, other.faces);
    }

    [[nodiscard]] double energyPerDimer(const Conditions& conditions, Species species) const {
        double sum = 0;
        for (const FacePair pair : allFacePairs)
            sum += faces[static_cast<int>(pair)] * faceEnergy(conditions, species, pair);
        return sum / (2 * dimers);
    }
};

using Patterns = std::map<Contacts, std::vector<std::vector<Dimer>>>;

void collectPatterns(Lattice& tile, int index, Patterns& patterns) {
    if (index < tileSize.sites()) {
        for (const Orientation orientation : bothOrientations)
            if (const Dimer dimer{tileSize.site(index), Species::A, orientation};
                tile.fits(dimer)) {
                tile.insert(dimer);
                collectPatterns(tile, index + 1, patterns);
                tile.remove(dimer);
            }
        // Any pattern can be shifted and turned so that a horizontal dimer lies at the origin.
        if (index > 0)
            collectPatterns(tile, index + 1, patterns);
        return;
    }
    Contacts contacts{tile.count(Species::A), {}};
    for (const Dimer& dimer : tile.dimers(Species::A))
        for (const Face& face : faces(dimer.orientation))
            if (const auto touched =
                    tile.at(tileSize.shifted(dimer.anchor, face.cell + face.outward));
                CellCode::isDimer(touched))
                ++contacts.faces[static_cast<int>(touchingPair(face, touched))];
    patterns[contacts].push_back(tile.dimers(Species::A));
}

const Patterns& allPatterns() {
    static const Patterns patterns = [] {
        Patterns found;
        Lattice tile(tileSize);
        collectPatterns(tile, 0, found);
        return found;
    }();
    return patterns;
}

std::string_view patternName(const Contacts& contacts) {
    const auto count = [&](FacePair pair) { return contacts.faces[static_cast<int>(pair)]; };
    if (2 * contacts.dimers < tileSize.sites())
        return "an open network";
    if (count(FacePair::AA) == 2 * contacts.dimers && count(FacePair::BC) == 0)
        return "bricks";
    if (count(FacePair::AA) == 2 * contacts.dimers && count(FacePair::BC) == 4 * contacts.dimers)
        return "stacks";
    if (count(FacePair::AA) == 0 && count(FacePair::BC) == 0)
        return "herringbone";
    if (count(FacePair::AA) == 0 && count(FacePair::BC) == 2 * contacts.dimers)
        return "basket weave";
    return "a mixed weave";
}

/// The first of the patterns whose bonds hold it together in both directions.
std::optional<Configuration> firstCoherent(const std::vector<std::vector<Dimer>>& patterns,
                                           const ContactTable& table, Species species) {
    for (const std::vector<Dimer>& pattern : patterns) {
        Configuration tile{tileSize, pattern};
        for (Dimer& dimer : tile.dimers)
            dimer.species = species;
        const Lattice lattice(tile);
        if (std::ranges::all_of(tile.dimers, [&](const Dimer& dimer) {
                return windingsOf(lattice, dimer, table) == Winding::BothWays;
            }))
            return tile;
    }
    return std::nullopt;
}

} // namespace

Crystal favouredCrystal(const Conditions& conditions, Species species) {
    if (!conditions.extensions.energies.editsFacesOf(species))
        return {crystalSlab(tileSize, species, tileSize.width), 3 * conditions.epsilon[species],
                species == Species::A ? "bricks" : "stacks"};

    const std::string none = std::string(species == Species::A ? "red" : "green") +
                             " has no crystal with these face energies: ";
    double least = 0;
    for (const auto& [contacts, patterns] : allPatterns())
        least = std::min(least, contacts.energyPerDimer(conditions, species));
    if (least == 0)
        throw InputError(none + "nothing binds its dimers together");

    constexpr double rounding = 1e-9;
    const ContactTable table(conditions);
    std::vector<Crystal> best;
    for (const auto& [contacts, patterns] : allPatterns())
        if (contacts.energyPerDimer(conditions, species) <= least * (1 - rounding))
            if (auto tile = firstCoherent(patterns, table, species))
                best.push_back({*std::move(tile), least, patternName(contacts)});
    if (best.empty())
        throw InputError(none + "its bonds make only chains or clumps");
    if (best.size() > 1)
        throw InputError(none + "several patterns have the same energy");
    return best.front();
}

std::optional<std::string> whyNoCrystal(const Conditions& conditions, Species species) {
    try {
        favouredCrystal(conditions, species);
        return std::nullopt;
    } catch (const InputError& error) {
        return error.what();
    }
}

} // namespace dimerlab
