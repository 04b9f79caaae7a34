#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace dimerlab {

/// A is red and B is green.
enum class Species : std::uint8_t { A, B };
enum class Orientation : std::uint8_t { Horizontal, Vertical };

inline constexpr std::array bothSpecies{Species::A, Species::B};
inline constexpr std::array bothOrientations{Orientation::Horizontal, Orientation::Vertical};

constexpr Species other(Species species) {
    return species == Species::A ? Species::B : Species::A;
}

constexpr Orientation turned(Orientation orientation) {
    return orientation == Orientation::Horizontal ? Orientation::Vertical : Orientation::Horizontal;
}

constexpr std::string_view name(Species species) {
    return species == Species::A ? "A" : "B";
}

template <class T>
struct PerSpecies {
    std::array<T, 2> values{};

    constexpr T& operator[](Species species) { return values[static_cast<int>(species)]; }
    constexpr const T& operator[](Species species) const {
        return values[static_cast<int>(species)];
    }
    bool operator==(const PerSpecies&) const = default;
};

struct Offset {
    int x = 0;
    int y = 0;

    constexpr Offset operator-() const { return {-x, -y}; }
    constexpr Offset operator+(Offset more) const { return {x + more.x, y + more.y}; }
    bool operator==(const Offset&) const = default;
};

/// x runs to the right and y upward.
struct Site {
    int x = 0;
    int y = 0;

    bool operator==(const Site&) const = default;
};

/// The step from a dimer's anchor to its tail.
constexpr Offset axis(Orientation orientation) {
    const int vertical = static_cast<int>(orientation);
    return {1 - vertical, vertical};
}

struct Dimer {
    Site anchor; ///< The left or lower end. The other end is the tail.
    Species species = Species::A;
    Orientation orientation = Orientation::Horizontal;

    bool operator==(const Dimer&) const = default;
};

} // namespace dimerlab
