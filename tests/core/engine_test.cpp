#include "core/dynamics/plain_engine.h"
#include "core/model/crystal.h"
#include "tests/support/engines.h"
#include "tests/support/extended_cases.h"
#include "tests/support/fingerprint.h"
#include "tests/support/reference_model.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace dimerlab;

namespace {

/// From dilute to jammed, with repulsion, no bonds and one-sided α all likely.
Conditions randomConditions(RandomStream& random) {
    const auto oneOf = [&random](std::array<double, 5> values) {
        return values.at(random.below(5));
    };
    Conditions conditions;
    conditions.temperature = oneOf({1e-3, 0.4, 0.6, 1, 5});
    conditions.alpha = oneOf({0, 0.1, 0.5, 0.5, 1});
    conditions.alphaScope = static_cast<AlphaScope>(random.below(2));
    for (const Species species : bothSpecies) {
        conditions.mu[species] = oneOf({-4, -2.5, -1.5, -0.5, 3});
        conditions.epsilon[species] = oneOf({-1, -0.6, -0.2, 0, 0.7});
    }
    return conditions;
}

Parameters randomParameters(RandomStream& random) {
    return {randomConditions(random), {4 + random.below(14), 4 + random.below(14)}, random.bits()};
}

std::vector<int> ascending(const ClusterSizes& clusters) {
    std::vector<int> sizes = clusters.bonded;
    sizes.insert(sizes.end(), clusters.singles, 1);
    std::ranges::sort(sizes);
    return sizes;
}

bool gridMatchesLists(const Engine& engine) {
    const Configuration listed = engine.state().configuration;
    if (const auto* tunedEngine = dynamic_cast<const TunedEngine*>(&engine)) {
        tuned::PackedLattice rebuilt(listed.size);
        rebuilt.assign(listed);
        return rebuilt.cells == tunedEngine->lattice().cells;
    }
    const Lattice& lattice = dynamic_cast<const PlainEngine&>(engine).lattice();
    const Lattice rebuilt(listed);
    for (int site = 0; site < listed.size.sites(); ++site)
        if (lattice.dimerAt(listed.size.site(site)) != rebuilt.dimerAt(listed.size.site(site)))
            return false;
    return std::ranges::all_of(listed.dimers, [&](const Dimer& dimer) {
        return lattice.slot(dimer) == rebuilt.slot(dimer);
    });
}

} // namespace

class EngineTest : public QObject {
    Q_OBJECT

private slots:
    void everythingEqualsARecount_data() { test::addEngineRows(); }
    void everythingEqualsARecount() {
        RandomStream random(streamKey(1, "recount"));
        for (int run = 0; run < 60; ++run) {
            const auto engine = test::currentEngine().make(randomParameters(random));
            for (int edit = 0; edit < 12; ++edit) {
                const Conditions conditions = randomConditions(random);
                engine->setConditions(conditions);
                engine->advance(random.below(5000));

                const Configuration configuration = engine->state().configuration;
                const test::Recount counted = test::recount(configuration, conditions);
                QVERIFY(!counted.overlaps);
                QVERIFY(gridMatchesLists(*engine));
                QCOMPARE(Lattice(configuration).energy({{1, 1000}}),
                         counted.bonds[Species::A] + 1000.0 * counted.bonds[Species::B]);
                for (const Species species : bothSpecies)
                    QCOMPARE(ascending(engine->clusterSizes(species)),
                             counted.clusterSizes[species]);
            }
        }
    }

    void cuttingAndRestoringChangeNothing_data() { test::addEngineRows(); }
    void cuttingAndRestoringChangeNothing() {
        RandomStream random(streamKey(2, "cuts"));
        for (int run = 0; run < 20; ++run) {
            Parameters parameters = randomParameters(random);
            parameters.size = {4 + random.below(60), 4 + random.below(60)};
            const auto whole = test::currentEngine().make(parameters);
            auto cut = test::currentEngine().make(parameters);
            for (int piece = 0; piece < 200; ++piece) {
                cut->advance(random.below(piece % 2 == 0 ? 4 : 700));
                cut->largestCluster(Species::A);
                if (piece % 31 == 0)
                    cut->setConditions(parameters.conditions);
                if (piece % 47 == 0) {
                    const EngineState saved = cut->state();
                    cut = test::currentEngine().make({parameters.conditions, parameters.size, 0});
                    cut->restore(saved);
                }
            }
            whole->advance(cut->moves());
            QVERIFY(whole->state() == cut->state());
        }
    }

    void batchesEqualOneMoveAtATime() {
        RandomStream random(streamKey(3, "batches"));
        for (int run = 0; run < 150; ++run) {
            const Parameters parameters = randomParameters(random);
            const auto single = makeEngine(parameters);
            single->advanceCounting(20000);
            for (const auto batching : {tuned::Batching::Always, tuned::Batching::Never})
                for (const test::EngineVariant& variant : test::tunedVariants(batching)) {
                    const auto engine = variant.make(parameters);
                    engine->advance(20000);
                    QVERIFY2(engine->state() == single->state(), variant.name.c_str());
                }
        }
    }

    void batchesEqualOneMoveAtATimeOnTheLargestLattice() {
        Parameters parameters;
        parameters.size = {2048, 2047};
        parameters.conditions.mu = {{0, 0}};
        const auto single = makeEngine(parameters);
        const auto batched = makeEngine(parameters);
        single->advanceCounting(2000000);
        batched->advance(2000000);
        QVERIFY(single->state() == batched->state());
    }

    void batchesEqualOneMoveAtATimeWhereNarrowLanesEnd() {
        for (const char* size : {"128", "129x128", "8x2048", "2048x8", "2048x9"}) {
            const Parameters parameters = test::described(std::string("mu=-1.5 size=") + size);
            const auto single = makeEngine(parameters);
            single->advanceCounting(500000);
            const test::Recount counted =
                test::recount(single->state().configuration, parameters.conditions);
            for (const test::EngineVariant& variant :
                 test::tunedVariants(tuned::Batching::Always)) {
                const auto engine = variant.make(parameters);
                engine->advance(500000);
                QVERIFY2(engine->state() == single->state(), size);
                for (const Species species : bothSpecies)
                    QCOMPARE(ascending(engine->clusterSizes(species)),
                             counted.clusterSizes[species]);
            }
        }
    }

    /// A change here changes every seeded run, and so the stories of the presets.
    void seedsGiveTheRecordedRuns_data() { test::addEngineRows(); }
    void seedsGiveTheRecordedRuns() {
        const auto engine = test::currentEngine().make({});
        engine->advance(2000000);
        const bool plain = test::currentEngine().choice == EngineChoice::Plain;
        QCOMPARE(test::fingerprint(*engine), plain ? 11980668170756902260U : 8491527302607148483U);
    }

    /// Random stream 1 of the general engine, and of the tuned one among obstacles.
    void seedsGiveTheRecordedRunsWithExtensions() {
        const auto after = [](const std::string& flags) {
            const auto engine = makeEngine(test::described("size=40 " + flags));
            engine->advance(500000);
            return test::fingerprint(*engine);
        };
        QCOMPARE(after("transport=local contact_ab=-0.2"), 8334263517335602717U);
        QCOMPARE(after("system=closed dimers_a=80 dimers_b=60 face_a_ab=-0.4"),
                 2544219609621117899U);
        QCOMPARE(after("impurity_density=0.03 impurity_motion=mobile impurity_energy_b=-0.5"),
                 11666537044928406647U);
        QCOMPARE(after("walls=pore wall_energy_a=-0.3 impurity_density=0.02"),
                 1683580530473037114U);
    }

    void aSpeciesWithoutMovesStaysAsItIs_data() { test::addEngineRows(); }
    void aSpeciesWithoutMovesStaysAsItIs() {
        for (const Species frozen : bothSpecies) {
            Parameters parameters;
            parameters.size = {20, 20};
            parameters.conditions.alpha = frozen == Species::A ? 0 : 1;
            parameters.conditions.mu = {{-1, -1}};
            const auto engine = test::currentEngine().make(parameters);
            const Configuration slab = crystalSlab(parameters.size, frozen, 6);
            engine->restore({slab, {}, 0});
            engine->advance(200000);
            QCOMPARE(Lattice(engine->state().configuration).dimers(frozen), slab.dimers);
            QVERIFY(engine->count(other(frozen)) > 0);
        }
    }

    void aFullLatticeCanEmptyItself_data() { test::addEngineRows(); }
    void aFullLatticeCanEmptyItself() {
        Parameters parameters;
        parameters.size = {8, 8};
        parameters.conditions.mu = {{100, 100}};
        const auto engine = test::currentEngine().make(parameters);
        engine->restore({crystalSlab(parameters.size, Species::B, 8), {}, 0});
        engine->advance(50000);
        QCOMPARE(engine->largestCluster(Species::B), 32);
        parameters.conditions.mu = {{-100, -100}};
        engine->setConditions(parameters.conditions);
        engine->advance(50000);
        QCOMPARE(engine->count(Species::B), 0);
        QCOMPARE(engine->largestCluster(Species::B), 0);
    }
};

DIMERLAB_TEST(EngineTest);
#include "engine_test.moc"
