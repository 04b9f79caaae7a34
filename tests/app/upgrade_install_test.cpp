#include "core/io/checkpoint_file.h"
#include "core/model/input_error.h"
#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

/// Installing a newer version must not strand a long run.
class UpgradeInstallTest : public QObject {
    Q_OBJECT

private slots:
    void aCheckpointOfAnEarlierReleaseResumes() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("state");
        QVERIFY(QFile::copy(DIMERLAB_SAMPLES_PATH "/race-format-1.checkpoint", path));
        const QString line = "race --mu -2.7 --size 24 --runs 40 --target-size 40 --json";
        const auto resumed = test::runCli(line + " --checkpoint " + path);
        QVERIFY2(resumed.status == 0, qPrintable(resumed.errors));
        QCOMPARE(resumed.output, test::runCli(line).output);
    }

    void aParameterThatACheckpointLacksHadItsDefault() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("state").toStdString();
        CheckpointFile(path, {{"mu", "-2.8"}}).save("progress");
        QCOMPARE(
            CheckpointFile(path, {{"mu", "-2.8"}, {"alpha", "0.5"}, {"gap", "default"}}).load(),
            "progress");
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 CheckpointFile(path, {{"mu", "-2.8"}, {"alpha", "0.4"}}));
    }
};

DIMERLAB_TEST(UpgradeInstallTest);
#include "upgrade_install_test.moc"
