#include "core/analysis/inference.h"
#include "core/io/preset.h"
#include "core/io/saved_run.h"
#include "core/live/odds.h"
#include "core/model/crystal.h"
#include "core/model/favoured_crystal.h"
#include "core/run/typical_nucleus.h"
#include "core/sampling/chances.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "tests/physics/lesson_stories.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace dimerlab;

class LessonTest : public QObject {
    Q_OBJECT

private slots:
    void everyLessonAndEveryLinkShowsWhatItPromises() {
        QStringList broken;
        for (const Preset& preset : builtInPresets()) {
            if (preset.show.boxes != BoxLayout::Single)
                continue; // Their seeds are not their own, so validate tries them over many.
            const std::vector<test::Story> stories = test::lessonStories().at(preset.name);
            const std::vector<Parameters> starts = test::startsOf(preset);
            QCOMPARE(stories.size(), starts.size());
            for (std::size_t link = 0; link < starts.size(); ++link) {
                const test::Story story = without(test::Seeds::Most, stories[link]);
                const std::vector<bool> kept = test::promisesKept(preset, starts[link], story);
                for (std::size_t index = 0; index < story.size(); ++index)
                    if (!kept[index])
                        broken << (preset.name + ": " + story[index].criterion).c_str();
            }
        }
        QVERIFY2(broken.empty(), qPrintable(broken.join('\n')));
    }

    void aQuestionIsAskedOverSomethingToLookAt() {
        for (const Preset& preset : builtInPresets()) {
            RecordedRun run = startRun(preset, preset.parameters);
            run.advance(preset.show.opensAt * preset.parameters.size.movesPerTimeUnit());
            const Observation seen = observe(run, preset.nuclei);
            QVERIFY2(preset.lesson.question.empty() || holds("cover > 4", seen),
                     preset.name.c_str());
            QVERIFY2(preset.show.opensAt == 0 || holds("largest < 30", seen), preset.name.c_str());
            for (std::size_t index = 0; index < preset.nuclei.size(); ++index)
                QCOMPARE(seen.nuclei[index], preset.nuclei[index].dimers);
        }
    }

    void whatIsSaidOfCrystalsAndCountsIsExact() {
        const Conditions two = loadPreset("two-crystals").parameters.conditions;
        for (const Species species : bothSpecies) {
            Lattice stepped(crystalSlab({12, 12}, species, 12));
            QCOMPARE(stepped.bonds(stepped.dimerAt({6, 6}).value()), 6);
            for (const Dimer& dimer : stepped.configuration().dimers)
                if (dimer.anchor.y > 4 || (dimer.anchor.y == 4 && dimer.anchor.x >= 6))
                    stepped.remove(dimer);
            QCOMPARE(stepped.bonds({{6, 4}, species, Orientation::Horizontal}), 3);
        }
        QCOMPARE(two.epsilon[Species::A] / two.epsilon[Species::B], 1.02);

        const std::vector<Parameters> designs = test::startsOf(loadPreset("design-a-crystal"));
        const auto designed = [&designs](std::size_t link) {
            return favouredCrystal(designs.at(link).conditions, Species::A);
        };
        QVERIFY(designed(0).name == "herringbone" && designed(2).name == "basket weave");
        QCOMPARE(designed(0).energyPerDimer, -3.0);
        QCOMPARE(designed(1).energyPerDimer, -2.8);

        QVERIFY(pinnedBy(loadPreset("steering-with-alpha")).at(0).conditions ==
                builtInPresets().front().parameters.conditions);
        QCOMPARE(std::lround(10 * inferRateRatio({{200, 200}}, 0.95).high), 12);
    }

    void aSlabSpansTheLatticeWhateverIsInItsWay() {
        const Preset preset = loadPreset("solubility");
        const auto planted = [&preset](const std::vector<Setting>& settings) {
            return startRun(preset, withSettings(preset.parameters, settings));
        };
        const RecordedRun run = planted({});
        const Lattice lattice(run.engine().state().configuration);
        for (const Species species : bothSpecies)
            QVERIFY(wrapsRoundLattice(lattice, lattice.dimers(species).front()));
        QVERIFY(parseSavedRun(savedRunText({run.record(), ""})).record.edits == run.edits());
        QCOMPARE(planted({{Parameter::Size, "40x41"}}).engine().count(Species::A), 19 * 41);
        const int betweenWalls = planted({{Parameter::Walls, "flat"}}).engine().count(Species::A);
        QVERIFY(betweenWalls > 1000 && betweenWalls < 1120);
    }

    void theReasonsForTheOddsNeedNoFractions() {
        const auto reasons = [](double redNuclei, double redSpeed) {
            RateResult rates;
            rates.curves[Species::A].emplace().factors = {{redNuclei, {}}, {redSpeed, {}}};
            rates.curves[Species::B].emplace().factors = {{1, {}}, {1, {}}};
            return replaced(reasonsOf(rates), "\u00a0", " ");
        };
        QCOMPARE(reasons(0.33, 4.8), "Green has about 3 times as many critical nuclei, but red's "
                                     "cross the top about 5 times as fast.");
        QCOMPARE(reasons(340, 1.4), "Red has about 300 times as many critical nuclei, and they "
                                    "cross the top about 1.5 times as fast.");
        QCOMPARE(reasons(1.1, 0.5), "Both have about as many critical nuclei, but green's cross "
                                    "the top about 2 times as fast.");
        QCOMPARE(reasons(1e-6, 0.9), "Green has about 10⁶ times as many critical nuclei. Red's and "
                                     "green's cross the top about equally fast.");
    }

    void aSavedPresetReadsBackWhole() {
        for (const Preset& preset : builtInPresets()) {
            QVERIFY(!preset.lesson.toNotice.empty() && !preset.lesson.toTry.empty());
            QVERIFY2(parsePreset(presetText(preset), preset.name) == preset, preset.name.c_str());
        }
    }

    void criteriaReadAsPeopleTypeThem() {
        const Observation seen{1e4, {{30, 200}}, {{0.101, 0.5}}, {{0, 2}}, {7}};
        for (const char* criterion :
             {"time>=1e4", "Green  Cover ≥ 50%", "time < 5 or count > 1 and red largest < largest",
              "nucleus 1 > 6,5"})
            QVERIFY2(holds(criterion, seen), criterion);
        for (const char* criterion : {"time > 10000", "time < 5 and count > 1 or cover < 60"})
            QVERIFY2(!holds(criterion, seen), criterion);
        for (const char* criterion :
             {"time > 1 or tiem > 1", "time = 4", "nucleus 2 > 0", "time >", "1 < time < 5"})
            QVERIFY_THROWS_EXCEPTION(InputError, holds(criterion, seen));
        QCOMPARE(filledIn("{red cover}% of {nucleus 1}", seen), "10% of 7");
        QVERIFY_THROWS_EXCEPTION(InputError, filledIn("{time", seen));
    }

    void aTypicalNucleusHasItsSizeAndIsSavedWhole() {
        RecordedRun run(Parameters{{}, {48, 40}});
        for (const Species species : bothSpecies) {
            const edit::Plant planted =
                madeTypical({species, {species == Species::A ? 47 : 22, 1}, 50}, run,
                            streamKey(1, name(species)));
            QCOMPARE(planted.shape.size(), 50U);
            QCOMPARE(planted.solution.empty(), species == Species::B); // The first brought it.
            run.apply(planted);
            QCOMPARE(run.engine().largestCluster(species), 50);
        }
        QVERIFY(parseSavedRun(savedRunText({run.record(), ""})).record.edits == run.edits());
    }

    /// The critical size here is 77. A round nucleus in the empty box grows in about 27% of copies.
    void aCriticalNucleusPlantedInAnEmptyBoxGrowsHalfTheTime() {
        constexpr int plantings = 160;
        const auto executor = makeThreadExecutor(1);
        int grew = 0;
        for (std::uint64_t seed = 1; seed <= plantings; ++seed) {
            RecordedRun run(Parameters{{}, {36, 30}, seed});
            run.apply(madeTypical({Species::A, {18, 15}, 77}, run, streamKey(seed, "plant")));
            grew += sampleChances(run.parameters(), run.engine().state().configuration,
                                  {.copies = 1, .grownSize = 180}, {*executor})
                        .grew;
        }
        VERIFY_AGREES_TO(proportion(grew, plantings), test::exactly(0.5), 0.085);
    }
};

DIMERLAB_TEST(LessonTest);

#include "lesson_test.moc"
