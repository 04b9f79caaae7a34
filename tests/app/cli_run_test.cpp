#include "core/dynamics/engine.h"
#include "core/model/parameter_specs.h"
#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;
using test::runCli;

class CliRunTest : public QObject {
    Q_OBJECT

private slots:
    void runReportsWhatTheEngineDid() {
        for (const EngineChoice choice : {EngineChoice::Auto, EngineChoice::Plain}) {
            const auto result = runCli(
                QString("run --size 30x20 --seed 7 --time 300 --discard 299 --json --engine ") +
                (choice == EngineChoice::Plain ? "plain" : "auto"));
            QCOMPARE(result.status, 0);
            const auto engine = makeEngine({{}, {30, 20}, 7}, choice);
            engine->advance(30000);
            const QJsonDocument json = result.json();
            QCOMPARE(json["time"].toInt(), 300);
            QCOMPARE(json["seed"].toInt(), 7);
            QVERIFY(json["version"].isString());
            QCOMPARE(json["density"]["B"].toDouble(), engine->count(Species::B) / 300.0);
            QCOMPARE(json["mean_density"], json["density"]);
            QCOMPARE(json["largest"]["A"].toInt(), engine->largestCluster(Species::A));
        }
    }

    void flagsOverrideThePreset() {
        const QJsonValue parameters =
            runCli("run --mu-b=-3 --preset green-first-red-wins --epsilon-b -0.9 --time 0 --json")
                .json()["parameters"];
        QCOMPARE(parameters["mu_a"].toDouble(), -2.86);
        QCOMPARE(parameters["mu_b"].toDouble(), -3.0);
        QCOMPARE(parameters["epsilon_b"].toDouble(), -0.9);
    }

    void theCsvHasARowForEachInterval() {
        const QTemporaryDir folder;
        QFile csv(folder.filePath("série 1.csv"));
        QCOMPARE(runCli("run --time 100 --every 10 --csv \"" + csv.fileName() + '"').status, 0);
        QVERIFY(csv.open(QIODevice::ReadOnly));
        const QList<QByteArray> lines = csv.readAll().trimmed().split('\n');
        QCOMPARE(lines.size(), 12);
        QCOMPARE(lines[1], "0,0,0,0,0");
        QVERIFY(lines.last().startsWith("100,0.0"));
        QCOMPARE(runCli("run --csv " + folder.filePath("missing/x.csv")).status, 1);
    }

    void aResumedRunEndsLikeAnUnbrokenOne() {
        const QTemporaryDir folder;
        const QString file = '"' + folder.filePath("à demi.json") + '"';
        const QString rest = " --time 900 --discard 400 --json";
        QCOMPARE(runCli("run --size 40 --mu -2.7 --time 333.3 --save " + file).status, 0);
        QCOMPARE(runCli("run --resume " + file + rest).output,
                 runCli("run --size 40 --mu -2.7" + rest).output);
        QCOMPARE(runCli("run --resume " + file + " --time 10").status, 2);
        QCOMPARE(runCli("run --resume " + file + " --size 41").status, 2);
    }

    void presetsAreListed() {
        QCOMPARE(runCli("presets --json").json()["presets"][0]["name"].toString(),
                 "green-first-red-wins");
    }

    void helpNamesEveryFlagButDescribesExtensionsOnRequest() {
        const QString usual = runCli("sweep --help").output;
        const QString all = runCli("sweep --help-all").output;
        for (const ParameterSpec& declared : parameterSpecs()) {
            const QString flag =
                "--" + QString(std::string(declared.key).c_str()).replace('_', '-');
            QVERIFY2(usual.contains(flag) && all.contains(flag + " VALUE"), qPrintable(flag));
            QCOMPARE(usual.contains(flag + " VALUE"), declared.group == ParameterGroup::Basic);
        }
        for (const QString& line : (usual + all).split('\n'))
            QVERIFY2(line.size() <= 80, qPrintable(line));
    }

    void badInputGivesStatusTwoAndOneLine() {
        const std::vector<std::pair<QString, QString>> cases{
            {"run --tim 5", "--time"},          {"rn", "run"},
            {"run --preset nope", "nope"},      {"run --mu nan", "nan"},
            {"run --temperature 0", "above 0"}, {"run --alpha 1.5", "0 to 1"},
            {"run --size 2049", "4 to 2048"},   {"run --engine fast", "auto, plain"},
            {"run --time 10,000", "separator"}, {"run --time 5 --discard 5", "--discard"},
            {"run --alpha", "--alpha"},         {"", "--help"}};
        for (const auto& [line, named] : cases) {
            const auto result = runCli(line);
            QCOMPARE(result.status, 2);
            QVERIFY2(result.errors.contains(named), qPrintable(result.errors));
            QCOMPARE(result.errors.count('\n'), 1);
            QVERIFY(result.output.isEmpty());
        }
    }

    void anInterruptedRunKeepsItsResults() {
        const QTemporaryDir folder;
        test::CliProcess process("run --time 1e12 --every 1000 --json --csv " +
                                 folder.filePath("run.csv"));
        QTRY_VERIFY_WITH_TIMEOUT(!QDir(folder.path()).isEmpty(QDir::Files | QDir::Hidden), 60000);
        process.terminate();
        const auto result = process.finish();
        QCOMPARE(result.status, 130);
        QVERIFY(result.json()["time"].toDouble(1e12) < 1e12);
        QVERIFY(QFile::exists(folder.filePath("run.csv")));
    }
};

DIMERLAB_TEST(CliRunTest);
#include "cli_run_test.moc"
