#include "core/methods/method.h"
#include "core/text/input_error.h"
#include "tests/app/cli_process.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

/// Installing a newer version must not strand a long run.
class UpgradeInstallTest : public QObject {
    Q_OBJECT

private slots:
    void aCheckpointOfAnEarlierReleaseResumes_data() {
        QTest::addColumn<QString>("line");
        QTest::newRow("race") << "race --mu -2.7 --size 24 --runs 40 --target-size 40";
        QTest::newRow("barrier") << "barrier --species A --mu -2.86 --precision 0.1";
        QTest::newRow("rate") << "rate --species A --size 48 --mu -2.85 --rounds 24";
        QTest::newRow("coexist") << "coexist --species B --size 24 --runs 8 --margin 60";
        QTest::newRow("density") << "density --size 48 --from -3.1 --to -2.9 --step 0.05";
    }

    void aCheckpointOfAnEarlierReleaseResumes() {
        QFETCH(QString, line);
        const QString command = QTest::currentDataTag();
        const QTemporaryDir folder;
        const QString path = folder.filePath("state");
        QVERIFY(QFile::copy(DIMERLAB_SAMPLES_PATH "/" + command + "-format-1.checkpoint", path));
        const auto resumed = test::runCli(line + " --json --checkpoint " + path);
        QVERIFY2(resumed.status == 0, qPrintable(resumed.errors));
        const auto fresh = test::runCli(QString(line).remove(" --rounds 24") + " --json");
        // A barrier goes on with a faster sampler, and a fresh rate is quicker by shots.
        if (command == "barrier" || command == "rate") {
            const auto mainOf = [&](const test::CliResult& result) {
                const QJsonValue found =
                    result.json()["A"][command == "rate" ? "nucleation_rate" : "barrier"];
                return Estimate{found["value"].toDouble(), found["error"].toDouble()};
            };
            VERIFY_AGREES_TO(mainOf(resumed), mainOf(fresh), 0.3);
        } else {
            QCOMPARE(resumed.output, fresh.output);
        }
    }

    void whatACheckpointLacksHadItsDefault() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("state").toStdString();
        CheckpointFile(path, {{{"command", "race"}, {"engine", "auto"}, {"runs", "default"}}})
            .save("progress");
        const auto identity = [](const Conditions& conditions) {
            return identityOf("race", raceMethod().options(Use::Alone), {conditions, {}}, {});
        };
        QCOMPARE(CheckpointFile(path, identity({})).load(), "progress");
        QVERIFY_THROWS_EXCEPTION(InputError, CheckpointFile(path, identity({.alpha = 0.4})));
    }
};

DIMERLAB_TEST(UpgradeInstallTest);
#include "upgrade_install_test.moc"
