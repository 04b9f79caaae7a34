#include "core/io/files.h"
#include "core/sweep/sweep_csv.h"
#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

class CliSweepTest : public QObject {
    Q_OBJECT

    const QString race_ = "race --size 24 --runs 12 --target-size 30 --max-time 1e6 --json ";
    QTemporaryDir folder_;

    [[nodiscard]] test::CliResult sweep(const QString& out, const QString& flags) const {
        return test::runCli("sweep " + race_ + flags + " --out " + folder_.filePath(out));
    }

    [[nodiscard]] std::string file(const QString& name) const {
        return readFile(folder_.filePath(name).toStdString(), sweepByteLimit);
    }

private slots:
    void aRerunOnOtherThreadsEqualsOneUnbrokenRun() {
        const QString grid = "--vary alpha=0.1,0.9 --vary mu=-2.6,-2.65 --repeats 2";
        const auto whole = sweep("whole", grid + " --threads 1");
        QVERIFY2(whole.status == 0, qPrintable(whole.errors));
        QCOMPARE(whole.json()["points"].toArray().size(), 4);

        QCOMPARE(sweep("parts", "--vary alpha=0.9 --vary mu=-2.65").status, 0);
        const auto cut = sweep("parts", grid + " --budget 0.001");
        QVERIFY(cut.status == 0 && !cut.json()["finished"].toBool());
        const auto rest = sweep("parts", grid + " --threads 3");
        QVERIFY(rest.errors.contains("of 8 points are in"));
        QCOMPARE(rest.output, whole.output);
        for (const QString name : {"/sweep.csv", "/sweep.svg", "/sweep.png", "/sweep.pdf"})
            QCOMPARE(file("parts" + name), file("whole" + name));
        QVERIFY(QDir(folder_.filePath("parts")).entryList({"*.checkpoint"}).isEmpty());
    }

    void aRowIsWhatTheCommandGivesWithItsSeed() {
        const SweepRow row = parseSweep(file("whole/sweep.csv")).results.value().rows().front();
        const auto alone = test::runCli(race_ + "--alpha 0.1 --mu -2.65 --seed " +
                                        QString::number(row.point.seed()));
        QCOMPARE(alone.json()["mean_time"]["value"].toDouble(), row.values.at("mean_time").value);
    }

    void inferFindsAlphaInAStoredSweep() {
        const auto result = test::runCli("infer --count-a 500 --count-b 500 --json --sweep " +
                                         folder_.filePath("whole"));
        QCOMPARE(result.json()["rate_ratio"]["value"].toDouble(), 1.0);
        const QJsonArray found = result.json()["alpha"].toArray();
        QCOMPARE(found.size(), 2);
        for (const QJsonValue one : found)
            QVERIFY(one["low"].toDouble() > 0.1 && one["high"].toDouble() < 0.9);
        QCOMPARE(test::runCli("infer --count-a 5").status, 2);
    }

    void aFailedPointIsRecordedAndTheRestGoOn() {
        const auto result = sweep("pores", "--mu -2.6 --walls pore --vary pore_width=400,4");
        QCOMPARE(result.status, 1);
        const auto rows = parseSweep(file("pores/sweep.csv")).results.value().rows();
        QVERIFY(rows.at(0).status == PointStatus::Finished && !rows.at(0).values.empty());
        QVERIFY(rows.at(1).status == PointStatus::Failed);
        QVERIFY2(rows.at(1).notes.find("pore") != std::string::npos, rows.at(1).notes.c_str());
    }

    void racesCanGoOnUntilBoth() {
        const QString flags = "--mu -2.6 --until both ";
        QVERIFY(test::runCli(race_ + flags).json()["rate_after_rival"]["A"]["value"].isDouble());
        const auto swept = sweep("both", flags + "--vary alpha=0.5 --plot rate_after_rival");
        QVERIFY(swept.json()["points"][0]["rate_after_rival_a"]["value"].isDouble());
    }
};

DIMERLAB_TEST(CliSweepTest);
#include "cli_sweep_test.moc"
