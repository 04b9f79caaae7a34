#include "core/model/crystal.h"
#include "core/sampling/tagged_nucleus.h"

#include <cmath>

namespace dimerlab {
namespace {

class NucleusSampler final : public WindowSampler {
public:
    NucleusSampler(Parameters parameters, std::stop_token stop)
        : parameters_(std::move(parameters)), stop_(std::move(stop)) {}

    [[nodiscard]] UmbrellaWindow nextWindow(Species species, int lastSize) const override {
        constexpr int overlap = 3;
        return {species, std::max(1, lastSize + 1 - overlap),
                std::vector<double>(16 + lastSize / 8)};
    }

    std::optional<Walker> prepare(UmbrellaWindow& window, StreamKey key) const override {
        // A small box holds little solution to stir. Ragged nuclei need a larger one.
        for (int side = 12 + static_cast<int>(3 * std::sqrt(window.lastSize()));;
             side += side / 2) {
            const LatticeSize box{std::min(side, parameters_.size.width),
                                  std::min(side, parameters_.size.height)};
            Walker walker{{box, {}}, {}};
            for (const Dimer& dimer : nucleus(box, window.species, {}, window.firstSize))
                walker.nucleus.push_back(dimer.anchor);
            if (std::ssize(walker.nucleus) == window.firstSize) {
                flattenBias(window, walker, key.child("bias"));
                const WindowTally trial = sample(window, walker, relaxationEffort(window), key);
                if (trial.wrapped == 0 || box == parameters_.size)
                    return walker;
            } else if (box == parameters_.size) {
                return std::nullopt;
            }
        }
    }

    WindowTally sample(const UmbrellaWindow& window, Walker& walker, int effort,
                       StreamKey key) const override {
        TaggedNucleus tagged(parameters_.conditions, window, walker);
        RandomStream random(key);
        WindowTally tally;
        tally.counts.resize(window.bias.size());
        for (int unit = 0; unit < effort; ++unit) {
            sweep(tagged, window, random, tally);
            if (unit % 16 == 0) {
                throwIfStopped(stop_);
                ++tally.shapeChecks;
                tally.wrapped += tagged.spansBox() ? 1 : 0;
            }
        }
        walker = tagged.walker();
        return tally;
    }

    [[nodiscard]] int relaxationEffort(const UmbrellaWindow& window) const override {
        return 40 + window.lastSize();
    }

private:
    static constexpr int rimMovesPerUnit = 256;
    static constexpr int solutionMovesPerUnit = 48;

    static void sweep(TaggedNucleus& tagged, const UmbrellaWindow& window, RandomStream& random,
                      WindowTally& tally) {
        for (int move = 0; move < rimMovesPerUnit; ++move) {
            if (random.below(2) == 0)
                tagged.tryAttach(random);
            else
                tagged.tryDetach(random);
            ++tally.counts[tagged.size() - window.firstSize];
        }
        for (int move = 0; move < solutionMovesPerUnit; ++move)
            tagged.trySolutionExchange(random, tally);
    }

    /// Wang and Landau's rule: each visit makes a size less likely, in ever smaller steps. The
    /// bias is then frozen, so a poor one costs time but never accuracy.
    void flattenBias(UmbrellaWindow& window, Walker& walker, StreamKey key) const {
        constexpr int stages = 10;
        std::ranges::fill(window.bias, 0);
        TaggedNucleus tagged(parameters_.conditions, window, walker);
        RandomStream random(key);
        double penalty = 4.0 / rimMovesPerUnit;
        for (int stage = 0; stage < stages; ++stage, penalty /= 2) {
            throwIfStopped(stop_);
            // The first stage goes on until it has climbed to both walls, however steep the way.
            constexpr int longestClimb = 20000;
            std::vector<bool> seen(window.bias.size(), stage > 0);
            for (int unit = 0; unit < relaxationEffort(window) ||
                               (unit < longestClimb && !(seen.front() && seen.back()));
                 ++unit) {
                WindowTally tally;
                tally.counts.resize(window.bias.size());
                sweep(tagged, window, random, tally);
                for (std::size_t i = 0; i < window.bias.size(); ++i) {
                    window.bias[i] += penalty * tally.counts[i];
                    seen[i] = seen[i] || tally.counts[i] > 0;
                }
                tagged.refreshBias();
            }
        }
        walker = tagged.walker();
    }

    Parameters parameters_;
    std::stop_token stop_;
};

} // namespace

std::unique_ptr<WindowSampler> makeNucleusSampler(const Parameters& parameters, const Job& job) {
    return std::make_unique<NucleusSampler>(parameters, job.stop);
}

} // namespace dimerlab
