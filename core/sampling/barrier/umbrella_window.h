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
    /// The anchors of the followed cluster, if the sampler keeps it apart from the configuration.
    std::vector<Site> nucleus;

    void serialize(auto& archive) { archive(configuration, nucleus); }
};

/// What a walker saw. Sums of these are again what it saw.
struct WindowTally {
    std::vector<double> counts;
    double shapeChecks = 0;
    double wrapped = 0; ///< Shape checks at which the nucleus reached round the box.
    double insertions = 0;
    /// Insertions into the solution that were refused because a second nucleus was forming.
    PerSpecies<double> heldBack;

    void add(const WindowTally& more) {
        counts.resize(more.counts.size());
        for (std::size_t i = 0; i < counts.size(); ++i)
            counts[i] += more.counts[i];
        shapeChecks += more.shapeChecks;
        wrapped += more.wrapped;
        insertions += more.insertions;
        for (const Species species : bothSpecies)
            heldBack[species] += more.heldBack[species];
    }

    [[nodiscard]] bool oftenWraps() const { return wrapped > 0.01 * shapeChecks; }

    void serialize(auto& archive) { archive(counts, shapeChecks, wrapped, insertions, heldBack); }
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

/// Follows one cluster in a small box, by exchanges at its rim under a flattening bias.
std::unique_ptr<WindowSampler> makeNucleusSampler(const Parameters& parameters, const Job& job);

/// The true dynamics, with hard limits on the largest cluster. It is slower, but knows every
/// extension. The paper's recipe uses the whole lattice; ours a small box if no place is special.
std::unique_ptr<WindowSampler> makeWalledSampler(const Parameters& parameters, const Job& job,
                                                 Recipe recipe = Recipe::Paper);

} // namespace dimerlab
