#include "core/dynamics/tuned/move_rules.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::tuned {
namespace {

std::int32_t limitFor(double chance) {
    return static_cast<std::int32_t>(std::llround(chance * 0x1p31) - 1);
}

/// The model inserts at each place with a chance p(bonds). That is split as p = base + rest. The
/// base is tried at a random place. The rest is zero without a bond, so it is tried at a random
/// face of a random dimer, which proposes a place once for each of its bonds.
struct InsertionSplit {
    double base = 0;
    double restPerBond = 0; ///< The largest rest / bonds.
    double inTouch = 0;     ///< The share of places that are tried apart, whatever their bonds.
};

InsertionSplit splitInsertion(const Acceptance& acceptance, double inTouch) {
    InsertionSplit split{acceptance.insert[0], 0, inTouch};
    for (int bonds = 1; bonds <= facesPerDimer; ++bonds)
        split.restPerBond =
            std::max(split.restPerBond, (acceptance.insert[bonds] - split.base) / bonds);
    // A full lattice has 1.5 faces for each place, and all parts must fit in the channel.
    const double largest = inTouch > 0 ? 1 : std::ranges::max(acceptance.insert);
    return split.base + 1.5 * split.restPerBond + inTouch < largest ? split
                                                                    : InsertionSplit{largest, 0};
}

SpeciesRules speciesRules(const Acceptance& acceptance, InsertionSplit split, double epsilon) {
    SpeciesRules rules;
    rules.remove = acceptance.remove;
    for (int bonds = 0; bonds <= facesPerDimer; ++bonds) {
        const double chance = acceptance.insert[bonds];
        rules.insertAnywhere[bonds] = chance < split.base ? chance / split.base : 1;
        if (bonds > 0 && split.restPerBond > 0)
            rules.insertBeside[bonds] = (chance - split.base) / bonds / split.restPerBond;
    }
    rules.uphillSign = epsilon <= 0 ? 1 : -1;
    for (int climb = 1; climb <= facesPerDimer; ++climb)
        rules.climbLimit[climb - 1] =
            limitFor(acceptance.displace[facesPerDimer - rules.uphillSign * climb]);
    return rules;
}

} // namespace

MoveRules::MoveRules(const Conditions& conditions, LatticeSize size, std::size_t placesInTouch)
    : limitOfA(limitFor(shareOfA(conditions, MoveKind::Translate))) {
    const PerSpecies<Acceptance> acceptance = acceptanceTables(conditions);
    const double places = 2.0 * size.sites();
    constexpr std::uint32_t wordsPerKind = firstDisplacementWord / 2;
    const auto wordsOfA = static_cast<std::uint32_t>(
        std::llround(shareOfA(conditions, MoveKind::Insert) * wordsPerKind));

    for (const Species one : bothSpecies) {
        const InsertionSplit split =
            splitInsertion(acceptance[one], static_cast<double>(placesInTouch) / places);
        species[one] = speciesRules(acceptance[one], split, conditions.epsilon[one]);

        const std::uint32_t first = one == Species::A ? 0 : wordsOfA;
        const double words = one == Species::A ? wordsOfA : wordsPerKind - wordsOfA;
        const auto index = static_cast<std::size_t>(one);
        exchanges.at(index) = {MoveKind::Insert,
                               one,
                               first,
                               static_cast<std::uint32_t>(std::llround(words * split.base)),
                               words * split.restPerBond * facesPerDimer / places,
                               static_cast<std::uint32_t>(std::llround(words * split.inTouch))};
        // A random place holds a given dimer with chance 1 / places.
        exchanges.at(2 + index) = {MoveKind::Remove, one, wordsPerKind + first, 0, words / places};
    }
}

} // namespace dimerlab::tuned
