#include "core/dynamics/surroundings.h"
#include "core/model/crystal.h"
#include "core/sampling/barrier/umbrella_window.h"
#include "core/sampling/solution.h"

namespace dimerlab {
namespace {

class WalledSampler final : public WindowSampler {
public:
    WalledSampler(const Parameters& parameters, const Job& job, Recipe recipe)
        : parameters_(parameters), recipe_(recipe), engine_(job.engine), stop_(job.stop) {
        parameters_.conditions = withEvenMoves(parameters.conditions);
    }

    [[nodiscard]] UmbrellaWindow nextWindow(Species species, int lastSize) const override {
        constexpr int width = 20;
        constexpr int overlap = 10;
        return {species, std::max(1, lastSize + 1 - overlap), std::vector<double>(width)};
    }

    std::optional<Walker> prepare(UmbrellaWindow& window, StreamKey key) const override {
        const int middle = (window.firstSize + window.lastSize()) / 2;
        Walker walker{planted(window, middle, key.child("place")), {}};
        if (std::ssize(walker.configuration.dimers) < middle)
            return std::nullopt;
        sample(window, walker, relaxationEffort(window), key);
        return walker;
    }

    /// A time unit is one reversible step, so undoing those that cross a wall keeps the weights.
    WindowTally sample(const UmbrellaWindow& window, Walker& walker, int effort,
                       StreamKey key) const override {
        const LatticeSize box = walker.configuration.size;
        const auto engine = makeEngine({parameters_.conditions, box, parameters_.seed}, engine_);
        EngineState kept{walker.configuration, key, 0};
        engine->restore(kept);
        WindowTally tally;
        tally.counts.resize(window.bias.size());
        ClusterSizes clusters = engine->clusterSizes(window.species);
        for (int unit = 0; unit < effort; ++unit) {
            throwIfStopped(stop_);
            engine->advance(box.movesPerTimeUnit());
            const bool rivalGrew = engine->largestCluster(other(window.species)) > largestRival;
            tally.heldBack[other(window.species)] += rivalGrew ? 1 : 0;
            ++tally.insertions;
            const ClusterSizes& now = engine->clusterSizes(window.species);
            if (!rivalGrew && now.largest() >= window.firstSize &&
                now.largest() <= window.lastSize()) {
                clusters = now;
                kept = engine->state();
            } else {
                kept.moves = engine->moves();
                engine->restore(kept);
            }
            count(clusters, window, tally);
        }
        walker.configuration = kept.configuration;
        tally.shapeChecks = 1;
        tally.wrapped = largestWraps(walker.configuration, window) ? 1 : 0;
        return tally;
    }

    [[nodiscard]] int relaxationEffort(const UmbrellaWindow& window) const override {
        // The solution relaxes in about 20 moves a site.
        const LatticeSize box = boxFor(window);
        return static_cast<int>(150 * static_cast<std::uint64_t>(box.sites()) /
                                box.movesPerTimeUnit());
    }

private:
    static constexpr int largestRival = 30;

    [[nodiscard]] LatticeSize boxFor(const UmbrellaWindow& window) const {
        if (recipe_ == Recipe::Paper || hasSpecialPlaces(parameters_.conditions))
            return parameters_.size;
        const int side = 16 + static_cast<int>(3.5 * std::sqrt(window.lastSize()));
        return {std::min(side, parameters_.size.width), std::min(side, parameters_.size.height)};
    }

    /// A nucleus drifts too slowly to find the best place by itself, so it starts where it binds
    /// best. Every window has the same placement of impurities.
    [[nodiscard]] Configuration planted(const UmbrellaWindow& window, int dimers,
                                        StreamKey key) const {
        const Conditions& conditions = parameters_.conditions;
        const LatticeSize box = boxFor(window);
        Configuration best =
            Surroundings(conditions, box)
                .conformed({{box, {}}, streamKey(parameters_.seed, "placement"), 0});
        Lattice lattice(best, conditions.extensions.walls);
        const ContactTable table(conditions);
        RandomStream random(key);
        std::pair<std::size_t, double> bestScore{0, 0};
        for (int attempt = 0; attempt < (hasSpecialPlaces(conditions) ? 1000 : 1); ++attempt) {
            throwIfStopped(stop_);
            const Site centre = attempt == 0 ? Site{} : box.site(random.below(box.sites()));
            std::vector<Dimer> piece = nucleus(lattice, conditions, window.species, centre, dimers);
            std::pair score{piece.size(), 0.0};
            for (const Dimer& dimer : piece) {
                score.second -= lattice.bindingEnergy(dimer, table);
                lattice.insert(dimer);
            }
            for (const Dimer& dimer : piece)
                lattice.remove(dimer);
            if (score > bestScore) {
                bestScore = score;
                best.dimers = std::move(piece);
            }
        }
        return best;
    }

    static void count(const ClusterSizes& clusters, const UmbrellaWindow& window,
                      WindowTally& tally) {
        if (window.firstSize == 1)
            tally.counts[0] += clusters.singles;
        for (const int size : clusters.bonded)
            if (size >= window.firstSize)
                ++tally.counts[size - window.firstSize];
    }

    [[nodiscard]] bool largestWraps(const Configuration& configuration,
                                    const UmbrellaWindow& window) const {
        const Lattice lattice(configuration);
        ClusterFinder finder;
        const int largest = finder.find(lattice, parameters_.conditions, window.species).largest();
        for (int slot = 0; slot < lattice.count(window.species); ++slot)
            if (finder.sizeAround(slot) == largest)
                return wrapsRoundLattice(lattice, lattice.dimers(window.species)[slot],
                                         parameters_.conditions);
        return false;
    }

    Parameters parameters_;
    Recipe recipe_;
    EngineChoice engine_;
    std::stop_token stop_;
};

} // namespace

std::unique_ptr<WindowSampler> makeWalledSampler(const Parameters& parameters, const Job& job,
                                                 Recipe recipe) {
    return std::make_unique<WalledSampler>(parameters, job, recipe);
}

} // namespace dimerlab
