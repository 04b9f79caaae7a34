#pragma once

#include "core/sampling/job.h"

namespace dimerlab {

/// A range of cluster sizes between hard walls.
struct UmbrellaWindow {
    Species species = Species::A;
    int firstSize = 1;
    /// One entry for each size: the state's weight is multiplied by exp(−bias).
    std::vector<double> bias;

    [[nodiscard]] int lastSize() const { return firstSize + static_cast<int>(bias.size()) - 1; }

    void serialize(auto& archive) { archive(species, firstSize, bias); }
};

/// Where a walker stands between stretches of sampling.
struct Walker {
    Configuration configuration;
    /// The anchors of the followed cluster's horizontal dimers, if the sampler keeps it apart from
    /// the configuration.
    std::vector<Site> nucleus;
    /// Those of its vertical ones. Without an extension, any nucleus can be turned to have none.
    std::vector<Site> upright{};

    [[nodiscard]] std::vector<Dimer> dimersOfNucleus(Species species) const {
        std::vector<Dimer> dimers;
        for (const Site anchor : nucleus)
            dimers.push_back({anchor, species, Orientation::Horizontal});
        for (const Site anchor : upright)
            dimers.push_back({anchor, species, Orientation::Vertical});
        return dimers;
    }

    void serialize(auto& archive) { archive(configuration, nucleus, upright); }
};

/// The time that a nucleus spent at one size, and its expected steps up and down in that time.
struct SizeTally {
    double time = 0;
    double up = 0;
    double down = 0;
    double shapeChecks = 0;
    double wrapped = 0;

    void add(const SizeTally& more) {
        time += more.time;
        up += more.up;
        down += more.down;
        shapeChecks += more.shapeChecks;
        wrapped += more.wrapped;
    }

    void serialize(auto& archive) { archive(time, up, down, shapeChecks, wrapped); }
};

/// Sums over what one walker, or several, saw in a window.
struct WindowTally {
    std::vector<double> counts;
    double shapeChecks = 0;
    double wrapped = 0; ///< Shape checks at which the nucleus reached round the box.
    double insertions = 0;
    /// Insertions into the solution that were refused because a second nucleus was forming.
    PerSpecies<double> heldBack;
    std::vector<SizeTally>
        bySize{}; ///< Of a roaming nucleus, in place of the counts. Its steps are without the bias.

    void add(const WindowTally& more) {
        counts.resize(more.counts.size());
        for (std::size_t i = 0; i < counts.size(); ++i)
            counts[i] += more.counts[i];
        bySize.resize(std::max(bySize.size(), more.bySize.size()));
        for (std::size_t i = 0; i < more.bySize.size(); ++i)
            bySize[i].add(more.bySize[i]);
        shapeChecks += more.shapeChecks;
        wrapped += more.wrapped;
        insertions += more.insertions;
        for (const Species species : bothSpecies)
            heldBack[species] += more.heldBack[species];
    }

    [[nodiscard]] bool oftenWraps() const { return wrapped > 0.01 * shapeChecks; }

    void serialize(auto& archive) {
        archive(counts, shapeChecks, wrapped, insertions, heldBack, bySize);
    }
};

/// A way to sample one window. A unit of effort is about ten microseconds of a core.
class WindowSampler {
public:
    WindowSampler() = default;
    WindowSampler(const WindowSampler&) = delete;
    WindowSampler& operator=(const WindowSampler&) = delete;
    virtual ~WindowSampler() = default;

    /// The window after one that ends at `lastSize`; the first if that is 0.
    [[nodiscard]] virtual UmbrellaWindow nextWindow(Species species, int lastSize) const = 0;

    /// A relaxed walker inside the window, whose bias this may set. Empty if no nucleus of that
    /// size fits the lattice.
    virtual std::optional<Walker> prepare(UmbrellaWindow& window, StreamKey key) const = 0;

    virtual WindowTally sample(const UmbrellaWindow& window, Walker& walker, int effort,
                               StreamKey key) const = 0;

    /// The effort in which a walker forgets where it started.
    [[nodiscard]] virtual int relaxationEffort(const UmbrellaWindow& window) const = 0;
};

/// Follows one cluster of the paper's model in a small box, by exchanges at its rim under a
/// flattening bias. Detailed balance gives N(λ + 1) / N(λ) = ⟨rate up at λ⟩ / ⟨rate down at λ + 1⟩,
/// and its counts are made from these ratios, which are less noisy than a histogram.
std::unique_ptr<WindowSampler> makeNucleusSampler(const Parameters& parameters, const Job& job);

/// The true dynamics, with hard limits on the largest cluster. The paper's recipe uses the whole
/// lattice. The other only continues a format 1 checkpoint that has an extension.
std::unique_ptr<WindowSampler> makeWalledSampler(const Parameters& parameters, const Job& job,
                                                 Recipe recipe = Recipe::Paper);

} // namespace dimerlab
