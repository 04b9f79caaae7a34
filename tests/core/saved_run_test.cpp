#include "core/io/saved_run.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace dimerlab;

class SavedRunTest : public QObject {
    Q_OBJECT

    /// A run with one edit of each kind, 100,000 moves apart.
    static RecordedRun editedRun(EngineChoice choice,
                                 std::size_t memory = RecordedRun::usualMemoryBytes) {
        RecordedRun run({{}, {24, 20}, 5}, choice, memory);
        Conditions richer;
        richer.mu = {{-2.7, -2.75}};
        for (const Edit& edit :
             {Edit(richer), Edit(edit::Plant{Species::B, {23, 0}, 30}),
              Edit(edit::Erase{{1, 1}, 3}),
              Edit(Configuration{{24, 20}, {{{23, 19}, Species::A, Orientation::Vertical}}})}) {
            run.advance(100000);
            run.apply(edit);
        }
        run.advance(123456);
        return run;
    }

    static QString refusal(const std::string& text) {
        try {
            parseSavedRun(text);
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

private slots:
    void aResumedRunGoesOnAsTheUnbrokenOne() {
        for (const EngineChoice choice : {EngineChoice::Auto, EngineChoice::Plain}) {
            RecordedRun unbroken = editedRun(choice);
            RecordedRun resumed(parseSavedRun(savedRunText({unbroken.record(), ""})).record);
            QVERIFY(resumed.parameters() == unbroken.parameters() &&
                    resumed.edits() == unbroken.edits());
            for (RecordedRun* run : {&unbroken, &resumed})
                run->advance(50000);
            QVERIFY(resumed.engine().state() == unbroken.engine().state());
        }
    }

    void everyMomentComesBackFromBoundedMemory() {
        constexpr std::size_t memory = 12000;
        RecordedRun run = editedRun(EngineChoice::Auto, memory);
        run.advance(20000000);
        QVERIFY(run.keyframeBytes() <= memory);
        const EngineState end = run.engine().state();

        RecordedRun fromStart(RunRecord{
            run.record().start, EngineChoice::Auto, currentStreamVersion, run.edits(), {}});
        for (const std::uint64_t moment : {0, 99999, 200000, 350000, 7654321}) {
            run.seek(end.moves);
            run.seek(moment);
            fromStart.advance(moment - fromStart.moves());
            QVERIFY(run.engine().state() == fromStart.engine().state());
            QVERIFY(run.parameters() == fromStart.parameters());
        }
        run.seek(end.moves);
        QVERIFY(run.engine().state() == end);
    }

    void anEditInThePastStartsANewBranch() {
        RecordedRun run = editedRun(EngineChoice::Auto);
        run.seek(150000);
        run.apply(edit::Erase{{0, 0}, 100});
        QCOMPARE(run.endMoves(), 150000U);
        QCOMPARE(run.edits().size(), 2U);
        QCOMPARE(run.engine().count(Species::B), 0);

        QVERIFY_THROWS_EXCEPTION(InputError, run.apply(edit::Plant{Species::A, {24, 0}, 5}));
        QCOMPARE(run.edits().size(), 2U);
    }

    /// The sample is never regenerated: it stands for the files that users have.
    void theSampleOfFormat1OpensAndReplays() {
        const SavedRun sample = loadRun(DIMERLAB_SAMPLES_PATH "/run-format-1.json");
        RecordedRun run(sample.record);
        QCOMPARE(run.edits(), editedRun(EngineChoice::Auto).edits());
        RunRecord editsAlone = sample.record;
        editsAlone.keyframes.clear();
        RecordedRun replayed(editsAlone);
        replayed.advance(run.moves());
        QVERIFY(replayed.engine().state() == run.engine().state());
    }

    void latticesOfAnotherStreamVersionStillOpen() {
        RunRecord record = editedRun(EngineChoice::Auto).record();
        record.streamVersion = currentStreamVersion + 1;
        RecordedRun run(parseSavedRun(savedRunText({record, ""}, 1)).record);
        QVERIFY(!run.canReplay());
        RecordedRun replayable = editedRun(EngineChoice::Auto);
        replayable.seek(record.keyframes[0].moves);
        run.seek(record.keyframes[0].moves + 1000);
        QVERIFY(run.engine().state() == replayable.engine().state());
    }

    void badFilesAreRefusedWithTheirCause() {
        const std::string text = savedRunText({editedRun(EngineChoice::Auto).record(), ""});
        QVERIFY(refusal(text.substr(0, text.size() / 2)).contains("broken JSON"));
        QVERIFY(refusal(replaced(text, "23,19v", "23,19v 23,0h"))
                    .contains("edits[3].lattice: the dimer at (23, 0) overlaps"));
        QVERIFY(refusal(replaced(text, "23,19v", "24,19v")).contains("outside"));
        QVERIFY(refusal(replaced(text, "23,19v", "23;19")).contains("23;19"));
        QVERIFY(refusal(replaced(text, "\"format\": 2", "\"format\": 3")).contains("update"));
        QVERIFY(refusal(replaced(text, "300000", "3")).contains("edits[2].moves"));
        QVERIFY(refusal("{}").contains("not a saved run"));
    }
};

DIMERLAB_TEST(SavedRunTest);
#include "saved_run_test.moc"
