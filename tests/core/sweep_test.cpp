#include "core/io/files.h"
#include "core/sweep/measurement.h"
#include "core/sweep/sweep_csv.h"
#include "core/sweep/sweep_file.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

class SweepTest : public QObject {
    Q_OBJECT

    static SweepPlan planOf(const std::vector<std::string>& assignments, int repeats = 1,
                            const std::vector<Setting>& pinned = {}) {
        std::vector<SweepAxis> axes;
        axes.reserve(assignments.size());
        for (const std::string& assignment : assignments)
            axes.push_back(parseAxis(assignment));
        return planSweep({}, axes, repeats, pinned);
    }

    static MethodCall swept(const Method& method, const std::string& flag = {},
                            const std::string& value = {}) {
        Arguments arguments;
        arguments.add(flag, value);
        return method.prepare(arguments, Use::InSweep);
    }

    static QString refusalOf(const std::function<void()>& work) {
        try {
            work();
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

    static SweepRow raceRow(const SweepPoint& point, double red, double green) {
        return {point,
                PointStatus::Finished,
                {{"first_a", {red, std::nullopt}}, {"first_b", {green, std::nullopt}}},
                "A note, with \"quotes\"; and more"};
    }

private slots:
    void axesAreReadAsPeopleTypeThem_data() {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("values");
        QTest::newRow("range") << "alpha=0.1:0.4:0.1"
                               << "0.1|0.2|0.3|0.4";
        QTest::newRow("list") << "μ = −2.9, -2.88 -2.9"
                              << "-2.9|-2.88";
        QTest::newRow("decimal commas") << "alpha=0,2;0,4:0,6:0,2"
                                        << "0.2|0.4|0.6";
        QTest::newRow("falling") << "wall-energy-b=0.1:-0.1:0.1"
                                 << "0.1|0|-0.1";
        QTest::newRow("sizes") << "size=16:32:16,20x40"
                               << "16x16|32x32|20x40";
        QTest::newRow("whole") << "pore_width=2:4"
                               << "2|3|4";
        QTest::newRow("words") << "walls=none,Flat"
                               << "none|flat";
        QTest::newRow("a face") << "face_a_aa=auto,-1"
                                << "auto|-1";
        QTest::newRow("sites") << "wall_sites=none;0,0:9,1"
                               << "none|0,0:9,1";
    }

    void axesAreReadAsPeopleTypeThem() {
        QFETCH(QString, typed);
        QFETCH(QString, values);
        QCOMPARE(joined(parseAxis(typed.toStdString()).values, "|"), values.toStdString());
    }

    void badPlansNameTheirCause() {
        const auto refusal = [](const std::vector<std::string>& assignments) {
            return refusalOf([&] { planOf(assignments); });
        };
        QVERIFY(refusal({"alpah=0.5"}).contains("alpha"));
        QVERIFY(refusal({"alpha=0.5:1.5:0.5"}).contains("from 0 to 1"));
        QVERIFY(refusal({"alpha=0.1:0.1:0.9", "alpha=0.5"}).contains("twice"));
        QVERIFY(refusal({"alpha=0.1:0.2:0.9"}).contains("FROM:TO:STEP"));
        QVERIFY(refusal({"pore_width=2,4"}).contains("unless walls is pore"));
        QVERIFY(refusal({"pore_width=2,4", "walls=flat,pore"}).isEmpty());
        QVERIFY(refusal({"mu=-3,-2", "mu_a=-2.8", "mu_b=-2.7"}).contains("no effect"));
    }

    void aPointHasTheSameSeedInEverySweep() {
        const SweepPoint inMap = planOf({"alpha=0.3,0.4", "mu=-2.8,-2.7"}).gridPoint(0);
        SweepPoint alone = planOf({"mu=-2.8"}, 1, {{Parameter::Alpha, "0.3"}}).gridPoint(0);
        QCOMPARE(alone.seed(), inMap.seed());
        alone.repeat = 2;
        QVERIFY(alone.seed() != inMap.seed());
    }

    void everyParameterSurvivesTheFile() {
        for (const ParameterSpec& declared : parameterSpecs()) {
            std::string value = declared.real ? "0.25" : "12";
            if (!declared.choices.empty())
                value = declared.choices.back();
            if (declared.id == Parameter::WallSites)
                value = "1,1 3,3:4,4";
            const SweepAxis axis = parseAxis(declared.id, value);
            const Setting setting{declared.id, axis.values.at(0)};
            const SweepAxis another =
                parseAxis(declared.id == Parameter::Alpha ? "mu=-2.8" : "alpha=0.3");
            for (const SweepPlan& plan : {SweepPlan{{}, {axis}}, SweepPlan{{setting}, {another}}}) {
                SweepResults results = emptyResults(swept(raceMethod()));
                results.add(raceRow(plan.gridPoint(0), 3, 1));
                const std::string csv = sweepCsv(results);
                const SweepResults read = parseSweep(csv).results.value();
                QVERIFY2(read.pending(plan) == 0 && sweepCsv(read) == csv, csv.c_str());
            }
        }
    }

    /// A stored sweep goes on only if these words are the same.
    void optionsAreNamedAsInReleasedFiles() {
        for (const auto& [method, words] :
             {std::pair(&raceMethod(), "runs=8 target_size=40 max_time=1000 until=both"),
              {&rateMethod(), "species=any recipe=paper precision=0.3 rounds=2 configs=9 "
                              "lambda_s=5 lambda_0=8 gap=3 max_size=26"},
              {&barrierMethod(), "species=A recipe=paper precision=0.3 max_size=12"},
              {&coexistMethod(), "species=B recipe=paper runs=2 margin=20"}}) {
            const Arguments flags = argumentsOf({*method, words});
            QCOMPARE(emptyResults(method->prepare(flags, Use::InSweep)).options(), words);
        }
    }

    void repeatsOfARacePool() {
        const SweepPlan plan = planOf({"alpha=0.3"}, 2);
        SweepResults results = emptyResults(swept(raceMethod()));
        results.add(raceRow(plan.point(0), 1, 0));
        results.add(raceRow(plan.point(1), 1, 6));
        QCOMPARE(results.cells(plan).at(0).values.at("probability_a_first").value, 0.25);
    }

    void aCutFileLosesOnlyItsLastRow() {
        const SweepPlan plan = planOf({"alpha=0.3,0.4"});
        SweepResults results = emptyResults(swept(raceMethod()));
        for (std::size_t index = 0; index < plan.gridSize(); ++index)
            results.add(raceRow(plan.gridPoint(index), 3, 1));
        const std::string csv = sweepCsv(results);
        for (std::size_t end = csv.rfind('\n', csv.size() - 2) + 1; end < csv.size(); ++end) {
            const SweepResults read = parseSweep(csv.substr(0, end)).results.value();
            QVERIFY(read.pending(plan) == 1 || sweepCsv(read) == csv);
        }
    }

    void aFileOfOtherWorkIsLeftAlone() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.filePath("sweep.csv").toStdString();
        const SweepPlan plan = planOf({"alpha=0.3,0.4"});
        SweepFile(path, emptyResults(swept(raceMethod())), plan)
            .add({raceRow(plan.gridPoint(0), 3, 1)});
        const std::string before = readFile(path, sweepByteLimit);
        const auto refusal = [&](const MethodCall& method, const SweepPlan& other) {
            return refusalOf([&] { const SweepFile file(path, emptyResults(method), other); });
        };
        QVERIFY(refusal(swept(barrierMethod()), plan).contains("race, not barrier"));
        QVERIFY(refusal(swept(raceMethod(), "--runs", "8"), plan).contains("runs=8"));
        QVERIFY(refusal(swept(raceMethod()), planOf({"alpha=0.3"}, 1, {{Parameter::Seed, "2"}}))
                    .contains("seed"));
        QCOMPARE(readFile(path, sweepByteLimit), before);

        writeFile(path, "My title\n" + before);
        QCOMPARE(SweepFile(path, emptyResults(swept(raceMethod())), plan).results().pending(plan),
                 1U);
        QCOMPARE(readFile(path.parent_path() / "sweep-edited.csv", sweepByteLimit),
                 "My title\n" + before);
    }
};

DIMERLAB_TEST(SweepTest);
#include "sweep_test.moc"
