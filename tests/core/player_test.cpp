#include "core/live/lesson_course.h"
#include "core/live/player.h"
#include "tests/support/test_main.h"

#include <QTest>

namespace dimerlab {

class PlayerTest : public QObject {
    Q_OBJECT

    const PresetPtr lesson_ = std::make_shared<Preset>(
        Preset{.name = "short",
               .title = "Short",
               .description = "",
               .parameters = {{}, {20, 20}},
               .speed = 1000,
               .lesson = {.toNotice = {},
                          .toTry = {},
                          .question = "When?",
                          .predictions = {{"Soon", "time < 2000"}, {"Late", "time >= 2000"}},
                          .stop = "time > 1010",
                          .report = "It stopped at {time}."}});

    static void playFor(Player& player, std::uint64_t timeUnits) {
        player.obey(command::Play{});
        player.advance(timeUnits * LatticeSize{20, 20}.movesPerTimeUnit());
    }

private slots:
    void aDragAcrossALessonsStopDoesNotLoseIt() {
        Player player({lesson_->parameters, lesson_});
        playFor(player, 1050); // The criterion holds, but is next looked at when t = 1100.
        player.obey(command::Edit{Conditions{.alpha = 0.4}, "α"});
        player.obey(command::Undo{});
        player.obey(command::Redo{});
        playFor(player, 500);
        QCOMPARE(player.snapshot()->ending.value().seen.time, 1100.0);
        QCOMPARE(player.movesASecond(), 0.0);

        player.obey(command::Edit{Conditions{.alpha = 0.3}, "α"});
        playFor(player, 500);
        QCOMPARE(player.snapshot()->endingsReached, 1U);
    }

    void aRunThatCannotBeMadeStillTakesCommands() {
        Parameters impossible = lesson_->parameters;
        impossible.conditions.temperature = -1;
        Player player({impossible});
        QVERIFY(player.takeFailure() && !player.snapshot());
        playFor(player, 10);
        QVERIFY(!player.takeFailure() && player.movesASecond() == 0);

        player.obey(command::Restart{lesson_->parameters});
        playFor(player, 10);
        QCOMPARE(player.snapshot()->commandsDone, 3U);
        player.obey(command::Restart{impossible});
        QVERIFY(player.takeFailure());
        QCOMPARE(player.snapshot()->time(), 10.0);
    }

    void aLessonGoesFromQuestionToVerdict() {
        Player player({lesson_->parameters, lesson_});
        LessonCourse course(lesson_, LessonCourse::Start::AtQuestion);
        const auto card = [&] {
            return course.card(course.outcomeOf(*player.snapshot()), lesson_->parameters);
        };
        QVERIFY((card() == LessonCardText{LessonStage::Asking, {"When?"}}));
        course.predict(1);
        course.notePlaying();
        QVERIFY((card() == LessonCardText{LessonStage::Playing, {"When?", "You said “Late”."}}));
        QVERIFY(!course.showsRemarks());
        playFor(player, 5000);
        course.noteEnding();
        QVERIFY((card() == LessonCardText{LessonStage::Ended,
                                          {"What happened", "It stopped at 1\u202f100.",
                                           "You said “Late”. This time it was “Soon”."}}));
        QVERIFY(course.showsRemarks());
    }

    void aClaimStandsOnlyOverTheRunThatItIsOf() {
        const auto lesson = std::make_shared<Preset>(loadPreset("tuning-the-barriers"));
        LessonCourse course(lesson, LessonCourse::Start::PastQuestion);
        const Parameters& own = lesson->parameters;
        QCOMPARE(course.introductionAt(own, BoxLayout::Single), lesson->description);
        QVERIFY(course.introductionAt(own, BoxLayout::Four).starts_with("Boxes start empty"));
        // A slider can come to a link's conditions in the middle of a run.
        const Parameters linked = withSettings(own, lesson->lesson.toTry.at(0).settings);
        QVERIFY(course.introductionAt(linked, BoxLayout::Single).ends_with("put aside."));
        course.noteTrying(linked);
        QVERIFY(course.introductionAt(linked, BoxLayout::Single).starts_with("You are trying"));
    }
};

DIMERLAB_TEST(PlayerTest);

} // namespace dimerlab

#include "player_test.moc"
