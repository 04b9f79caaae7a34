#pragma once

// Our additions to the paper's model. With the defaults, none of them has any effect.

#include "core/model/dimer.h"

#include <optional>
#include <vector>

namespace dimerlab {

/// The lattice is periodic, so a wall along one edge also shows along the opposite one.
enum class WallShape : std::uint8_t { None, Flat, Pore, Box };

/// A rectangle of sites, with both corners in it.
struct Patch {
    Site first;
    Site last;

    bool operator==(const Patch&) const = default;
};

struct Walls {
    WallShape shape = WallShape::None;
    int poreWidth = 12;
    int poreDepth = 16;
    /// Beside the shape. Whatever lies outside the lattice is ignored.
    std::vector<Patch> painted{};
    PerSpecies<double> energy{}; ///< For each face that touches a wall site.

    [[nodiscard]] bool any() const { return shape != WallShape::None || !painted.empty(); }
    bool operator==(const Walls&) const = default;
};

enum class ImpurityMotion : std::uint8_t { Static, Mobile };

struct Impurities {
    double density = 0; ///< The share of the sites outside walls.
    ImpurityMotion motion = ImpurityMotion::Static;
    PerSpecies<double> energy{}; ///< For each face that touches an impurity.

    [[nodiscard]] bool any() const { return density > 0; }
    [[nodiscard]] bool are(ImpurityMotion kind) const { return any() && motion == kind; }
    bool operator==(const Impurities&) const = default;
};

/// The paper's jumps across the lattice, or hops to the next site.
enum class MoveRange : std::uint8_t { Fast, Local };
enum class ReservoirPlace : std::uint8_t { Rim, Top, Left };
enum class System : std::uint8_t { Open, Closed };

struct Transport {
    MoveRange range = MoveRange::Fast;
    // Where and how often dimers are exchanged, in an open system with local transport.
    ReservoirPlace reservoir = ReservoirPlace::Rim;
    int reservoirWidth = 5;
    PerSpecies<double> exchangeRate{{1, 1}};

    System system = System::Open;
    PerSpecies<int> dimers{{400, 400}}; ///< In a closed system.
    /// How often a dimer may change colour where it lies. At 1, that is tried as often as each of
    /// the five moves. The two colours are then forms of one molecule, μ_A − μ_B is the free energy
    /// that green has over red, and a closed system fixes only their sum.
    double conversion = 0;

    [[nodiscard]] bool isLocal() const { return range == MoveRange::Local; }
    [[nodiscard]] bool isClosed() const { return system == System::Closed; }
    [[nodiscard]] bool converts() const { return conversion > 0; }
    [[nodiscard]] int totalDimers() const { return dimers[Species::A] + dimers[Species::B]; }
    [[nodiscard]] bool hasReservoirRegion() const { return isLocal() && !isClosed(); }
    bool operator==(const Transport&) const = default;
};

/// The columns of the paper's table.
enum class FacePair : std::uint8_t { AA, BB, CC, AB, BC, CA };

inline constexpr std::array allFacePairs{FacePair::AA, FacePair::BB, FacePair::CC,
                                         FacePair::AB, FacePair::BC, FacePair::CA};

struct CustomEnergies {
    /// By FacePair. An empty entry follows the paper's table, and so ε.
    using Row = std::array<std::optional<double>, allFacePairs.size()>;

    PerSpecies<Row> faces{};
    double contact = 0; ///< For each face at which a red dimer touches a green one.

    [[nodiscard]] constexpr bool editsFacesOf(Species species) const {
        return faces[species] != Row{};
    }
    [[nodiscard]] bool any() const { return *this != CustomEnergies{}; }
    bool operator==(const CustomEnergies&) const = default;
};

struct Extensions {
    Walls walls{};
    Impurities impurities{};
    Transport transport{};
    CustomEnergies energies{};

    /// Whether a configuration's weight differs from that in the paper's model.
    [[nodiscard]] bool changeEquilibrium() const;
    [[nodiscard]] bool any() const;
    bool operator==(const Extensions&) const = default;
};

} // namespace dimerlab
