#include "tests/physics/lesson_stories.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace dimerlab;

class LessonTest : public QObject {
    Q_OBJECT

private slots:
    void everySeedTellsItsStory() {
        for (const Preset& preset : builtInPresets()) {
            test::WatchedRun run(preset);
            QVERIFY2(test::lessonStories().at(preset.name)(run), preset.name.c_str());
        }
    }

    void aSavedPresetReadsBackWhole() {
        for (const Preset& preset : builtInPresets()) {
            QVERIFY(!preset.lesson.toNotice.empty() && !preset.lesson.toTry.empty());
            QVERIFY2(parsePreset(presetText(preset), preset.name) == preset, preset.name.c_str());
        }
    }
};

DIMERLAB_TEST(LessonTest);
#include "lesson_test.moc"
