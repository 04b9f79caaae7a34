// No command destroys a file that it was not meant to, or loses what it has worked for.

#include "core/io/files.h"
#include "core/io/outputs.h"
#include "core/sampling/coexistence.h"
#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

class CliSafetyTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> folder_;

    /// In the scratch folder, where `cli` is the program and `race` a short command.
    test::CliResult shell(const QString& script) {
        QProcess process;
        process.setWorkingDirectory(folder_->path());
        process.start("bash", {"-c",
                               "set -o pipefail; cli() { \"$0\" \"$@\"; }; race='race --size 24 "
                               "--mu -2.7 --target-size 40'; " +
                                   script,
                               DIMERLAB_CLI_PATH});
        process.waitForFinished(120000);
        return {process.exitCode(), process.readAllStandardOutput(),
                QString::fromUtf8(process.readAllStandardError())};
    }

    std::string contentOf(const QString& name) {
        return readFile(folder_->filePath(name).toStdString(), 1 << 24);
    }

private slots:
    void init() { folder_ = std::make_unique<QTemporaryDir>(); }

    void aClashIsRefusedBeforeAnyWork_data() {
        QTest::addColumn<QString>("kept");
        for (const auto& [line, kept] :
             {std::pair("run --preset p.json --save p.json", "p.json"),
              {"run --save p.json", "p.json"},
              {"run --resume r.json --csv r.json", "r.json"},
              {"run --save g.csv --csv ./g.csv", "g.csv"},
              {"sweep race --vary alpha=0.5 --preset p.json --out p.csv", "p.json"},
              {"race --preset race.json --out .", "race.json"},
              {"race --checkpoint o/race.json --out o", "p.json"},
              {"figure r.json --show growth --output g.svg", "g.csv"},
              {"run --save --json", "p.json"},
              {"paper --out .", "paper.json"},
              {"figure two-crystals --times 1e9 --width-mm 1200 --dpi 2400 --output x.png",
               "p.json"}})
            QTest::newRow(line) << kept;
    }

    void aClashIsRefusedBeforeAnyWork() {
        QFETCH(QString, kept);
        shell(
            R"(echo '{"parameters": {}}' | tee p.json paper.json >race.json; cli run --time 3 --save r.json --csv g.csv)");
        const std::string before = contentOf(kept);
        QCOMPARE(shell(QString("cli ") + QTest::currentDataTag()).status, 2);
        QCOMPARE(contentOf(kept), before);
    }

    void streamsLinksAndProtectionAreRespected() {
        shell("echo first >log; cli run --time 1 --csv /dev/stdout >>log");
        QVERIFY(contentOf("log").starts_with("first\ntime,"));
        QCOMPARE(shell("ln -s later link; cli run --time 1 --csv link && test -L link -a -s later")
                     .status,
                 0);
        QVERIFY(shell("chmod a-w later; cli run --time 1 --csv later")
                    .errors.contains("write-protected"));
        QCOMPARE(shell("mkfifo f.svg; cat f.svg >got & cli figure two-crystals --times 1 --output "
                       "f.svg && wait && grep -q '</svg>' got")
                     .status,
                 0);
    }

    void resumingAddsToItsTable() {
        shell("cli run --time 9 --csv whole.csv; cli run --time 4 --save r.json --csv parts.csv; "
              "cli run --resume r.json --save r.json --time 9 --csv parts.csv");
        QCOMPARE(contentOf("parts.csv"), contentOf("whole.csv"));
    }

    void whatAnotherProcessUsesIsRefused() {
        const auto sweep = lockAgainstOthers(folder_->filePath("s.csv").toStdString());
        const auto state = lockAgainstOthers(folder_->filePath("state").toStdString());
        QVERIFY(shell("cli sweep $race --vary alpha=0.5 --out s.csv").errors.contains("in use"));
        QVERIFY(shell("cli $race --checkpoint state").errors.contains("in use"));
    }

    void aClosedPipeOrTerminalLosesNothing() {
        QCOMPARE(shell("mkfifo gone; (exec <gone; exec <&-; touch closed) & (until [ -e closed ]; "
                       "do sleep 0.01; done; cli $race --runs 2 --json --out o) >gone")
                     .status,
                 130);
        QVERIFY(contentOf("o/race.json").find("\"finished\": true") != std::string::npos);
        for (const QString signal : {"HUP", "USR1"}) {
            // The table's draft appears once the run has begun.
            QCOMPARE(shell("rm -f r.json; \"$0\" run --time 1e12 --every 99999 --save r.json --csv "
                           "g.csv & until ls .dimerlab-* 2>/dev/null; do sleep 0.01; done; kill -" +
                           signal + " $!; wait $!")
                         .status,
                     130);
            QVERIFY(contentOf("r.json").find("dimerlab-run") != std::string::npos);
        }
    }

    void aCheckpointTakesAnotherSpellingAndMoreRuns() {
        QCOMPARE(shell("cli $race --runs 4 --checkpoint c && cli $race --runs 4.0 --until FIRST "
                       "--checkpoint c")
                     .status,
                 0);
        const QJsonValue wins = shell("cli $race --runs 9 --checkpoint c --json").json()["first"];
        QCOMPARE(wins["A"].toInt() + wins["B"].toInt(), 9);
        QCOMPARE(shell("cli $race --runs 5 --checkpoint c").status, 2);

        const QString coexist = "cli coexist --size 16 --budget 0.001 --checkpoint d --runs ";
        QCOMPARE(shell(coexist + "2 && " + coexist + "5").status, 0);
        QCOMPARE(shell(coexist + "4").status, 2);
    }

    /// Without the densities, which take most of the command's time.
    void aFinishedCoexistenceGoesOnToMoreRuns() {
        const auto executor = makeThreadExecutor(1);
        MemoryCheckpoints state;
        for (const int runs : {2, 5}) {
            const CoexistenceResult result = sampleCoexistence(
                {{}, {16, 16}},
                {.species = {Species::B}, .runs = runs, .margin = 20, .withDensities = false},
                {*executor, {}, {}, &state});
            QVERIFY(result.status.finished);
            const std::vector<SlabPoint>& points = result.species[Species::B].value().points;
            QCOMPARE(std::ranges::max(points, {}, &SlabPoint::runs).runs, runs);
        }
    }

    void mpiCanBeSwitchedOff() {
        QCOMPARE(shell("PMI_SIZE=2 DIMERLAB_MPI=off cli run --time 1").status, 0);
    }

    void aDoubtfulNumberIsNoted() {
        QVERIFY(shell("cli run --time 100.000").errors.contains("read as 100,"));
        QVERIFY(shell("cli figure two-crystals --times 1,500 --output x.svg")
                    .errors.contains("two times"));
    }
};

DIMERLAB_TEST(CliSafetyTest);
#include "cli_safety_test.moc"
