#pragma once

#include "core/model/interactions.h"
#include "core/model/parameters.h"

#include <array>

namespace dimerlab {

enum class MoveKind : std::uint8_t { Insert, Remove, Translate, Rotate, Relocate };

inline constexpr int moveKindCount = 5;

constexpr bool isExchange(MoveKind kind) {
    return kind == MoveKind::Insert || kind == MoveKind::Remove;
}

/// The chance that a move of this kind acts on species A.
constexpr double shareOfA(const Conditions& conditions, MoveKind kind) {
    return conditions.alphaScope == AlphaScope::AllMoves || isExchange(kind) ? conditions.alpha
                                                                             : 0.5;
}

/// Accepted moves by species and kind.
struct MoveTally {
    PerSpecies<std::array<std::uint64_t, moveKindCount>> accepted;

    void add(const MoveTally& more) {
        for (const Species species : bothSpecies)
            for (int kind = 0; kind < moveKindCount; ++kind)
                accepted[species][kind] += more.accepted[species][kind];
    }

    std::uint64_t& of(Species species, MoveKind kind) {
        return accepted[species][static_cast<int>(kind)];
    }
};

/// One species' chances of acceptance, by number of bonds.
struct Acceptance {
    std::array<double, facesPerDimer + 1> insert{};
    std::array<double, facesPerDimer + 1> remove{};
    /// For the three moves of a dimer that stays, by bonds gained + facesPerDimer.
    std::array<double, 2 * facesPerDimer + 1> displace{};
};

/// The chance of an insertion or removal of a dimer with this binding energy.
double exchangeChance(const Conditions& conditions, MoveKind kind, Species species, double energy);
double displacementChance(const Conditions& conditions, double energyGained);

PerSpecies<Acceptance> acceptanceTables(const Conditions& conditions);

/// Three angles about each of two ends.
inline constexpr int rotationCount = 6;

/// Where a rotation puts a dimer, relative to its old anchor.
struct Rotation {
    Offset shift;
    Orientation orientation = Orientation::Horizontal;
};

constexpr std::array<Rotation, rotationCount> rotations(Orientation from) {
    std::array<Rotation, rotationCount> result{};
    int next = 0;
    for (const bool aboutTail : {false, true}) {
        const Offset pivot = aboutTail ? axis(from) : Offset{};
        Offset arm = aboutTail ? -axis(from) : axis(from);
        for (int quarter = 1; quarter <= 3; ++quarter) {
            arm = {-arm.y, arm.x};
            result[next++] = {arm.x + arm.y > 0 ? pivot : pivot + arm,
                              arm.x != 0 ? Orientation::Horizontal : Orientation::Vertical};
        }
    }
    return result;
}

/// By the old orientation, then by choice.
inline constexpr std::array rotationTable{rotations(Orientation::Horizontal),
                                          rotations(Orientation::Vertical)};

} // namespace dimerlab
