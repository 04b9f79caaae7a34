#include "core/io/files.h"
#include "core/sweep/sweep_csv.h"
#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

class CliKilledSweepTest : public QObject {
    Q_OBJECT

private slots:
    void pointsSideBySideSurviveAKill() {
        const QTemporaryDir folder;
        const auto sweep = [&](const QString& out, int threads) {
            return QString("sweep barrier --species A --mu -2.84 --epsilon-a -1.05 --precision 0.3 "
                           "--vary "
                           "seed=1:12 --json --threads %1 --out %2")
                .arg(threads)
                .arg(folder.filePath(out));
        };
        const auto csvOf = [&](const QString& out) {
            const std::filesystem::path path = folder.filePath(out + "/sweep.csv").toStdString();
            return exists(path) ? readFile(path, sweepByteLimit) : "";
        };
        const auto whole = test::runCli(sweep("whole", 1));
        QCOMPARE(whole.status, 0);

        test::CliProcess killed(sweep("killed", 2));
        QTRY_VERIFY_WITH_TIMEOUT(std::ranges::count(csvOf("killed"), '\n') > 1, 60000);
        killed.kill();
        killed.finish();
        const auto rest = test::runCli(sweep("killed", 2));
        QVERIFY(rest.errors.contains("of 12 points are in"));
        QCOMPARE(rest.output, whole.output);
        QCOMPARE(csvOf("killed"), csvOf("whole"));
    }
};

DIMERLAB_TEST(CliKilledSweepTest);
#include "cli_killed_sweep_test.moc"
