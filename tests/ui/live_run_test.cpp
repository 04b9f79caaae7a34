#include "core/live/live_run.h"
#include "tests/support/test_main.h"
#include "tests/ui/settled_snapshot.h"
#include "ui/plots/ticks.h"

#include <QTest>

namespace dimerlab::ui {

class LiveRunTest : public QObject {
    Q_OBJECT

    static SnapshotPtr playThenPause(SimulationThread& thread, double speed) {
        thread.send(command::Play{speed});
        QTest::qSleep(30);
        thread.send(command::Pause{});
        return settledSnapshot(thread);
    }

private slots:
    void oneSeedGivesOneRunWhateverTheSpeedAndPauses() {
        Parameters parameters{{}, {40, 31}, 11};
        SimulationThread thread(parameters);
        const auto bare = makeEngine(parameters);
        for (const double speed : {0.5, 300.0, flatOut, 5000.0, flatOut}) {
            thread.send(command::Step{77});
            const SnapshotPtr snapshot = playThenPause(thread, speed);
            QVERIFY(snapshot->moves > bare->moves());
            bare->advance(snapshot->moves - bare->moves());
            QVERIFY(snapshot->lattice ==
                    LatticeFrame(bare->state().configuration, parameters.conditions));

            parameters.conditions.alpha *= 0.8;
            thread.send(command::Edit{parameters.conditions, "α"});
            bare->setConditions(parameters.conditions);
        }
    }

    void restartRepeatsTheRun() {
        SimulationThread thread({});
        const SnapshotPtr played = playThenPause(thread, flatOut);
        thread.send(command::Restart{});
        thread.send(command::Step{played->moves});
        const SnapshotPtr stepped = settledSnapshot(thread);
        QVERIFY(stepped->lattice == played->lattice);
        QVERIFY(stepped->growth.samples() == played->growth.samples());
    }

    void historyIsBoundedAndSpansTheRun() {
        LiveRun run({{}, {4, 4}, 1});
        for (int edit = 0; edit < 500; ++edit) {
            run.advance(2001);
            run.edit(Conditions{}, "edit", Gesture::Begins);
        }
        const Snapshot snapshot = run.snapshot();
        QVERIFY(snapshot.growth.samples().size() < GrowthHistory::sampleLimit);
        QCOMPARE(snapshot.growth.marks().size(), GrowthHistory::markLimit);
        QCOMPARE(snapshot.growth.samples().front().time, 0.0);
        QVERIFY(snapshot.growth.samples().back().time > 0.99 * snapshot.time());
    }

    void anEditStartsTheCensusAgainAndADragLeavesOneMark() {
        LiveRun run({});
        run.advance(1'500'000);
        QVERIFY(run.snapshot().census.countedTime > 0);
        run.edit(Conditions{.alpha = 0.4}, "first", Gesture::Begins);
        run.advance(1000);
        run.edit(Conditions{.alpha = 0.3}, "last", Gesture::Continues);
        const Snapshot snapshot = run.snapshot();
        QVERIFY(snapshot.census == CensusResult{});
        QCOMPARE(snapshot.growth.marks().size(), 1U);
        QCOMPARE(snapshot.growth.marks()[0].from, 3000.0);
        QCOMPARE(snapshot.growth.marks()[0].to, 3002.0);
    }

    void aSiteHoldsTheLargestPossibleCluster() {
        constexpr int dimers = LatticeSize::largestSide * LatticeSize::largestSide / 2;
        const SiteCover cover({{}, Species::B, Orientation::Vertical}, true, 6, dimers);
        QCOMPARE(cover.clusterSize(), dimers);
        QCOMPARE(cover.bonds(), 6);
        QVERIFY((cover.towardOtherEnd() == Offset{0, -1}));
    }

    void ticksAreRound() {
        const Ticks linear(0, 1430, 4, AxisScale::Linear);
        QCOMPARE(linear.step, 500.0);
        QCOMPARE(linear.high(), 1500.0);
        QCOMPARE(Ticks(0, 1, 5, AxisScale::Linear).label(3), "0.6");
        QCOMPARE(Ticks(-11.3, -9, 7, AxisScale::Logarithmic).label(0), "10⁻¹²");
    }
};

DIMERLAB_TEST(LiveRunTest);

} // namespace dimerlab::ui

#include "live_run_test.moc"
