#pragma once

#include "core/clusters/clusters.h"
#include "core/model/configuration.h"
#include "core/model/parameters.h"

#include <array>
#include <vector>

namespace dimerlab {

/// What a site's dimer or impurity is drawn on. The values between Plain and MostDepleted are the
/// shades of a depletion zone.
enum class Ground : std::uint8_t { Plain, MostDepleted = 5, Reservoir, Wall };

inline constexpr int groundCount = static_cast<int>(Ground::Wall) + 1;

/// What covers one site. Its four bytes are a texel of the OpenGL view, whose shader reads the
/// first.
class SiteCover {
public:
    /// Clusters below this size can be faded.
    static constexpr int sizeableCluster = 10;

    SiteCover() = default;
    SiteCover(const Dimer& dimer, bool isTail, int bonds, int clusterSize);

    static SiteCover impurity();

    [[nodiscard]] bool hasDimer() const { return has(Covered); }
    [[nodiscard]] bool hasImpurity() const { return (look_ & contentBits) == impurityBits; }
    [[nodiscard]] Ground ground() const { return static_cast<Ground>(look_ >> groundShift); }

    void setGround(Ground ground) {
        const int bits = static_cast<int>(ground) << groundShift;
        look_ = static_cast<std::uint8_t>((look_ & contentBits) | bits);
    }

    /// Leaves only the ground.
    void clear() {
        look_ = static_cast<std::uint8_t>(look_ & ~contentBits);
        facts_ = {};
    }

    // These are for sites with a dimer.
    [[nodiscard]] Species species() const { return has(Green) ? Species::B : Species::A; }
    [[nodiscard]] bool inSmallCluster() const { return has(Small); }
    [[nodiscard]] Offset towardOtherEnd() const {
        const Offset along = axis(has(Vertical) ? Orientation::Vertical : Orientation::Horizontal);
        return has(Tail) ? -along : along;
    }
    [[nodiscard]] int bonds() const { return facts() % bondValues; }
    [[nodiscard]] int clusterSize() const { return hasDimer() ? facts() / bondValues + 1 : 0; }

    bool operator==(const SiteCover&) const = default;

private:
    enum Bit : std::uint8_t { Covered = 1, Green = 2, Vertical = 4, Tail = 8, Small = 16 };
    static constexpr int impurityBits = Green; ///< Without Covered, no dimer has it.
    static constexpr int groundShift = 5;
    static constexpr int contentBits = (1 << groundShift) - 1;
    static constexpr int bondValues = 8;

    [[nodiscard]] bool has(Bit bit) const { return (look_ & bit) != 0; }
    [[nodiscard]] int facts() const { return facts_[0] | facts_[1] << 8 | facts_[2] << 16; }

    std::uint8_t look_ = 0;
    std::array<std::uint8_t, 3> facts_{};
};

/// A cluster large enough to follow.
struct Nucleus {
    static constexpr int smallestSize = 20;
    static constexpr int crystalliteSize = ClusterSizes::crystallite;

    Species species = Species::A;
    int size = 0;
    double x = 0; ///< Its middle, in sites.
    double y = 0;
    Site centralSite{}; ///< Its own site that is nearest the middle.

    bool operator==(const Nucleus&) const = default;
};

/// The lattice at one moment, with all that drawing and inspecting it needs.
struct LatticeFrame {
    LatticeFrame(const Configuration& configuration, const Conditions& conditions);

    [[nodiscard]] const SiteCover& at(Site site) const { return sites[size.index(site)]; }
    [[nodiscard]] SiteCover& at(Site site) { return sites[size.index(site)]; }
    [[nodiscard]] PerSpecies<int> crystallites() const;
    bool operator==(const LatticeFrame&) const = default;

    LatticeSize size;
    std::vector<SiteCover> sites;
    PerSpecies<int> largest;
    PerSpecies<double> coverage;
    std::vector<Nucleus> nuclei; ///< Largest first. Of those below a crystallite, only a few.
};

} // namespace dimerlab
