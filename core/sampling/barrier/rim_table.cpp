#include "core/sampling/barrier/rim_table.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace dimerlab {
namespace {

using Ring = RimTable::Ring;

/// Of a horizontal dimer. Red has only six neighbours, so two come twice.
constexpr Ring ringOf(Species species) {
    return species == Species::A
               ? Ring{{{2, 0}, {2, 0}, {1, 1}, {-1, 1}, {-2, 0}, {-2, 0}, {-1, -1}, {1, -1}}}
               : Ring{{{2, 0}, {2, 1}, {0, 1}, {-2, 1}, {-2, 0}, {-2, -1}, {0, -1}, {2, -1}}};
}

constexpr std::array<bool, 256> arcTableOf(Species species) {
    const BondPartners& partners = bondPartners(species, Orientation::Horizontal);
    const Ring ring = ringOf(species);
    std::array<bool, 256> table{};
    for (unsigned taken = 0; taken < table.size(); ++taken) {
        const int gap = std::countr_one(taken);
        int arcs = 0;
        bool counted = false;
        for (int step = 0; step < 8; ++step) {
            const int place = (gap + step) % 8;
            if ((taken >> place & 1) == 0)
                counted = false;
            else if (std::ranges::count(partners, ring[place]) > 0 && !std::exchange(counted, true))
                ++arcs;
        }
        table[taken] = arcs <= 1;
    }
    return table;
}

constexpr PerSpecies<std::array<bool, 256>> sharesAnArc{
    {arcTableOf(Species::A), arcTableOf(Species::B)}};

bool bondsLike(const Conditions& conditions, Species species, Species inPaper) {
    return std::ranges::all_of(allFacePairs, [&](FacePair pair) {
        return (faceEnergy(conditions, species, pair) != 0) == (faceEnergy({}, inPaper, pair) != 0);
    });
}

RimTable::Touch touchOf(const ContactTable& contacts, const Dimer& dimer, int index) {
    const Face& face = faceTable[static_cast<int>(dimer.orientation)][index];
    RimTable::Touch touch{face.cell + face.outward, {}};
    touch.partners.fill({{}, dimer.orientation});
    for (const Orientation theirs : bothOrientations)
        for (const auto& [code, toAnchor] :
             {std::pair(CellCode::anchor(dimer.species, theirs), Offset{}),
              {CellCode::tail(dimer.species, theirs), -axis(theirs)}})
            if (contacts.of(dimer)[index][code] != 0)
                touch.partners[code] = {touch.step + toAnchor, theirs};
    return touch;
}

} // namespace

RimTable::RimTable(const Conditions& conditions, const ContactTable& contacts, Species species)
    // A crystal competes with the solution only if its dimers' three bonds are worth about μ.
    : bondEnergy_(conditions.extensions.energies.editsFacesOf(species)
                      ? conditions.mu[species] / 3
                      : conditions.epsilon[species]) {
    for (const Species inPaper : bothSpecies)
        if (bondsLike(conditions, species, inPaper)) {
            rings_ = {ringOf(inPaper), ringOf(inPaper)};
            for (Offset& step : rings_[static_cast<int>(Orientation::Vertical)])
                std::swap(step.x, step.y);
            sharesAnArc_ = &sharesAnArc[inPaper];
        }

    constexpr int reach = 2;
    constexpr Site middle{4, 4};
    for (const Orientation from : bothOrientations) {
        for (int face = 0; face < facesPerDimer; ++face)
            touches_[static_cast<int>(from)][face] =
                touchOf(contacts, {middle, species, from}, face);
        const Lattice pair({{9, 9}, {{middle, species, from}}});
        for (const Orientation to : bothOrientations)
            for (int y = -reach; y <= reach; ++y)
                for (int x = -reach; x <= reach; ++x) {
                    const Dimer dimer{pair.size().shifted(middle, {x, y}), species, to};
                    bool isBonded = false;
                    pair.forEachBond(dimer, contacts,
                                     [&](const Dimer&, Offset /*step*/) { isBonded = true; });
                    if (pair.fits(dimer) && isBonded)
                        bonds_[static_cast<int>(from)].push_back(
                            {{x, y}, to, pullOf(pair.bindingEnergy(dimer, contacts))});
                    else if (!pair.fits(dimer) && !pair.holds(dimer) && !hasRing())
                        overlaps_[static_cast<int>(from)].push_back({{x, y}, to});
                }
    }
}

int RimTable::pullOf(double energy) const {
    constexpr double most = 4; // Bonds. It keeps sums small, and changes no weight.
    return bondEnergy_ == 0 ? 0
                            : static_cast<int>(std::lround(
                                  pullOfBond * std::clamp(energy / bondEnergy_, -most, most)));
}

} // namespace dimerlab
