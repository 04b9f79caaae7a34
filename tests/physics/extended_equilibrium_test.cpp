#include "core/dynamics/general_engine.h"
#include "tests/support/agreement.h"
#include "tests/support/engines.h"
#include "tests/support/extended_cases.h"
#include "tests/support/reference_model.h"
#include "tests/support/test_main.h"

using namespace dimerlab;

class ExtendedEquilibriumTest : public QObject {
    Q_OBJECT

    static Parameters small(const std::string& words) {
        return test::described("size=5x4 temperature=1 mu_a=-1.6 mu_b=-1.9 epsilon_a=-0.5 "
                               "epsilon_b=-0.6 alpha=0.4 wall_energy_a=0.4 wall_energy_b=-0.7 "
                               "impurity_energy_a=-0.9 impurity_energy_b=0.3 " +
                               words);
    }

    /// Both densities, the energy and the numbers of lone dimers, against the exact sums.
    static void compareWithEnumeration(const Parameters& parameters,
                                       const std::vector<EngineChoice>& choices) {
        const Conditions& conditions = parameters.conditions;
        const test::Enumeration exact = test::enumerate(
            parameters.size, conditions, makeEngine(parameters)->state().configuration.impurities);
        constexpr int blocks = 30;
        constexpr int readings = 500;
        const std::uint64_t movesPerReading = conditions.extensions.transport.isLocal() ? 250 : 100;
        for (const EngineChoice choice : choices) {
            const auto engine = makeEngine(parameters, choice);
            engine->advance(readings * movesPerReading);
            std::vector<double> energy(blocks);
            PerSpecies<std::vector<double>> density{{energy, energy}};
            PerSpecies<std::vector<double>> singles = density;
            for (int reading = 0; reading < blocks * readings; ++reading) {
                engine->advance(movesPerReading);
                const test::Recount counted =
                    test::recount(engine->state().configuration, conditions);
                QVERIFY(!counted.overlaps);
                energy[reading / readings] += counted.energy / readings;
                for (const Species species : bothSpecies) {
                    density[species][reading / readings] +=
                        parameters.size.density(engine->count(species)) / readings;
                    singles[species][reading / readings] +=
                        engine->clusterSizes(species).singles / double{readings};
                }
            }
            VERIFY_AGREES(meanOf(energy), test::exactly(exact.energy));
            for (const Species species : bothSpecies) {
                if (conditions.extensions.transport.isClosed() &&
                    !conditions.extensions.transport.converts())
                    QCOMPARE(engine->count(species),
                             conditions.extensions.transport.dimers[species]);
                else
                    VERIFY_AGREES_TO(meanOf(density[species]),
                                     test::exactly(exact.density[species]), 0.1);
                VERIFY_AGREES_TO(meanOf(singles[species]),
                                 test::exactly(exact.clusters[species][1]), 0.1);
            }
        }
    }

private slots:
    void obstaclesMatchTheEnumerationOnBothEngines_data() {
        QTest::addColumn<QString>("words");
        QTest::newRow("wall") << "wall_sites=0,0:4,0+2,1";
        QTest::newRow("neutral wall") << "wall_sites=0,0:4,0+2,1 wall_energy_a=0 wall_energy_b=0";
        QTest::newRow("static impurities") << "impurity_density=0.25";
        QTest::newRow("both") << "wall_sites=0,0:0,3 impurity_density=0.12 seed=2";
        // Few places are in touch here, so the tuned engine tries them apart from the others.
        QTest::newRow("dilute")
            << "size=4x4 wall_sites=0,0 mu=-3.2 epsilon_b=-0.2 wall_energy_b=-2";
    }
    void obstaclesMatchTheEnumerationOnBothEngines() {
        QFETCH(QString, words);
        const Parameters parameters = small(words.toStdString());
        QCOMPARE(engineKind(parameters.conditions, EngineChoice::Auto), EngineKind::Tuned);
        compareWithEnumeration(parameters, {EngineChoice::Auto, EngineChoice::Plain});
    }

    /// The enumeration knows nothing of moves, so the local rows also show that transport leaves
    /// the equilibrium alone.
    void theGeneralEngineMatchesTheEnumeration_data() {
        QTest::addColumn<QString>("words");
        const QString mobile =
            "size=4x4 wall_sites=0,0:3,0 impurity_density=0.17 impurity_motion=mobile";
        const QString closed = "wall_sites=0,0:4,0 system=closed dimers_a=2 dimers_b=2";
        const QString local =
            " transport=local reservoir=left reservoir_width=2 exchange_rate_b=0.6";
        QTest::newRow("mobile impurities") << mobile;
        QTest::newRow("mobile impurities, local") << mobile + local;
        QTest::newRow("fixed numbers") << closed;
        QTest::newRow("fixed numbers, local") << closed + local;
        QTest::newRow("conversion") << "wall_sites=0,0:4,0 conversion=1 contact_ab=-0.3";
        // Red then has no move of its own, and comes and goes only by conversion.
        QTest::newRow("conversion, α = 0") << "wall_sites=0,0:4,0 conversion=0.7 alpha=0";
        QTest::newRow("conversion, closed") << closed + " conversion=0.3 alpha=0.9";
        QTest::newRow("conversion, closed, local") << closed + local + " conversion=1 mu_a=-2.4";
        QTest::newRow("wall, local") << "wall_sites=0,0:4,0" + local;
    }
    void theGeneralEngineMatchesTheEnumeration() {
        QFETCH(QString, words);
        compareWithEnumeration(small(words.toStdString()), {EngineChoice::Auto});
    }

    void randomTablesMatchTheEnumeration() {
        for (const std::uint64_t seed : {1, 2, 3, 4}) {
            Parameters parameters = small("size=4x4 wall_sites=0,0+1,2");
            parameters.seed = seed;
            parameters.conditions =
                test::withRandomTable(parameters.conditions, {-0.8, 0.4}, {seed});
            compareWithEnumeration(parameters, {EngineChoice::Auto});
        }
    }

    void localTransportReachesThePapersSolution() {
        const auto densityOf = [](const std::string& words) {
            const Parameters parameters = test::described("size=24 mu=-2.97 " + words);
            const auto engine = makeEngine(parameters);
            engine->advance(2000000);
            std::vector<double> blocks(30);
            for (double& block : blocks)
                for (int reading = 0; reading < 100; ++reading) {
                    engine->advance(10000);
                    block += parameters.size.density(engine->count(Species::A) +
                                                     engine->count(Species::B)) /
                             100;
                }
            return meanOf(blocks);
        };
        VERIFY_AGREES(densityOf("transport=local reservoir_width=3"), densityOf(""));
    }

    void aLoneDimerDiffusesAsItsMovesImply() {
        const Parameters parameters = test::described(
            "size=12x10 transport=local system=closed dimers_a=1 dimers_b=0 alpha=0.7");
        const LatticeSize size = parameters.size;
        const auto engine = makeEngine(parameters);
        const auto doubledCentre = [&engine] {
            const Dimer dimer = engine->state().configuration.dimers.front();
            return Offset{2 * dimer.anchor.x, 2 * dimer.anchor.y} + axis(dimer.orientation);
        };
        // In one time unit it moves far less than half way round.
        constexpr int duration = 20;
        std::vector<double> estimates;
        for (int walk = 0; walk < 10000; ++walk) {
            double x = 0;
            double y = 0;
            for (int time = 0; time < duration; ++time) {
                const Offset before = doubledCentre();
                engine->advance(size.movesPerTimeUnit());
                const Offset step = doubledCentre() + -before;
                x += std::remainder(step.x / 2.0, size.width);
                y += std::remainder(step.y / 2.0, size.height);
            }
            estimates.push_back((x * x + y * y) / (4 * duration));
        }
        // Moves a time unit, × its share, × the chance of its slot, × the mean square step, / 4.
        const double derived = 50 * 0.7 / 60 * (2.0 / 5 + (4 * 0.5 + 2 * 1.0) / 6 / 5) / 4;
        VERIFY_AGREES(meanOf(estimates), test::exactly(derived));
        QVERIFY(std::abs(localDiffusionConstant(size, 0.7) / derived - 1) < 1e-12);
    }

    void obstaclesGiveOneRunOnEveryVectorTarget() {
        const Parameters parameters =
            test::described("size=40x30 mu=-2.7 walls=pore wall_energy_b=-0.5 "
                            "impurity_density=0.03 impurity_energy_a=-0.4");
        const auto oneByOne = makeEngine(parameters);
        oneByOne->advanceCounting(400000);
        for (const test::EngineVariant& variant : test::tunedVariants(tuned::Batching::Always)) {
            const auto batched = variant.make(parameters);
            batched->advance(400000);
            QVERIFY2(batched->state() == oneByOne->state(), variant.name.c_str());
        }
    }
};

DIMERLAB_TEST(ExtendedEquilibriumTest);
#include "extended_equilibrium_test.moc"
