#include "core/model/crystal.h"
#include "core/sampling/barrier/nucleus_shape.h"
#include "core/sampling/barrier/tagged_nucleus.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dimerlab {
namespace {

std::vector<double> scaledTo(double total, std::vector<double> values) {
    const double factor = total / std::accumulate(values.begin(), values.end(), 0.0);
    for (double& value : values)
        value *= factor;
    return values;
}

std::vector<double> timesOf(const std::vector<SizeTally>& traffic) {
    std::vector<double> times(traffic.size());
    std::ranges::transform(traffic, times.begin(), &SizeTally::time);
    return times;
}

/// The times at which the expected steps up and down would balance. They lack the noise of which
/// step was drawn, which is over half of the variance. A thin stretch keeps its plain times.
std::vector<double> occupancyOf(const std::vector<SizeTally>& traffic) {
    constexpr double fewestSteps = 10;
    std::vector<double> times = timesOf(traffic);
    double correction = 1;
    for (std::size_t i = 1; i < traffic.size(); ++i) {
        if (std::min(traffic[i - 1].up, traffic[i].down) < fewestSteps)
            return timesOf(traffic);
        correction *= traffic[i - 1].up / traffic[i].down;
        times[i] *= correction;
    }
    return times;
}

class NucleusSampler final : public WindowSampler {
public:
    NucleusSampler(Parameters parameters, std::stop_token stop)
        : parameters_(std::move(parameters)), stop_(std::move(stop)) {
        parameters_.conditions.extensions = {};
    }

    [[nodiscard]] UmbrellaWindow nextWindow(Species species, int lastSize) const override {
        constexpr int overlap = 3;
        return {species, std::max(1, lastSize + 1 - overlap),
                std::vector<double>(16 + lastSize / 8)};
    }

    std::optional<Walker> prepare(UmbrellaWindow& window, StreamKey key) const override {
        // A small box holds little solution to stir.
        for (int side = 10 + static_cast<int>(2.7 * std::sqrt(window.lastSize()));;
             side += side / 2) {
            const LatticeSize box{std::min(side, parameters_.size.width),
                                  std::min(side, parameters_.size.height)};
            Walker walker{{box, {}}, {}};
            for (const Dimer& dimer : nucleus(box, window.species, {}, window.firstSize))
                walker.nucleus.push_back(dimer.anchor);
            if (std::ssize(walker.nucleus) == window.firstSize) {
                fill(window, walker, key.child("fill"));
                flattenBias(parameters_.conditions, window, walker, relaxationEffort(window),
                            key.child("bias"), stop_);
                sample(window, walker, relaxationEffort(window), key);
                return walker;
            }
            if (box == parameters_.size)
                return std::nullopt;
        }
    }

    WindowTally sample(const UmbrellaWindow& window, Walker& walker, int effort,
                       StreamKey key) const override {
        TaggedNucleus tagged(parameters_.conditions, window, walker, stop_);
        RandomStream random(key);
        WindowTally tally;
        const LatticeSize box = walker.configuration.size;
        // Small clusters of the solution outlive many sweeps, and replicas must not share them.
        tagged.stirSolution(box.sites() / 2, random, tally);
        LatticeSize wanted = box;
        std::vector<SizeTally> traffic(window.bias.size());
        for (int unit = 0; unit < effort; ++unit) {
            tagged.sweep(random, traffic, tally);
            if (unit % 16 == 0) {
                ++tally.shapeChecks;
                const LatticeSize reach = tagged.reach();
                tally.wrapped += spans(reach, parameters_.size) ? 1 : 0;
                wanted = {
                    sideFor(reach.width, box.width, parameters_.size.width, wanted.width),
                    sideFor(reach.height, box.height, parameters_.size.height, wanted.height)};
            }
        }
        tally.counts = scaledTo(countsPerUnit * effort, occupancyOf(traffic));
        walker = tagged.walker();
        if (wanted != box && !tagged.spansLattice()) {
            walker = placedIn({wanted, {}}, shapeOf(walker, window.species), window.species, {});
            fill(window, walker, key.child("fill"));
        }
        return tally;
    }

    [[nodiscard]] int relaxationEffort(const UmbrellaWindow& window) const override {
        return 12 + window.lastSize() / 4;
    }

private:
    /// Any scale would do, but new counts are added to those in checkpoints.
    static constexpr double countsPerUnit = 256;

    static bool spans(LatticeSize reach, LatticeSize box) {
        return reach.width == box.width || reach.height == box.height;
    }

    /// A ragged nucleus gets a larger box before it can meet itself round the small one.
    static int sideFor(int reach, int side, int longest, int wanted) {
        return 5 * reach > 4 * side ? std::min(side + side / 2, longest) : wanted;
    }

    void fill(const UmbrellaWindow& window, Walker& walker, StreamKey key) const {
        TaggedNucleus tagged(parameters_.conditions, window, walker, stop_);
        RandomStream random(key);
        WindowTally unused;
        tagged.stirSolution(30 * walker.configuration.size.sites(), random, unused);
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
