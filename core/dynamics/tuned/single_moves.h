#pragma once

// One move at a time, from the same random words as the batches.

#include "core/dynamics/tuned/chain.h"

namespace dimerlab::tuned {

struct Outcome {
    Species species = Species::A;
    MoveKind kind = MoveKind::Insert;
    bool accepted = false;
};

inline int below(std::uint32_t word, int count) {
    return static_cast<int>(scaleBits(word, static_cast<std::uint32_t>(count)));
}

/// The top 31 bits, so that vectors can compare them as signed numbers.
inline std::int32_t chanceOf(std::uint32_t word) {
    return static_cast<std::int32_t>(word >> 1);
}

inline constexpr int displacementKinds = 3;

inline Dimer destination(LatticeSize size, Dimer dimer, MoveKind kind, std::uint32_t choiceWord,
                         std::uint32_t placeWord) {
    if (kind == MoveKind::Relocate) {
        dimer.anchor = {below(placeWord, size.width), below(choiceWord, size.height)};
    } else if (kind == MoveKind::Rotate) {
        const Rotation turn =
            rotationTable[static_cast<int>(dimer.orientation)][below(choiceWord, rotationCount)];
        dimer.anchor = size.shifted(dimer.anchor, turn.shift);
        dimer.orientation = turn.orientation;
    } else {
        const Offset along = axis(static_cast<Orientation>(below(choiceWord, 2)));
        const int distance = 1 + below(placeWord, along.x * size.width + along.y * size.height - 1);
        dimer.anchor = size.shifted(dimer.anchor, {along.x * distance, along.y * distance});
    }
    return dimer;
}

inline Outcome displaceOne(Chain& chain, int displacement) {
    const MoveBlock& block = chain.block;
    PackedLattice& lattice = chain.lattice;
    const Species species =
        chanceOf(block.speciesWord[displacement]) > chain.rules.limitOfA ? Species::B : Species::A;
    const std::uint32_t kindWord = block.kindWord[displacement];
    const auto kind = static_cast<MoveKind>(static_cast<int>(MoveKind::Translate) +
                                            below(kindWord, displacementKinds));
    if (lattice.counts[species] == 0)
        return {species, kind, false};

    const int slot = below(block.slotWord[displacement], lattice.counts[species]);
    const Dimer from = lattice.dimer(species, slot);
    // What is left of the word once the kind has been taken from it is uniform again.
    const Dimer to = destination(lattice.size, from, kind, kindWord * displacementKinds,
                                 block.placeWord[displacement]);
    lattice.lift(from);
    bool accepted = lattice.fits(to);
    const ContactField& contacts = chain.contacts;
    if (accepted && contacts.at(from) != contacts.at(to)) {
        const double gained =
            contacts.energy(to, lattice.bonds(to)) - contacts.energy(from, lattice.bonds(from));
        accepted =
            chanceOf(block.chanceWord[displacement]) < 0x1p31 * contacts.displacementChance(gained);
    } else if (accepted) {
        const SpeciesRules& rules = chain.rules.species[species];
        const int climb = rules.uphillSign * (lattice.bonds(from) - lattice.bonds(to));
        accepted =
            climb <= 0 || chanceOf(block.chanceWord[displacement]) <= rules.climbLimit[climb - 1];
    }
    lattice.setDown(accepted ? to : from, slot);
    return {species, kind, accepted};
}

inline bool tryRemoval(Chain& chain, Species species, RandomStream& random) {
    PackedLattice& lattice = chain.lattice;
    const int slot = random.below(lattice.counts[species]);
    const Dimer dimer = lattice.dimer(species, slot);
    const int bonds = lattice.bonds(dimer);
    if (random.uniform() >= (chain.contacts.at(dimer) == 0
                                 ? chain.rules.species[species].remove[bonds]
                                 : chain.contacts.exchangeChance(MoveKind::Remove, dimer, bonds)))
        return false;
    lattice.remove(species, slot);
    return true;
}

inline bool tryInsertion(PackedLattice& lattice, const Dimer& dimer,
                         const std::array<double, facesPerDimer + 1>& chances,
                         RandomStream& random) {
    if (!lattice.fits(dimer) || random.uniform() >= chances[lattice.bonds(dimer)])
        return false;
    lattice.insert(dimer);
    return true;
}

inline bool tryInsertionInTouch(Chain& chain, const Dimer& dimer, RandomStream& random) {
    PackedLattice& lattice = chain.lattice;
    if (!lattice.fits(dimer) ||
        random.uniform() >=
            chain.contacts.exchangeChance(MoveKind::Insert, dimer, lattice.bonds(dimer)))
        return false;
    lattice.insert(dimer);
    return true;
}

/// Makes the exchange that is this move of the drawn block.
inline Outcome exchangeOne(Chain& chain, int move) {
    constexpr std::uint64_t drawsPerExchange = 4;
    const std::uint32_t word = chain.block.moveWord[move];
    const auto& channels = chain.rules.exchanges;
    const bool isRemoval = word >= channels[2].firstWord;
    const bool isB = word >= channels[isRemoval ? 3 : 1].firstWord;
    const ExchangeChannel& channel =
        channels[2 * static_cast<int>(isRemoval) + static_cast<int>(isB)];
    const Species species = channel.species;
    PackedLattice& lattice = chain.lattice;
    const std::uint32_t place = word - channel.firstWord;
    if (place >= channel.liveWords(lattice.counts[species]))
        return {species, channel.kind, false};

    RandomStream random(chain.exchangeStream,
                        (*chain.drawnBlock * MoveBlock::moves + move) * drawsPerExchange);
    if (isRemoval)
        return {species, channel.kind, tryRemoval(chain, species, random)};

    const SpeciesRules& rules = chain.rules.species[species];
    if (place < channel.openWords) {
        const Dimer dimer{{random.below(lattice.size.width), random.below(lattice.size.height)},
                          species,
                          static_cast<Orientation>(random.below(2))};
        return {species, channel.kind,
                chain.contacts.at(dimer) == 0
                    ? tryInsertion(lattice, dimer, rules.insertAnywhere, random)
                    : channel.touchWords == 0 && tryInsertionInTouch(chain, dimer, random)};
    }
    if (place < channel.openWords + channel.touchWords) {
        const std::vector<Dimer>& places = chain.contacts.places();
        Dimer dimer = places[random.below(static_cast<int>(places.size()))];
        dimer.species = species;
        return {species, channel.kind, tryInsertionInTouch(chain, dimer, random)};
    }
    Dimer dimer = lattice.dimer(species, random.below(lattice.counts[species]));
    dimer.anchor = lattice.size.shifted(
        dimer.anchor, bondPartners(species, dimer.orientation)[random.below(facesPerDimer)]);
    return {species, channel.kind,
            chain.contacts.at(dimer) == 0 &&
                tryInsertion(lattice, dimer, rules.insertBeside, random)};
}

} // namespace dimerlab::tuned
