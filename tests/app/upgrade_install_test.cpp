#include "core/analysis/error_terms.h"
#include "core/io/files.h"
#include "core/methods/method.h"
#include "core/methods/report.h"
#include "core/text/input_error.h"
#include "tests/app/cli_process.h"
#include "tests/support/agreement.h"
#include "tests/support/extended_cases.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

/// Installing a newer version must not strand a long run.
class UpgradeInstallTest : public QObject {
    Q_OBJECT

    static QString pathOfSample() {
        return QString(DIMERLAB_SAMPLES_PATH "/%1.checkpoint").arg(QTest::currentDataTag());
    }

    /// What the row's method gives for a state, with no further step.
    static Json reportOfState(Checkpoints& state) {
        QFETCH(QString, command);
        QFETCH(QString, parameters);
        QFETCH(QString, options);
        Arguments arguments;
        for (QStringList words = options.split(' '); !words.empty(); words.remove(0, 2))
            arguments.add(words[0].toStdString(), words[1].toStdString());
        std::stop_source stop;
        stop.request_stop();
        const auto executor = makeThreadExecutor(1);
        const auto methods = allMethods();
        const Method* method = *std::ranges::find(methods, command.toStdString(), &Method::name);
        return reportOf(method->prepare(arguments, Use::Alone)
                            .run(test::described(parameters.toStdString()),
                                 {*executor, stop.get_token(), {}, &state}, {}))
            .json;
    }

private slots:
    /// Each value is what release e5663bb reports for the file as it is. That release did not
    /// correct shots for their lag.
    void anOldCheckpointKeepsItsResult_data() {
        for (const char* name : {"command", "parameters", "options", "key"})
            QTest::addColumn<QString>(name);
        QTest::addColumn<double>("released");
        const QString wall = "size=24 walls=flat wall_energy_b=-0.3 ";
        const QString impurities = "impurity_density=0.02 impurity_energy_b=";
        QTest::newRow("race-format-1") << "race"
                                       << "mu=-2.7 size=24"
                                       << "--runs 40 --target-size 40"
                                       << "/mean_time/value" << 2243.875;
        QTest::newRow("barrier-format-1") << "barrier"
                                          << "mu=-2.86"
                                          << "--species A"
                                          << "/A/free_energy/11" << 8.506238711;
        QTest::newRow("wall-format-1") << "barrier" << wall + "mu=-2.95"
                                       << "--species B --max-size 12 --precision 0.2"
                                       << "/B/free_energy/11" << 8.010589636;
        QTest::newRow("rate-format-1") << "rate"
                                       << "size=48 mu=-2.85"
                                       << "--species A --rounds 24"
                                       << "/A/nucleation_rate/value" << 1.273893530e-9;
        QTest::newRow("coexist-format-1") << "coexist"
                                          << "size=24"
                                          << "--species B --runs 8 --margin 60"
                                          << "/B/mu_coexistence/value" << -2.974758670;
        QTest::newRow("density-format-3") << "density"
                                          << "size=48"
                                          << "--from -3.1 --to -3.05 --step 0.05"
                                          << "/density/0" << 0.05625904016;
        QTest::newRow("race-format-3") << "race" << impurities + "-0.3 size=24 mu=-2.72"
                                       << "--runs 20 --target-size 40 --until both"
                                       << "/rate_after_rival/B/value" << 0.5392554979;
        QTest::newRow("wall-format-3") << "barrier" << wall + "mu=-2.8"
                                       << "--species B --precision 0.05"
                                       << "/B/barrier/value" << 6.316036339;
        QTest::newRow("shots-format-3") << "rate"
                                        << "size=32 mu=-2.82"
                                        << "--species A --precision 0.1"
                                        << "/A/nucleation_rate/value"
                                        << 3.971414458e-9 / (1 + error_terms::lagBiasInPapersModel);
        QTest::newRow("placements-format-3")
            << "rate" << impurities + "-0.6 size=28 mu_a=-3.3 mu_b=-2.79"
            << "--species B --precision 0.15"
            << "/B/nucleation_rate/value" << 2.293557009e-7;
    }
    void anOldCheckpointKeepsItsResult() {
        QFETCH(QString, command);
        QFETCH(QString, key);
        QFETCH(double, released);
        MemoryCheckpoints state;
        const Bytes old = CheckpointFile::parse(readFile(pathOfSample().toStdString(), 1 << 20),
                                                {{{"command", command.toStdString()}}});
        state.save(old);
        const Json read = reportOfState(state);
        QVERIFY(std::abs(read.at(Json::json_pointer(key.toStdString())).get<double>() / released -
                         1) < 1e-6);
        QVERIFY(state.load() != old);
        QCOMPARE(reportOfState(state).dump(), read.dump());
    }

    void anOldCheckpointGoesOnToTheEnd_data() { anOldCheckpointKeepsItsResult_data(); }
    void anOldCheckpointGoesOnToTheEnd() {
        QFETCH(QString, command);
        QFETCH(QString, parameters);
        QFETCH(QString, options);
        QString line = command + " --json " + options;
        for (QString word : parameters.split(' '))
            line += " --" + word.replace('_', '-').replace('=', ' ');
        const QTemporaryDir folder;
        const QString path = folder.filePath("state");
        QVERIFY(QFile::copy(pathOfSample(), path));
        const auto resumed = test::runCli(line + " --checkpoint " + path);
        QVERIFY2(resumed.status == 0 && resumed.json()["finished"].toBool(),
                 qPrintable(resumed.errors));
        // Samplers of barriers have changed since, and a fresh rate is quicker by shots.
        const auto fresh = test::runCli(line.remove(" --rounds 24"));
        if (command == "race") { // Its old checkpoints hold no births, and it must say so.
            QVERIFY(resumed.output.contains("did not record who nucleated first"));
            const auto withoutBirths = [](QJsonObject result) {
                for (const char* key : {"born_first", "probability_a_born_first", "mean_birth_time",
                                        "nucleation_rate", "notes"})
                    result.remove(key);
                return result;
            };
            QCOMPARE(withoutBirths(resumed.json().object()), withoutBirths(fresh.json().object()));
            return;
        }
        if (command != "barrier" && command != "rate") {
            QCOMPARE(resumed.output, fresh.output);
            return;
        }
        const auto mainOf = [&](const test::CliResult& result) {
            const QJsonValue curve = result.json()[options.contains("--species A") ? "A" : "B"];
            const QJsonValue rate = curve["nucleation_rate"];
            return command == "rate" ? Estimate{rate["value"].toDouble(), rate["error"].toDouble()}
                                     : Estimate{curve["free_energy"][11].toDouble(),
                                                curve["error"][11].toDouble()};
        };
        VERIFY_AGREES_TO(mainOf(resumed), mainOf(fresh), 0.3);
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
