#include "core/dynamics/engine.h"
#include "core/io/preset.h"
#include "core/model/crystal.h"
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
                VERIFY_AGREES(tuned[i], plain[i]);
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
        // Richer than the defaults, so that crossings are common. A run that nucleates is emptied.
        const Parameters parameters{{0.6, {{-2.55, -2.7}}, {{-1.02, -1}}}, {40, 40}};
        compareEngines(parameters, 16, 0.25, [](Engine& engine) {
            const EngineState start = engine.state();
            std::vector<double> crossings(2);
            PerSpecies<bool> armed;
            for (int time = 0; time < 15000; ++time) {
                engine.advance(start.configuration.size.movesPerTimeUnit());
                for (const Species species : bothSpecies) {
                    const int largest = engine.largestCluster(species);
                    crossings[static_cast<int>(species)] += armed[species] && largest >= 16 ? 1 : 0;
                    armed[species] = largest < 10 || (armed[species] && largest < 16);
                    if (largest > 20)
                        engine.restore({start.configuration, start.stream, engine.moves()});
                }
            }
            return crossings;
        });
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

    void theFirstPresetTellsItsStory() {
        const Parameters parameters = loadPreset("green-first-red-wins").parameters;
        const auto engine = makeEngine(parameters);
        const auto advanceTo = [&](int time) {
            engine->advance(time * parameters.size.movesPerTimeUnit() - engine->moves());
        };
        advanceTo(20000);
        QVERIFY(engine->largestCluster(Species::B) > 2 * engine->largestCluster(Species::A));
        advanceTo(80000);
        QVERIFY(engine->largestCluster(Species::B) > 250);
        advanceTo(150000);
        QVERIFY(parameters.size.density(engine->count(Species::A)) > 0.9);
    }

    void redCoversTheLatticeOnTheTimeScaleOfFigure2() {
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
        VERIFY_AGREES(coverage[0], (Estimate{0.27, 0.017}));
        VERIFY_AGREES(coverage[1], (Estimate{0.84, 0.021}));
    }
};

DIMERLAB_TEST(KineticsTest);
#include "kinetics_test.moc"
