#include "core/dynamics/surroundings.h"
#include "core/io/preset.h"
#include "core/io/saved_run.h"
#include "core/model/crystal.h"
#include "core/model/favoured_crystal.h"
#include "core/sampling/trajectory.h"
#include "core/text/input_error.h"
#include "tests/support/extended_cases.h"
#include "tests/support/reference_model.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace dimerlab;

class ExtensionsTest : public QObject {
    Q_OBJECT

    static QString refusal(const std::function<void()>& attempt) {
        try {
            attempt();
        } catch (const InputError& error) {
            return error.what();
        }
        return "nothing was refused";
    }

    static Conditions redTable(const std::string& words) {
        return test::described("face_a_aa=0 face_a_bb=0 face_a_cc=0 " + words).conditions;
    }

private slots:
    /// A parameter changes a run exactly if its row says so. At α = 0.5, its scope does not.
    void eachRowSaysTrulyWhatItAffects() {
        for (const char* setUp : {"", "walls=pore impurity_density=0.1 transport=local",
                                  "system=closed dimers_a=60 dimers_b=60"})
            for (const ParameterSpec& row : parameterSpecs()) {
                const Parameters before = test::described(std::string("size=32 mu=-1.5 ") + setUp);
                Parameters after = before;
                std::string value = row.real                         ? "0.25"
                                    : row.id == Parameter::WallSites ? "9,25"
                                                                     : "7";
                for (const std::string_view word : row.choices)
                    value = word != valueText(before, row.id) ? word : value;
                if (row.effect.affects == Affects::Run || row.id == Parameter::System)
                    continue;
                setFromText(after, row.id, value);
                const auto runOf = [](const Parameters& parameters) {
                    const auto engine = makeEngine(parameters);
                    engine->advance(30000);
                    return engine->state();
                };
                const bool acts = hasEffect(before.conditions, row.id);
                QVERIFY2((runOf(before) != runOf(after)) == acts || row.id == Parameter::AlphaScope,
                         row.key.data());
                QVERIFY2(
                    (equilibriumPart(before.conditions) != equilibriumPart(after.conditions)) ==
                        (acts && row.effect.affects == Affects::Equilibrium),
                    row.key.data());
            }
    }

    void impossibleSetUpsAreExplained_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("cause");
        QTest::newRow("all wall") << "size=8 wall_sites=0,0:7,7"
                                  << "no two free sites";
        QTest::newRow("reservoir") << "walls=box transport=local reservoir_width=2"
                                   << "inside a wall";
        QTest::newRow("too many") << "size=10 walls=flat system=closed dimers_a=21 dimers_b=20"
                                  << "only 40 fit";
        QTest::newRow("pore") << "size=16 walls=pore"
                              << "room for 15 by 13";
        QTest::newRow("word") << "walls=round"
                              << "none, flat, pore or box";
        QTest::newRow("fraction") << "dimers_a=2.5"
                                  << "a whole number";
        QTest::newRow("sites") << "wall_sites=3"
                               << "rectangles";
    }
    void impossibleSetUpsAreExplained() {
        QFETCH(QString, words);
        QFETCH(QString, cause);
        const QString message = refusal([&] { makeEngine(test::described(words.toStdString())); });
        QVERIFY2(message.contains(cause), qPrintable(message));
    }

    void aClosedSystemFillsToItsLimit() {
        for (const char* words : {"size=10 walls=flat dimers_a=21 dimers_b=19",
                                  "size=9x7 impurity_density=0.2 dimers_a=0 dimers_b=25"}) {
            const Parameters parameters = test::described(std::string("system=closed ") + words);
            const auto engine = makeEngine(parameters);
            engine->advance(1000);
            QVERIFY(Surroundings(parameters.conditions, parameters.size)
                        .allow(engine->state().configuration));
            QCOMPARE(engine->count(Species::B),
                     parameters.conditions.extensions.transport.dimers[Species::B]);
        }
    }

    void plantingInAClosedSystemTakesFromTheSolution() {
        RecordedRun run(test::described("size=40 system=closed dimers_a=90 dimers_b=30"));
        run.apply(edit::Plant{Species::A, {20, 20}, 70});
        QVERIFY(run.engine().largestCluster(Species::A) >= 70);
        QCOMPARE(run.engine().count(Species::A), 90);
        QCOMPARE(run.engine().count(Species::B), 30);
    }

    void settingsWithoutEffectLeaveTheRunAlone() {
        const Parameters idle =
            test::described("wall_energy_a=-2 impurity_motion=mobile exchange_rate_a=0 dimers_a=3");
        for (const EngineChoice choice : {EngineChoice::Auto, EngineChoice::Plain}) {
            const auto basic = makeEngine({}, choice);
            const auto engine = makeEngine(idle, choice);
            basic->advance(100000);
            engine->advance(100000);
            QVERIFY(engine->state() == basic->state());
        }
    }

    void aRunThroughEveryExtensionReplaysAndReadsBack() {
        RecordedRun run(test::described("size=36 mu=-2.7 impurity_density=0.01"));
        std::vector<EngineState> seen;
        for (const char* words :
             {"walls=pore wall_energy_b=-0.5", "impurity_density=0.04 impurity_energy_a=-0.5",
              "wall_sites=3,25:20,26+7,30", "impurity_motion=mobile", "transport=local",
              "face_b_ab=-0.2 contact_ab=0.1", "system=closed dimers_a=70 dimers_b=60",
              "face_b_ab=auto contact_ab=0 system=open transport=fast impurity_density=0",
              "walls=none wall_sites=none"}) {
            run.apply(test::described(words, run.parameters()).conditions);
            run.apply(edit::Plant{Species::B, {18, 22}, 30});
            run.advance(150000);
            seen.push_back(run.engine().state());
            run.advance(1);
        }
        const SavedRun saved = parseSavedRun(savedRunText({run.record(), ""}, 3));
        QVERIFY(saved.record.edits == run.edits());
        RecordedRun reopened(saved.record);
        std::ranges::reverse(seen);
        for (const EngineState& state : seen) {
            reopened.seek(state.moves);
            QVERIFY(reopened.engine().state() == state);
        }
    }

    void aFrameThatDoesNotFitItsWallsIsRefused() {
        RecordedRun run(test::described("size=20 mu=0"));
        run.advance(50000);
        RunRecord record = run.record();
        record.start.conditions.extensions.walls.shape = WallShape::Box;
        QVERIFY(refusal([&] {
                    parseSavedRun(savedRunText({record, ""}));
                }).contains("does not fit the walls"));
    }

    void storedConfigurationsKeepTheirImpurities() {
        const auto engine = makeEngine(test::described("size=300 impurity_density=0.001 mu=-4"));
        engine->advance(300000);
        const Configuration before = engine->state().configuration;
        const Configuration after = expand(compact(before), before.size);
        QCOMPARE(after.impurities.size(), 90);
        QVERIFY(std::ranges::is_permutation(after.impurities, before.impurities));
        QVERIFY(std::ranges::is_permutation(after.dimers, before.dimers));
    }

    void erasingPartOfAShapeKeepsTheRest() {
        constexpr LatticeSize size{40, 40};
        const Walls box{.shape = WallShape::Box};
        const Walls painted = afterStroke(box, size, Stroke::Paint, {{{10, 10}, {12, 11}}});
        QCOMPARE(painted.shape, WallShape::Box);
        QCOMPARE(patchesText(painted.painted), "10,10:12,11");
        const Walls opened = afterStroke(painted, size, Stroke::Erase, {{{5, 0}, {8, 3}}});
        QCOMPARE(wallRegion(opened, size).count(), 4 * 39 + 6 - 4);
        QVERIFY(parsePatches(patchesText(opened.painted)) == opened.painted);
        QVERIFY(parsePatches(" 12, 11 : 10,10; ") == painted.painted);
    }

    void plantingFindsTheFavouredCrystal_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<double>("energy");
        QTest::newRow("red's table") << "face_a_aa=-1 face_a_bb=-1 face_a_cc=-1"
                                     << "bricks" << -3.0;
        QTest::newRow("green's table") << "face_a_aa=-1 face_a_bc=-1"
                                       << "stacks" << -3.0;
        QTest::newRow("crossed") << "face_a_ab=-1 face_a_ca=-1 face_a_bb=-0.5 face_a_cc=-0.5"
                                 << "herringbone" << -2.5;
        QTest::newRow("pairs") << "face_a_ab=-1 face_a_ca=-1 face_a_bc=-1"
                               << "basket weave" << -3.0;
    }
    void plantingFindsTheFavouredCrystal() {
        QFETCH(QString, words);
        QFETCH(QString, pattern);
        QFETCH(double, energy);
        const Conditions conditions = redTable(words.toStdString());
        const Crystal crystal = favouredCrystal(conditions, Species::A);
        QCOMPARE(crystal.name, pattern.toStdString());
        QCOMPARE(crystal.energyPerDimer, energy);
        const Configuration whole = crystalSlab({12, 8}, conditions, Species::A, 12);
        QCOMPARE(test::recount(whole, conditions).energy, 48 * energy);
        RecordedRun run(
            test::described("size=40 impurity_density=0.02 walls=flat", {conditions, {}}));
        run.apply(edit::Plant{Species::A, {3, 0}, 90});
        QCOMPARE(run.engine().largestCluster(Species::A), 90);
    }

    void plantingSaysWhenThereIsNoCrystal() {
        for (const auto& [words, cause] :
             {std::pair{"face_a_aa=0.5", "nothing binds"},
              {"face_a_aa=-1", "chains"},
              {"face_a_aa=-1 face_a_bb=-1 face_a_cc=-1 face_a_bc=-1", "same energy"}}) {
            RecordedRun run(Parameters{redTable(words), {}});
            QVERIFY2(refusal([&] {
                         run.apply(edit::Plant{Species::A, {5, 5}, 20});
                     }).contains(cause),
                     words);
            QVERIFY(run.edits().empty());
        }
    }

    void clustersOfRandomTablesMatchARecount() {
        for (std::uint64_t seed = 1; seed <= 20; ++seed) {
            Parameters parameters =
                test::described("size=13x9 temperature=1 mu=-1 impurity_density=0.03");
            parameters.conditions =
                test::withRandomTable(parameters.conditions, {-0.5, 0.5}, {seed});
            for (const Species species : bothSpecies)
                for (const std::uint64_t unbonded : {seed % 6, seed / 4, 5 - seed % 3})
                    setReal(parameters.conditions,
                            faceParameter(species, allFacePairs.at(unbonded)), 0);
            const auto engine = makeEngine(parameters);
            engine->advance(20000);
            const test::Recount counted =
                test::recount(engine->state().configuration, parameters.conditions);
            for (const Species species : bothSpecies) {
                std::vector<int> sizes = engine->clusterSizes(species).bonded;
                sizes.insert(sizes.end(), engine->clusterSizes(species).singles, 1);
                QVERIFY(std::ranges::is_permutation(sizes, counted.clusterSizes[species]));
            }
        }
    }
};

DIMERLAB_TEST(ExtensionsTest);
#include "extensions_test.moc"
