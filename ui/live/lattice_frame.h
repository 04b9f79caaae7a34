#pragma once

#include "core/model/configuration.h"
#include "core/model/parameters.h"

#include <array>
#include <vector>

namespace dimerlab::ui {

/// What covers one site. Its four bytes are a texel of the OpenGL view, whose shader reads the
/// first.
class SiteCover {
public:
    /// Clusters below this size can be faded.
    static constexpr int sizeableCluster = 10;

    SiteCover() = default;
    SiteCover(const Dimer& dimer, bool isTail, int bonds, int clusterSize);

    [[nodiscard]] bool empty() const { return look_ == 0; }
    [[nodiscard]] Species species() const { return has(Green) ? Species::B : Species::A; }
    [[nodiscard]] bool inSmallCluster() const { return has(Small); }
    [[nodiscard]] Offset towardOtherEnd() const {
        const Offset along = axis(has(Vertical) ? Orientation::Vertical : Orientation::Horizontal);
        return has(Tail) ? -along : along;
    }
    [[nodiscard]] int bonds() const { return facts() % bondValues; }
    [[nodiscard]] int clusterSize() const { return empty() ? 0 : facts() / bondValues + 1; }

    bool operator==(const SiteCover&) const = default;

private:
    enum Bit : std::uint8_t { Covered = 1, Green = 2, Vertical = 4, Tail = 8, Small = 16 };
    static constexpr int bondValues = 8;

    [[nodiscard]] bool has(Bit bit) const { return (look_ & bit) != 0; }
    [[nodiscard]] int facts() const { return facts_[0] | facts_[1] << 8 | facts_[2] << 16; }

    std::uint8_t look_ = 0;
    std::array<std::uint8_t, 3> facts_{};
};

/// A cluster large enough to follow.
struct Nucleus {
    static constexpr int smallestSize = 20;
    static constexpr std::size_t mostListed = 8; ///< Of each species.

    Species species = Species::A;
    int size = 0;
    double x = 0; ///< Its middle, in sites.
    double y = 0;

    bool operator==(const Nucleus&) const = default;
};

/// The lattice at one moment, with all that drawing and inspecting it needs.
struct LatticeFrame {
    LatticeFrame(const Configuration& configuration, const Conditions& conditions);

    [[nodiscard]] const SiteCover& at(Site site) const { return sites[size.index(site)]; }
    bool operator==(const LatticeFrame&) const = default;

    LatticeSize size;
    std::vector<SiteCover> sites;
    PerSpecies<int> largest;
    PerSpecies<double> coverage;
    std::vector<Nucleus> nuclei; ///< Largest first.
};

} // namespace dimerlab::ui
