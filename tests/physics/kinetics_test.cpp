#include "core/dynamics/engine.h"
#include "core/io/preset.h"
#include "core/model/crystal.h"
#include "tests/physics/long_statistics.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

using namespace dimerlab;

class KineticsTest : public QObject {
    Q_OBJECT

    using Observe = std::function<std::vector<double>(Engine&)>;

    static std::vector<Estimate> averageOverSeeds(Parameters parameters, EngineChoice choice,
                                                  int runs, const Observe& observe) {
        std::vector<std::vector<double>> samples;
        for (int run = 0; run < runs; ++run) {
            parameters.seed = streamKey(run, "kinetics").child(static_cast<int>(choice)).bits;
            const std::vector<double> values = observe(*makeEngine(parameters, choice));
            samples.resize(values.size());
            for (std::size_t i = 0; i < values.size(); ++i)
                samples[i].push_back(values[i]);
        }
        std::vector<Estimate> means(samples.size());
        std::ranges::transform(samples, means.begin(), meanOf);
        return means;
    }

    /// `precision` bounds the relative error, so that agreement cannot come from noise alone.
    static void compareEngines(Parameters parameters, int runs, double precision,
                               const Observe& observe) {
        for (const double alpha : {0.5, 0.1}) {
            parameters.conditions.alpha = alpha;
            const auto plain = averageOverSeeds(parameters, EngineChoice::Plain, runs, observe);
            const auto tuned = averageOverSeeds(parameters, EngineChoice::Auto, runs, observe);
            for (std::size_t i = 0; i < plain.size(); ++i) {
                VERIFY_AGREES_TO(tuned[i], plain[i], 0.25);
                QVERIFY2(plain[i].errorOrInfinity() < precision * plain[i].value,
                         test::comparison(tuned[i], plain[i]).constData());
            }
        }
    }

private slots:
    void acceptanceAgreesForEachKindAndSpecies() {
        compareEngines({{}, {25, 20}}, 30, 0.04, [](Engine& engine) {
            engine.advance(200000);
            const MoveTally tally = engine.advanceCounting(600000);
            std::vector<double> counts;
            for (const auto& byKind : tally.accepted.values)
                counts.insert(counts.end(), byKind.begin(), byKind.end());
            return counts;
        });
    }

    void relaxationFromEmptyAgrees() {
        compareEngines({}, 24, 0.06, [](Engine& engine) {
            std::vector<double> counts;
            for (const int moves : {100000, 150000, 250000}) {
                engine.advance(moves);
                for (const Species species : bothSpecies)
                    counts.push_back(engine.count(species));
            }
            return counts;
        });
    }

    void fluxThroughSixteenAgrees() {
        ONLY_WHEN_VALIDATING();
        for (const Species species : bothSpecies) {
            // Rich in one species, so that its crossings are common.
            Parameters parameters{{}, {40, 40}};
            parameters.conditions.mu[species] = species == Species::A ? -2.6 : -2.7;
            compareEngines(parameters, 18, 0.2, [species](Engine& engine) {
                EngineState solution = engine.state();
                double crossings = 0;
                for (int time = 0; time < 10000; ++time) {
                    engine.advance(solution.configuration.size.movesPerTimeUnit());
                    const int largest = engine.largestCluster(species);
                    if (largest < 10 && time % 16 == 0)
                        solution = engine.state();
                    if (largest >= 16) { // Counted, and put back before it can nucleate.
                        ++crossings;
                        solution.moves = engine.moves();
                        engine.restore(solution);
                    }
                }
                return std::vector{crossings};
            });
        }
    }

    void aPlantedCrystalGrowsEquallyFast() {
        Parameters parameters{{}, {60, 20}};
        parameters.conditions.mu = {{-2.8, -2.8}};
        compareEngines(parameters, 16, 0.15, [](Engine& engine) {
            const EngineState start = engine.state();
            std::vector<double> growth;
            for (const Species species : bothSpecies) {
                engine.restore({crystalSlab(start.configuration.size, species, 10),
                                start.stream.child(name(species)), 0});
                const int planted = engine.count(species);
                engine.advance(species == Species::A ? 900000 : 400000);
                growth.push_back(engine.largestCluster(species) - planted);
            }
            return growth;
        });
    }

    void redCoversTheLatticeOnTheTimeScaleOfFigure2() {
        ONLY_WHEN_VALIDATING();
        const Parameters parameters = loadPreset("green-first-red-wins").parameters;
        const auto coverage =
            averageOverSeeds(parameters, EngineChoice::Auto, 20, [&](Engine& engine) {
                std::vector<double> red;
                for (const int time : {60000, 140000}) {
                    engine.advance(time * parameters.size.movesPerTimeUnit() - engine.moves());
                    red.push_back(parameters.size.density(engine.count(Species::A)));
                }
                return red;
            });
        // The reference is a mean of 100 seeds with spreads of 0.17 and 0.21.
        VERIFY_AGREES_TO(coverage[0], (Estimate{0.27, 0.017}), 0.2);
        VERIFY_AGREES_TO(coverage[1], (Estimate{0.84, 0.021}), 0.1);
    }
};

DIMERLAB_TEST(KineticsTest);
#include "kinetics_test.moc"
