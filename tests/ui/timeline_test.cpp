#include "core/live/undo_history.h"
#include "tests/support/test_main.h"
#include "tests/ui/settled_snapshot.h"
#include "ui/live/document.h"

#include <QTest>

namespace dimerlab::ui {

class TimelineTest : public QObject {
    Q_OBJECT

    static constexpr Parameters small{{}, {40, 40}, 3};
    static constexpr edit::Plant redNucleus{Species::A, {39, 20}, 60};

    static SnapshotPtr after(SimulationThread& thread, const std::vector<Command>& commands) {
        for (const Command& one : commands)
            thread.send(one);
        return settledSnapshot(thread);
    }

private slots:
    void seekingShowsWhatWasThereAndPlayingRepeatsIt() {
        SimulationThread thread(small);
        const SnapshotPtr early = after(thread, {command::Step{450'123}});
        const SnapshotPtr end =
            after(thread, {command::Step{1000}, command::Edit{Conditions{.alpha = 0.2}, "α"},
                           command::Edit{redNucleus, "plant"}, command::Step{600'000}});
        const SnapshotPtr back = after(thread, {command::Seek{10}, command::Seek{early->moves}});
        QVERIFY(back->lattice == early->lattice);
        QVERIFY(back->parameters == small);
        QCOMPARE(back->endTime(), end->time());

        const SnapshotPtr again = after(thread, {command::Step{end->moves - early->moves}});
        QVERIFY(again->lattice == end->lattice);
        QCOMPARE(again->parameters.conditions.alpha, 0.2);
        QVERIFY(again->growth.samples() == end->growth.samples());
    }

    void anEditInThePastStartsAnotherFutureThatUndoTakesBack() {
        SimulationThread thread(small);
        const SnapshotPtr first =
            after(thread,
                  {command::Step{300'000}, command::Edit{redNucleus, "plant"}, command::Step{900}});
        const SnapshotPtr second =
            after(thread, {command::Seek{100'000}, command::Edit{Conditions{.alpha = 0.9}, "α"}});
        QCOMPARE(second->record.endMoves(), 100'000U);
        QCOMPARE(second->growth.marks().size(), 1U);
        QVERIFY(second->growth.samples().back().time <= second->time());
        QVERIFY(after(thread, {command::Undo{}, command::Seek{first->moves}})->lattice ==
                first->lattice);
    }

    void undoAndRedoCoverPlantingErasingAndRestart() {
        SimulationThread thread(small);
        std::vector<SnapshotPtr> moments{after(thread, {command::Step{250'000}})};
        for (const Command& action :
             std::vector<Command>{command::Edit{redNucleus, "plant A"},
                                  command::Edit{edit::Erase{redNucleus.centre, 3}, "erase"},
                                  command::Restart{{{}, {12, 12}, 9}}}) {
            moments.push_back(after(thread, {action}));
            QVERIFY(moments.back()->lattice != moments[moments.size() - 2]->lattice);
        }
        QCOMPARE(moments.back()->toUndo, "restart");
        for (const int index : {2, 1, 0, 0}) {
            const SnapshotPtr undone = after(thread, {command::Undo{}});
            QVERIFY(undone->lattice == moments[index]->lattice);
            QCOMPARE(undone->moves, moments[index]->moves);
            QVERIFY(undone->parameters == small);
        }
        for (const int index : {1, 2, 3, 3})
            QVERIFY(after(thread, {command::Redo{}})->lattice == moments[index]->lattice);
    }

    void undoThinsItsLatticesToStayInBoundsAndStillGoesBackExactly() {
        constexpr std::size_t bound = 12'000;
        UndoHistory history(bound);
        std::vector<LatticeFrame> lattices;
        for (std::uint64_t seed = 1; seed <= 4; ++seed) {
            LiveRun run({{}, {40, 40}, seed});
            run.advance(2'100'000);
            QVERIFY(run.seekNear(2'000'000) < 300'000);
            run.advance(77);
            lattices.push_back(run.snapshot().lattice);
            history.remember("restart", run.bookmark());
            QVERIFY(history.bytes() <= bound);
        }
        for (; !lattices.empty(); lattices.pop_back()) {
            QVERIFY(!history.toUndo().empty());
            const LiveRun undone(history.undo(LiveRun(small).bookmark()));
            QVERIFY(undone.snapshot().lattice == lattices.back());
        }
        static_assert(2 * LiveRun::memoryBytes < 100'000'000);
    }

    void aNucleusIsFoundAcrossTheEdgeAndStaysOutOfTheCounts() {
        LiveRun run(small);
        run.edit(edit::Plant{Species::B, {39, 0}, 60}, "plant", Gesture::Begins);
        const std::vector<Nucleus> nuclei = run.snapshot().lattice.nuclei;
        QCOMPARE(nuclei.size(), 1U);
        QCOMPARE(nuclei[0].size, 60);
        QVERIFY(std::abs(std::remainder(nuclei[0].x, 40)) < 1);
        QVERIFY(std::abs(std::remainder(nuclei[0].y - 0.5, 40)) < 1);
        while (run.snapshot().lattice.largest[Species::B] >= 30) {
            QCOMPARE(run.snapshot().census.countedTime, 0U);
            run.advance(20'000);
        }
        run.advance(3'000'000);
        QVERIFY(run.snapshot().census.countedTime > 0);
    }

    void aStitchedPathIsReplayedFrameByFrameAndNeverCounted() {
        PathResult path;
        LiveRun source({{}, small.size, 8});
        for (int frame = 0; frame < 11; ++frame) {
            source.advance(30'000);
            path.frames.push_back(
                {1500.0 * frame, 0, *source.bookmark().record.keyframes.back().configuration});
        }
        LiveRun run(small);
        run.advance(777);
        run.stitch(path);
        for (const PathFrame& frame : path.frames) {
            QVERIFY(run.snapshot().lattice == LatticeFrame(frame.configuration, {}));
            QCOMPARE(run.snapshot().census.countedTime, 0U);
            run.advance(1500 * small.size.movesPerTimeUnit());
        }
        const std::vector<EditMark> marks = marksOf(run.bookmark().record);
        QCOMPARE(marks.size(), 1U);
        QCOMPARE(marks[0].kind, MarkKind::StitchedPath);
        QCOMPARE(marks[0].to, run.snapshot().growth.marks()[0].to);
    }
};

DIMERLAB_TEST(TimelineTest);

} // namespace dimerlab::ui

#include "timeline_test.moc"
