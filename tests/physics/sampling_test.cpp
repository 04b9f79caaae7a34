// Each method against another way to the same number.

#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/density.h"
#include "core/sampling/race.h"
#include "core/sampling/rate.h"
#include "tests/physics/long_statistics.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

using namespace dimerlab;

class SamplingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Job job_{*executor_};

private slots:
    void umbrellaSamplingAgreesWithCounting() {
        constexpr int blocks = 30;
        const Parameters parameters{{}, {64, 64}};
        const auto engine = makeEngine(parameters);
        PerSpecies<std::vector<std::vector<double>>> counts; // By size, then by block.
        counts.values.fill(std::vector(11, std::vector<double>(blocks)));
        engine->advance(2000000);
        for (int reading = 0; reading < blocks * 2000; ++reading) {
            engine->advance(5000);
            for (const Species species : bothSpecies) {
                const ClusterSizes& clusters = engine->clusterSizes(species);
                counts[species][1][reading / 2000] += clusters.singles;
                for (const int size : clusters.bonded)
                    if (size <= 10)
                        ++counts[species][size][reading / 2000];
            }
        }
        for (const Recipe recipe : {Recipe::Fast, Recipe::Paper}) {
            const bool fast = recipe == Recipe::Fast;
            const BarrierResult result = sampleBarrier(
                {{}, {32, 32}},
                {.maxSize = fast ? 30 : 10, .precision = fast ? 0.02 : 0.15, .recipe = recipe},
                job_);
            for (const Species species : bothSpecies)
                for (const int size : {2, 3, 6, 10}) {
                    const Estimate ratio = ratioOf(counts[species][size], counts[species][1]);
                    VERIFY_AGREES(
                        result.curves[species]->freeEnergy.at(size - 1),
                        (Estimate{-std::log(ratio.value), ratio.errorOrInfinity() / ratio.value}));
                }
        }
    }

    /// With next to no bond energy and no neighbours, N(λ) / N(1) only counts shapes: the fixed
    /// polyhexes for A (OEIS A001207), and the fixed polyominoes for B (A001168).
    void diluteClustersAreCountedExactly() {
        const PerSpecies<std::array<double, 8>> shapes{
            {{{1, 3, 11, 44, 186, 814, 3652, 16689}, {1, 2, 6, 19, 63, 216, 760, 2725}}}};
        constexpr double mu = -10;
        const double crowding = 4 * std::exp(mu); // Other dimers' share of the room of each one.
        const BarrierResult result = sampleBarrier({{1, {{mu, mu}}, {{-1e-6, -1e-6}}}, {32, 32}},
                                                   {.maxSize = 8, .precision = 0.005}, job_);
        for (const Species species : bothSpecies)
            for (int size = 2; size <= 8; ++size) {
                const Estimate energy = result.curves[species]->freeEnergy.at(size - 1);
                VERIFY_AGREES(energy,
                              (Estimate{-std::log(shapes[species].at(size - 1)) - (size - 1) * mu,
                                        crowding * size}));
                QVERIFY(energy.errorOrInfinity() < 0.02);
            }
    }

    void theBarriersAreThoseOfTheReference() {
        const BarrierResult result = sampleBarrier({}, {.precision = 0.2}, job_);
        VERIFY_AGREES(result.curves[Species::A]->barrier.value(), (Estimate{15.45, 0.1}));
        VERIFY_AGREES(result.curves[Species::B]->barrier.value(), (Estimate{15.6, 0.1}));
    }

    void forwardFluxAgreesWithRaces() {
        ONLY_WHEN_VALIDATING();
        const Parameters parameters{{.mu = {{-2.86, -2.86}}, .epsilon = {{-1.04, -1}}}, {40, 40}};
        RateOptions options;
        options.species = {Species::A};
        options.method = RateMethod::Flux;
        options.flux.precision = 0.2;
        RaceOptions races;
        races.runs = 60;
        races.targetSize = 150;
        const Estimate sampled =
            sampleRate(parameters, options, job_).curves[Species::A]->nucleationRate.value();
        const Estimate raced = sampleRace(parameters, races, job_).rates.value()[Species::A];
        VERIFY_AGREES_TO(sampled, raced, 0.3);
    }

    void coexistenceIsThatOfTheReference() {
        const CoexistenceResult result = sampleCoexistence(
            {{}, {24, 24}}, {.runs = 10, .margin = 80, .withDensities = false}, job_);
        VERIFY_AGREES(result.species[Species::A]->mu.value(), (Estimate{-3.028, 0.004}));
        VERIFY_AGREES(result.species[Species::B]->mu.value(), (Estimate{-2.965, 0.003}));
    }

    void theDensityIsThatOfTheReference() {
        const DensityResult result = sampleDensity({}, {{-2.9}}, job_);
        VERIFY_AGREES(result.points.at(0).density->total, (Estimate{0.0905, 0.0005}));
    }
};

DIMERLAB_TEST(SamplingTest);
#include "sampling_test.moc"
