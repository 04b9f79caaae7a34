#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

class CliPaperTest : public QObject {
    Q_OBJECT

private slots:
    void badInputIsRefusedBeforeAnyFileIsMade() {
        const QTemporaryDir folder;
        const QString out = "--out " + folder.filePath("new");
        for (const auto& [flags, cause] : {std::pair<QString, QString>{"", "--out"},
                                           {out + " --effort huge", "standard"},
                                           {out + " --seed -1", "seed"},
                                           {out + " --mu -2.8", "--mu"}}) {
            const auto result = test::runCli("paper " + flags);
            QCOMPARE(result.status, 2);
            QVERIFY2(result.errors.contains(cause), qPrintable(result.errors));
        }
        QVERIFY(QDir(folder.path()).isEmpty());
    }

    void aFileInTheFoldersPlaceIsNamed() {
        const QTemporaryDir folder;
        QVERIFY(QFile(folder.filePath("taken")).open(QIODevice::WriteOnly));
        const auto result = test::runCli("paper --out " + folder.filePath("taken"));
        QCOMPARE(result.status, 1);
        QVERIFY2(result.errors.contains("taken"), qPrintable(result.errors));
    }

    void anInterruptionLeavesACheckpointThatTheSameCommandReads() {
        const QTemporaryDir folder;
        const QString state = folder.filePath("checkpoints/paper-seed-4/snapshots.checkpoint");
        const QString line = "paper --effort paper --seed 4 --out " + folder.path();
        test::CliProcess first(line);
        QTRY_VERIFY_WITH_TIMEOUT(QFileInfo(state).dir().exists(), 60000);
        first.terminate();
        const auto stopped = first.finish();
        QCOMPARE(stopped.status, 130);
        QVERIFY(stopped.errors.contains("same command") && QFile::exists(state));
        QVERIFY(!QFile::exists(folder.filePath("report.html")));

        QVERIFY(QFile::resize(state, QFile(state).size() - 1));
        const auto again = test::runCli(line);
        QCOMPARE(again.status, 2);
        QVERIFY(again.errors.contains("Going on") && again.errors.contains("damaged"));
    }
};

DIMERLAB_TEST(CliPaperTest);
#include "cli_paper_test.moc"
