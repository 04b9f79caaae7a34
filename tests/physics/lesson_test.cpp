#include "core/io/preset.h"
#include "core/io/saved_run.h"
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

    static void checkStory(const Preset& preset, const Parameters& parameters,
                           const test::Story& story) {
        RecordedRun run = startRun(preset, parameters);
        for (const auto& [seconds, criterion] : story) {
            run.seek(static_cast<std::uint64_t>(seconds * preset.speed) *
                     parameters.size.movesPerTimeUnit());
            const Observation seen = observe(run, preset.nuclei);
            QVERIFY2(
                holds(criterion, seen),
                (preset.name + ": " + criterion +
                 filledIn(
                     "; largest {red largest}/{green largest}, count {red count}/{green count}",
                     seen))
                    .c_str());
        }
    }

private slots:
    void everyLessonAndEveryLinkShowsWhatItPromises() {
        for (const Preset& preset : builtInPresets()) {
            if (preset.show.boxes != BoxLayout::Single)
                continue; // Their seeds are not their own, so validate tries them over many.
            const std::vector<test::Story> stories = test::lessonStories().at(preset.name);
            checkStory(preset, preset.parameters, stories.front());
            std::size_t link = 1;
            for (const Suggestion& suggestion : preset.lesson.toTry)
                if (!suggestion.settings.empty())
                    checkStory(preset, withSettings(preset.parameters, suggestion.settings),
                               stories.at(link++));
        }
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
