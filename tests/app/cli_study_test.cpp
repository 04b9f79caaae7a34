#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;
using test::runCli;

class CliStudyTest : public QObject {
    Q_OBJECT

    static QByteArray contents(const QString& path) {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    static bool isEstimate(const QJsonValue& value) {
        return value["value"].isDouble() && value["error"].isDouble();
    }

private slots:
    void barrierIsTheSameOnAnyThreadsAndFillsItsFolder() {
        const QTemporaryDir folder;
        const QString line = "barrier --epsilon-a -1.05 --species a --precision 0.3 --json ";
        const auto result = runCli(line + "--threads 1 --out " + folder.filePath("new"));
        QCOMPARE(result.output, runCli(line + "--threads 2").output);
        QCOMPARE(result.output, contents(folder.filePath("new/barrier.json")));
        const QJsonValue red = result.json()["A"];
        QVERIFY(isEstimate(red["barrier"]) && isEstimate(red["critical_size"]) &&
                isEstimate(red["line_tension"]));
        QCOMPARE(red["size"].toArray().size(), red["free_energy"].toArray().size());
        QCOMPARE(contents(folder.filePath("new/barrier.csv")).count('\n'),
                 red["error"].toArray().size() + 1);
    }

    void theOtherCommandsHaveTheirKeys() {
        const QJsonValue any = runCli("rate --mu -2.8 --size 32 --species any --max-size 26 "
                                      "--rounds 2 --configs 9 --json")
                                   .json()["any"];
        QCOMPARE(any["size"].toArray(), (QJsonArray{16, 21, 26}));
        QVERIFY(any["fraction_a"][0].toDouble(1) < 0.5 && any["rate"][2].toDouble() > 0);

        const QJsonDocument race =
            runCli("race --mu -2.7 --size 24 --runs 6 --target-size 40 --json").json();
        QCOMPARE(race["first"]["A"].toInt() + race["first"]["B"].toInt(), 6);
        QVERIFY(isEstimate(race["mean_time"]));

        const QJsonDocument density = runCli("density --size 32 --from -3 --to -3 --json").json();
        const double red = density["density_a"][0].toDouble();
        const double green = density["density_b"][0].toDouble();
        QVERIFY(red > 0.02 && green > red);
        QCOMPARE(density["density"][0].toDouble(), red + green);
    }

    void aFlagWithoutEffectGetsANote() {
        const QString line = "run --size 20 --time 1 --exchange-rate-a 0.1";
        QVERIFY(runCli(line).errors.contains("no effect unless transport is local"));
        QVERIFY(!runCli(line + " --transport local").errors.contains("no effect"));

        const QTemporaryDir folder;
        const QString notes = runCli("sweep race --size 20 --mu -2.5 --runs 1 --wall-energy-a -0.1 "
                                     "--pore-width 4 --vary walls=none,flat --out " +
                                     folder.path())
                                  .errors;
        QVERIFY(notes.contains("--pore-width has no effect") && !notes.contains("--wall-energy-a"));
    }

    void aRateWithoutABirthIsDrawnAsABound() {
        const QTemporaryDir folder;
        const auto result = runCli("sweep race --size 32 --mu -2.7 --target-size 60 --runs 6 "
                                   "--vary alpha=0.02,0.98 --plot nucleation_rate_a --out " +
                                   folder.path());
        QCOMPARE(result.output.count("below "), 1);
        QVERIFY(contents(folder.filePath("sweep.svg")).contains("Upper bound"));
    }

    void aShortBudgetSaysSo() {
        const auto result = runCli("rate --budget 0.01 --json");
        QCOMPARE(result.status, 0);
        QVERIFY(result.json()["A"]["nucleation_rate"]["value"].isNull());
        QVERIFY(result.json()["notes"][0].toString().contains("budget"));
    }

    void resumingAfterAStopOrAKillGivesTheUnbrokenResult() {
        const QString line = "barrier --species B --max-size 120 --precision 0.12 --json";
        const QByteArray unbroken = runCli(line).output;
        for (const bool hardKill : {false, true}) {
            const QTemporaryDir folder;
            const QString path = folder.filePath("state");
            test::CliProcess process(line + " --checkpoint " + path);
            // The first step is saved at once, long before the end.
            while (!QFile::exists(path))
                QVERIFY(!process.waitForFinished(1));
            hardKill ? process.kill() : process.terminate();
            QCOMPARE(process.finish().status, hardKill ? -1 : 130);
            QCOMPARE(runCli(line + " --checkpoint " + path).output, unbroken);
        }
    }

    void anInterruptionLeavesACheckpointUnasked() {
        const QTemporaryDir folder;
        const QString out = folder.filePath("out");
        test::CliProcess process("rate --out " + out);
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(out), 60000);
        process.terminate();
        const auto result = process.finish();
        QCOMPARE(result.status, 130);
        QVERIFY(result.errors.contains("rate.checkpoint") &&
                QFile::exists(out + "/rate.checkpoint"));
        QCOMPARE(runCli("rate --budget 0.01 --checkpoint " + out + "/rate.checkpoint").status, 0);
    }

    void aForeignOrDamagedCheckpointIsRefusedAndKept() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("state");
        const QString line = "barrier --max-size 12 --precision 1 --checkpoint " + path;
        QCOMPARE(runCli(line).status, 0);
        const auto checkRefusal = [&](const QString& command, const QString& cause) {
            const QByteArray before = contents(path);
            const auto result = runCli(command);
            QCOMPARE(result.status, 2);
            QVERIFY2(result.errors.contains(cause), qPrintable(result.errors));
            QCOMPARE(contents(path), before);
        };
        checkRefusal(line + " --epsilon-b -1.1", "epsilon_b");
        checkRefusal(line + " --species A", "species");
        checkRefusal("race --checkpoint " + path, "barrier");
        QVERIFY(QFile::resize(path, QFile(path).size() - 1));
        checkRefusal(line, "damaged");
        QVERIFY(QFile::resize(path, 5));
        checkRefusal(line, "not a checkpoint");
    }
};

DIMERLAB_TEST(CliStudyTest);
#include "cli_study_test.moc"
