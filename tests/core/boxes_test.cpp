#include "core/io/counts_file.h"
#include "core/live/boxes.h"
#include "core/live/lesson_course.h"
#include "core/live/live_run.h"
#include "core/live/odds.h"
#include "core/live/score_text.h"
#include "core/text/input_error.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

#include <QTest>

namespace dimerlab {

class BoxesTest : public QObject {
    Q_OBJECT

    const std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    /// Small and rich, so that a run is short.
    const Parameters quick_{{.mu = {{-2.83, -2.83}}, .epsilon = {{-1.03, -1}}}, {32, 32}};

    static void see(BirthWatch& watch, double time, int red, int green, int redDimers = 0) {
        watch.look(time, {{redDimers, 0}},
                   [=](Species species) { return species == Species::A ? red : green; });
    }

private slots:
    void theWinnerIsBornFirstAndNotGrownFirst() {
        BirthWatch watch{Parameters{}};
        see(watch, 100, 5, 5);
        see(watch, 200, 5, 30);
        see(watch, 300, 320, 80);
        QVERIFY(!watch.winner);
        QCOMPARE(watch.earliestBirth(), 100.0);

        BirthWatch grows = watch;
        see(grows, 400, 900, 310);
        QVERIFY((grows.winner == Birth{Species::B, 100, 400}));
        BirthWatch dissolves = watch;
        see(dissolves, 400, 900, 9);
        QVERIFY((dissolves.winner == Birth{Species::A, 200, 300}));
        BirthWatch hemmedIn = watch;
        see(hemmedIn, 400, 2600, 90, 2700);
        QVERIFY(hemmedIn.winner.value().species == Species::B);

        grows.rewind(350);
        QVERIFY(!grows.winner && grows.crystals[Species::A] && !grows.crystals[Species::B]);
    }

    void runsThatStillWaitCountTowardTheRate() {
        BirthTally tally({10, 10}, {{100, 0}});
        tally.add({Species::A, 50}); // Before red's solution had filled.
        tally.add({Species::A, 400});
        tally.addWaiting(500);
        tally.add({Species::B, 600});
        QCOMPARE(tally.rate(Species::A).value().value, 1 / (100.0 * (300 + 400 + 500)));
        QCOMPARE(tally.rate(Species::B).value().value, 1 / (100.0 * 1550));
        QCOMPARE(tally.meanBirthTime().value().value, 1550.0 / 3);
        const std::vector<BirthTally::Survival> curve = tally.survival();
        const auto shareAt = [&curve](double time) {
            return std::ranges::lower_bound(curve, time, {}, &BirthTally::Survival::time)
                ->share.value;
        };
        QCOMPARE(shareAt(300), 0.75);
        QCOMPARE(shareAt(550), 0.5);
        QCOMPARE(curve.back().share.value, 0.0);
        QCOMPARE(shareText({{6, 0}}), "100% (66 to 100)");
    }

    void nothingDependsOnTheThreadsOrTheSlices() {
        Parameters slower = quick_;
        slower.conditions.alpha = 0.3;
        const BoxesPlan plan{{slower, quick_}, 4, 77};
        Boxes whole(plan);
        whole.advance(150'000, *executor_);
        Boxes sliced(plan);
        const auto oneThread = makeThreadExecutor(1);
        for (int slice = 0; slice < 4000; ++slice)
            sliced.advance(slice % 2 == 0 ? 7 : 68, *oneThread);
        const std::vector<RecordRow> rows = whole.takeRows();
        QVERIFY(rows.size() > 8 && rows == sliced.takeRows());

        // A box's run, watched alone, is decided in the same way.
        LiveRun alone(rows.back().parameters);
        alone.advance(static_cast<std::uint64_t>(rows.back().time) *
                      quick_.size.movesPerTimeUnit());
        RecordRow row = decidedRow(alone.snapshot()).value();
        QVERIFY(row.kind == RowKind::Run);
        row.kind = RowKind::Box;
        QVERIFY(row == rows.back());
    }

    /// The truth is every run of the same boxes, followed to its end.
    void theScoreHasAllBirthsUpToSomeTimeAndNoLaterOne() {
        constexpr int count = 9;
        Boxes boxes({{quick_}, count, 500});
        std::vector<RecordRow> rows;
        int pending = 0;
        for (int look = 0; look < 100; ++look) {
            boxes.advance(2000, *executor_);
            const BoxGroup group = boxes.snapshot(*executor_)->groups.at(0);
            pending += group.pending;
            std::ranges::copy(boxes.takeRows(), std::back_inserter(rows));
            QCOMPARE(group.score.births(), std::ssize(rows));
        }
        QVERIFY(pending > 0 && rows.size() > 15);
        std::array<double, count> clocks{};
        double lastBirth = 0;
        for (const RecordRow& row : rows) {
            double& clock = clocks.at((row.parameters.seed - 500) % count);
            QVERIFY(clock + row.birthTime >= lastBirth);
            lastBirth = clock + row.birthTime;
            clock += row.time;
        }
    }

    /// The odds come from shots, which share nothing with the boxes but the engine.
    void theScoreAgreesWithTheOddsAtTwoConditions() {
        const Parameters fastRed{
            {.mu = {{-2.815, -2.815}}, .epsilon = {{-1.045, -1}}, .alpha = 0.75}, {28, 28}};
        Parameters slowRed = fastRed;
        slowRed.conditions.alpha = 0.35;
        std::vector<Estimate> scores;
        for (const Parameters& parameters : {fastRed, slowRed}) {
            Boxes boxes({{parameters}, 16, 1, "runs >= 200"});
            QVERIFY(boxes.advance(100'000'000, *executor_));
            const BirthTally score = boxes.snapshot(*executor_)->groups.at(0).score;
            RateOptions options;
            options.flux.precision = 0.1;
            const RateResult shots = sampleRate(parameters, options, {*executor_});
            scores.push_back(proportion(static_cast<int>(score.bornFirst()[Species::A]),
                                        static_cast<int>(score.births())));
            VERIFY_AGREES_TO(scores.back(), shots.probabilityAFirst.value(), 0.1);
            VERIFY_AGREES_TO(score.rate(Species::A).value(),
                             shots.curves[Species::A].value().nucleationRate.value(), 0.16);
            QVERIFY(!score.isRush());
        }
        QVERIFY(test::differ(scores[0], scores[1]));
    }

    void aRushOfNucleiIsNamedAndGivesNoRate() {
        Boxes boxes({{Parameters{{.mu = {{-2.7, -2.7}}}, {60, 60}}}, 4, 1, "runs >= 8"});
        QVERIFY(boxes.advance(1'000'000, *executor_));
        const BirthTally score = boxes.snapshot(*executor_)->groups.at(0).score;
        QVERIFY(doubtAbout(score).starts_with("Several nuclei") && ratesText(score).empty());
    }

    void aFewEarlyBirthsAmongManyRunsAreNoRush() {
        BirthTally score(Parameters{});
        for (int run = 0; run < 4; ++run)
            score.add({Species::A, 100});
        QVERIFY(score.isRush());
        for (int run = 0; run < 16; ++run)
            score.addWaiting(5000);
        QVERIFY(!score.isRush());
    }

    void singleBoxesShareASeedAndPlayUntilFull() {
        Parameters rich{{.mu = {{-2.6, -2.6}}, .alpha = 1}, {20, 20}};
        Parameters green = rich;
        green.conditions.alpha = 0;
        Boxes boxes({{rich, green}, boxesInGroup(BoxLayout::SideBySide, 2), 5});
        QVERIFY(boxes.advance(10'000'000, *executor_));
        const std::vector<RecordRow> rows = boxes.takeRows();
        QCOMPARE(rows.size(), 2U);
        QVERIFY(rows[0].winner != rows[1].winner);
        QVERIFY(rows[0].parameters.seed == 5 && rows[1].parameters.seed == 5);
        QVERIFY_THROWS_EXCEPTION(InputError, Boxes({{Parameters{{}, {2048, 2048}}}, 16}));
    }

    void aRecordReadsBackWholeAndCountsEachRunOnce() {
        const Parameters walled =
            withSettings(quick_, {{Parameter::Walls, "pore"}, {Parameter::WallEnergyB, "-0.3"}});
        RecordRow run = rowOf(RowKind::Run, quick_, {Species::A, 1200}, 5000);
        run.lesson = "=A, \"B\"; α";
        run.prediction = "-1";
        RecordRow again = run;
        again.kind = RowKind::Box;
        RecordRow edited = rowOf(RowKind::EditedRun, quick_, {Species::B, 10}, 20);
        edited.parameters.seed = 18'446'744'073'709'551'615U;
        RecordRow raced = rowOf(RowKind::Race, quick_, {Species::B, 10}, 20);
        raced.raceRun = 3;
        RecordRow counted{RowKind::Crystallites, walled, 7.5};
        counted.crystallites = {{3, 4}};
        RecordRow asked{RowKind::Chances, walled};
        asked.copies = {Species::B, 77, 40, 19};
        const std::vector rows{run, again, edited, raced, counted, asked};

        const std::string csv = toCsv(recordTable(rows));
        QVERIFY(csv.find(",\"'=A") != std::string::npos);
        QVERIFY(parseRecord(replaced(csv, "birth_time", "Birth Time")) == rows);
        QVERIFY(parseRecord(csv) == rows && !parseRecord("red,green\n1,2\n"));
        QVERIFY_THROWS_EXCEPTION(CountsInDoubt, parseSamples(csv));
        const auto chosen = [&csv](int conditions) {
            return countsOf(
                parseSamples(csv + csv, {{}, {}, {{conditions, RowUse::Sample}}}).samples);
        };
        QVERIFY((chosen(1) == std::vector{CrystalCounts{{1, 1}}}));
        QVERIFY((chosen(2) == std::vector{CrystalCounts{{3, 4}}}));
        QCOMPARE(parseSamples(toCsv(recordTable({run, edited}))).samples.at(0).counts[Species::A],
                 1);
        QVERIFY_THROWS_EXCEPTION(InputError, parseRecord(csv + "box,,,,blue\n"));
    }
};

DIMERLAB_TEST(BoxesTest);

} // namespace dimerlab

#include "boxes_test.moc"
