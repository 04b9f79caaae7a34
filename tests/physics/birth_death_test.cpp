// The estimators on a chain whose answers are known exactly.

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/rate/forward_flux.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

using namespace dimerlab;

namespace {

/// A barrier of 4 kT at size 9. Each step proposes one up or one down, by Metropolis.
double chainEnergy(int size) {
    return 6 * (std::sqrt(size) - 1) - (size - 1);
}

double stepChance(int from, int to) {
    return to < 1 ? 0 : std::min(1.0, std::exp(chainEnergy(from) - chainEnergy(to))) / 2;
}

class ChainTrajectory final : public Trajectory {
public:
    bool startInSolution(StreamKey key) override {
        resume("\1", key);
        return true;
    }
    void resume(const Bytes& stored, StreamKey key) override {
        size_ = static_cast<unsigned char>(stored.at(0));
        random_ = RandomStream(key);
    }
    [[nodiscard]] Bytes store() const override { return {static_cast<char>(size_)}; }
    int advance(int steps) override {
        static const auto chances = [] {
            std::vector<std::array<double, 2>> table(256);
            for (int size = 1; size < 255; ++size)
                table[size] = {stepChance(size, size - 1), stepChance(size, size + 1)};
            return table;
        }();
        for (; steps > 0; --steps) {
            const double draw = random_.uniform();
            size_ += (1 - draw <= chances[size_][1] ? 1 : 0) - (draw < chances[size_][0] ? 1 : 0);
        }
        return size_;
    }
    [[nodiscard]] Species leader() const override { return Species::A; }
    int rivalSize() override { return 0; }

private:
    int size_ = 1;
    RandomStream random_{{}};
};

/// The chance of reaching `target` from `start` before size 1, by the resistances in between.
double committor(int start, int target) {
    const auto resistance = [](int upTo) {
        double sum = 0;
        for (int size = 1; size < upTo; ++size)
            sum += std::exp(chainEnergy(size)) / stepChance(size, size + 1);
        return sum;
    };
    return resistance(start) / resistance(target);
}

/// Arrivals at `target` per step, where a flux trial is put back to size 1 at `escape`.
double exactRate(int target, int escape) {
    double occupancy = 0;
    for (int size = 1; size < escape; ++size)
        occupancy += std::exp(-chainEnergy(size)) * (1 - committor(size, escape));
    return stepChance(1, 2) * committor(2, target) / occupancy;
}

} // namespace

class BirthDeathTest : public QObject {
    Q_OBJECT

    /// Unbiased, with one-sigma bars that hold the truth about two times in three.
    static void checkHonesty(const std::vector<Estimate>& estimates, double truth) {
        std::vector<double> values;
        int covered = 0;
        for (const Estimate& estimate : estimates) {
            values.push_back(estimate.value);
            covered += std::abs(estimate.value - truth) <= estimate.errorOrInfinity() ? 1 : 0;
        }
        VERIFY_AGREES(meanOf(values), test::exactly(truth));
        VERIFY_AGREES(proportion(covered, static_cast<int>(estimates.size())),
                      test::exactly(2.0 / 3));
    }

    static WindowCounts sampleWindow(int first, int width, RandomStream& random) {
        WindowCounts window{first, {}, std::vector(8, std::vector<double>(width))};
        std::vector<double> weights;
        for (int size = first; size < first + width; ++size) {
            window.bias.push_back(-0.7 * chainEnergy(size)); // Deliberately not flat.
            weights.push_back(std::exp(-chainEnergy(size) - window.bias.back()));
        }
        for (std::vector<double>& counts : window.replicas)
            for (int step = -200, bin = 0; step < 2000; ++step) {
                const int next = bin + 2 * random.below(2) - 1;
                if (next >= 0 && next < width && random.uniform() * weights[bin] < weights[next])
                    bin = next;
                counts[bin] += step >= 0 ? 1 : 0;
            }
        return window;
    }

private slots:
    void whamRecoversTheFreeEnergy() {
        std::vector<Estimate> tops;
        std::vector<Estimate> ends;
        for (int seed = 0; seed < 300; ++seed) {
            RandomStream random(streamKey(seed, "chain"));
            std::vector<WindowCounts> windows;
            for (const int first : {1, 5, 9, 13, 17})
                windows.push_back(sampleWindow(first, 6, random));
            const BarrierCurve curve = analyseWindows(windows, streamKey(seed, "bootstrap"));
            tops.push_back(curve.freeEnergy.at(8));
            ends.push_back(curve.freeEnergy.at(21));
        }
        checkHonesty(tops, chainEnergy(9));
        checkHonesty(ends, chainEnergy(22));
    }

    void forwardFluxRecoversTheRate() {
        const auto executor = makeThreadExecutor(1);
        const Job job{*executor};
        const Dynamics chain{[] { return std::make_unique<ChainTrajectory>(); }, 1, 1e4, 200};
        for (const Recipe recipe : {Recipe::Fast, Recipe::Paper}) {
            FluxOptions options;
            options.solutionSize = 2;
            options.firstInterface = 4;
            options.gap = 3;
            options.rounds = 24;
            options.recipe = recipe;
            if (recipe == Recipe::Paper)
                options.configurations = 20;
            std::vector<Estimate> rates;
            for (int seed = 0; seed < 300; ++seed) {
                const ForwardFlux flux(chain, options, streamKey(seed, "chain"), job);
                FluxState state = flux.start();
                while (flux.progress(state) < 1)
                    flux.step(state);
                rates.push_back(flux.curve(state).nucleationRate.value());
            }
            checkHonesty(rates, exactRate(100, 3 * options.firstInterface));
        }
    }
};

DIMERLAB_TEST(BirthDeathTest);
#include "birth_death_test.moc"
