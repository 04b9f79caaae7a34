#include "core/io/files.h"
#include "core/paper/curve_readings.h"
#include "core/paper/tables.h"
#include "core/text/input_error.h"
#include "tests/support/paper_samples.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>
#include <nlohmann/json.hpp>

#include <set>

using namespace dimerlab;

class PaperTest : public QObject {
    Q_OBJECT

    using Verdict = paper::Verdict;

    static paper::Comparison rowOf(const paper::Results& results, const std::string& key) {
        const std::vector<paper::Comparison> rows = paper::compare(results);
        return rows.at(std::ranges::find(rows, key, &paper::Comparison::key) - rows.begin());
    }

    static bool isClose(const paper::Measured& measured, double value, double error) {
        return measured && std::abs(measured->value - value) < 1e-9 &&
               std::abs(measured->errorOrInfinity() - error) < 1e-9;
    }

    static std::filesystem::path pathOf(const QTemporaryDir& folder) {
        return folder.path().toStdString();
    }

private slots:
    void aNumberIsJudgedByItsRoundingAndOurError() {
        const auto verdict = [](double value, std::optional<double> error) {
            return paper::judge(paper::Claim::share(0.74), Estimate{value, error});
        };
        QCOMPARE(verdict(0.744, 1e-6), Verdict::Agrees);
        QCOMPARE(verdict(0.746, 1e-6), Verdict::Differs);
        QCOMPARE(verdict(0.716, 0.01), Verdict::Agrees);
        QCOMPARE(verdict(0.71, 0.01), Verdict::TooNoisy);
        QCOMPARE(verdict(0.704, 0.01), Verdict::Differs);
        // A wide error bar covers anything, and so confirms nothing.
        QCOMPARE(verdict(0.74, 0.05), Verdict::TooNoisy);
        QCOMPARE(verdict(0.4, 0.05), Verdict::Differs);
        QCOMPARE(verdict(0.74, std::nullopt), Verdict::TooNoisy);
        QCOMPARE(verdict(0.1, 0.0), Verdict::TooNoisy);
        QCOMPARE(verdict(std::nan(""), 0.01), Verdict::TooNoisy);
        QCOMPARE(paper::judge(paper::Claim::number(2, 0.1), Estimate{2, 0.09}), Verdict::Agrees);
        QCOMPARE(paper::judge(paper::Claim::number(2, 0.1), Estimate{2, 0.11}), Verdict::TooNoisy);
    }

    void aRangeMustBeEntered() {
        const paper::Claim positive = paper::Claim::above(0);
        QCOMPARE(paper::judge(positive, Estimate{0.21, 0.1}), Verdict::Agrees);
        QCOMPARE(paper::judge(positive, Estimate{0.19, 0.1}), Verdict::TooNoisy);
        QCOMPARE(paper::judge(positive, Estimate{-0.29, 0.1}), Verdict::TooNoisy);
        QCOMPARE(paper::judge(positive, Estimate{-0.31, 0.1}), Verdict::Differs);
        QCOMPARE(paper::judge({-1, 1}, Estimate{0.9, 0.1}), Verdict::TooNoisy);
    }

    void valuesAreReadOffTheCurves() {
        const paper::Results results = test::madeUpPaperResults(1, 0.1);
        const BarrierResult& barriers = results.barriers.front();
        const RateResult& rates = results.rates.front();
        QVERIFY(isClose(paper::crossingSize(barriers), 20.5, 0.5));
        QVERIFY(isClose(paper::freeEnergyGap(barriers, Estimate{10.2, 1.0}), 1.05, 0.05));
        QVERIFY(!paper::freeEnergyGap(barriers, Estimate{61, 1.0}));
        QVERIFY(isClose(paper::greenOverRed(rates, 36), 8, 0.8 * std::sqrt(2.0)));
        QVERIFY(!paper::greenOverRed(rates, 37));
        // Midway between P_A = 1/9 and 1/2, whose errors are P (1 − P) √2 / 10.
        QVERIFY(isClose(paper::greenFirstAt(rates, Estimate{46, 0.0}), 25.0 / 36,
                        (8.0 / 81 + 0.25) / 2 * std::sqrt(0.02)));
        QVERIFY(!paper::greenFirstAt(rates, Estimate{57, 0.0}));

        SolutionDensity solution{{0.1, 0.0}, {}};
        solution.of[Species::A] = {0.025, 0.001};
        solution.of[Species::B] = {0.075, 0.0};
        const DensityResult density{{{-2.9, solution}}, {}};
        QVERIFY(isClose(paper::redShareOfSolution(density), 0.25, 0.0075));
        const paper::PerAlpha<RateResult> thrice{rates, rates, rates};
        QVERIFY(isClose(paper::pooledEqualRatesAlpha(thrice), 0.5, 0.25 * std::sqrt(0.02 / 3)));
    }

    void verdictsFollowTheResults() {
        const auto aFirst = [](double odds, double error) {
            return rowOf(test::madeUpPaperResults(odds, error), "a_first_0.5");
        };
        QCOMPARE(aFirst(74.0 / 26, 0.03).verdict(), Verdict::Agrees);
        QCOMPARE(aFirst(1, 0.03).verdictText(), "differs (22 σ)");
        QCOMPARE(aFirst(1, 0.03).oursText(), "50.0% ± 1.1");
        QCOMPARE(aFirst(2, 0.3).verdict(), Verdict::TooNoisy);
        QCOMPARE(rowOf(test::madeUpPaperResults(1, 0.03), "a_first_0.26").verdict(),
                 Verdict::Agrees);
    }

    void withoutResultsNothingIsClaimed() {
        std::set<std::string> keys;
        for (const paper::Comparison& row : paper::compare({})) {
            QCOMPARE(row.oursText(), "not measured");
            QCOMPARE(row.verdict(), Verdict::TooNoisy);
            QVERIFY(keys.insert(row.key).second);
        }
        QVERIFY(keys.contains("supersaturation_a"));
    }

    void notesNameTheirPartAndLeaveOutAChosenEnd() {
        paper::Results results = test::madeUpPaperResults(1, 0.1);
        RateResult& fractions = results.fractions.front();
        fractions.either.value().end = FluxEnd::SizeLimit;
        fractions.status.notes = {"It has not levelled off.", "A trial was spoiled."};
        QCOMPARE(paper::notesOf(paper::makePlan(paper::Effort::Quick, 1), results),
                 std::vector<std::string>{"Fig. 7, φ at α = 0.5. A trial was spoiled."});
    }

    void theHighestEffortUsesThePapersRecipe() {
        const paper::Plan plan = paper::makePlan(paper::Effort::Paper, 7);
        const paper::Results none;
        std::set<std::string> names;
        paper::forEachPart(plan, none, [&](int, const auto& part, const auto&) {
            QVERIFY(names.insert(part.name).second); // Each names a checkpoint.
            QCOMPARE(part.parameters.seed, 7U);
        });
        for (const auto& part : plan.rates)
            QVERIFY(part.options.flux.recipe == Recipe::Paper && !part.options.flux.configurations);
        const paper::Plan standard = paper::makePlan(paper::Effort::Standard, 7);
        for (const auto& part : standard.rates)
            QCOMPARE(part.options.method, RateMethod::Flux);
        const FluxOptions& either = plan.fractions.back().options.flux;
        QCOMPARE(either.rounds.value_or(0) * either.configurations.value_or(0), 19200);
        QCOMPARE(plan.barriers[paper::tunedPanel].parameters, plan.rates.front().parameters);
    }

    void theShownRunIsTheGreenestAndItsSeedRepeatsIt() {
        const auto part = test::tinyPaperPlan(paper::Effort::Quick, 3).snapshots;
        const auto executor = makeThreadExecutor();
        const auto result = paper::sampleSnapshots(part.parameters, part.options, {*executor});
        QCOMPARE(std::ssize(result.runs), part.options.runs);
        const paper::SnapshotRun& shown = result.runs.at(result.shown);
        for (const paper::SnapshotRun& run : result.runs)
            QVERIFY(std::pair(run.endsRed(), run.earlyGreen()) <=
                    std::pair(shown.endsRed(), shown.earlyGreen()));

        Parameters parameters = part.parameters;
        parameters.seed = shown.seed;
        const auto engine = makeEngine(parameters);
        engine->advance(part.options.times.back() * parameters.size.movesPerTimeUnit());
        QVERIFY(std::ranges::is_permutation(engine->state().configuration.dimers,
                                            result.lattices.back().dimers));
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 paper::sampleSnapshots(parameters, {1, {9, 5}}, {*executor}));
    }

    void stoppedAtEveryStepOnOtherThreadsItGivesTheUnbrokenResult() {
        paper::Plan plan = test::tinyPaperPlan(paper::Effort::Quick, 5);
        auto& rates = plan.rates.front();
        rates.parameters.size = {24, 24};
        rates.options = {{Species::B}, false, {3, 5, 2, 7, 4, 1, 1, Recipe::Fast}};
        const QTemporaryDir first;
        const auto unbroken = paper::reproduce(plan, {*makeThreadExecutor(2)}, pathOf(first));
        QCOMPARE(unbroken.value().rates.front().curves[Species::B].value().points.size(), 2U);

        const QTemporaryDir second;
        const auto executor = makeThreadExecutor(1);
        std::optional<paper::Results> resumed;
        std::vector<paper::Progress> reports;
        while (!resumed) {
            std::stop_source stop;
            resumed = paper::reproduce(plan, {*executor, stop.get_token()}, pathOf(second),
                                       [&](const paper::Progress& now) {
                                           reports.push_back(now);
                                           stop.request_stop();
                                       });
        }
        QCOMPARE(paper::paperJson(plan, *resumed, {}).dump(),
                 paper::paperJson(plan, unbroken.value(), {}).dump());
        QCOMPARE(reports.front().activity, "part 1 of 17, snapshots");
        // The time left is not flattered by the work of earlier calls.
        QVERIFY(reports.back().share > reports.front().share);
        QCOMPARE(reports.back().startedAt, reports.back().share);
    }

    void theOrderThatRanksUseGivesTheSameResults() {
        const paper::Plan plan = test::tinyPaperPlan(paper::Effort::Quick, 5);
        const auto jsonIn = [&](paper::PartOrder order) {
            const QTemporaryDir folder;
            const auto results =
                paper::reproduce(plan, {*makeThreadExecutor()}, pathOf(folder), {}, order);
            return paper::paperJson(plan, results.value(), {}).dump();
        };
        QCOMPARE(jsonIn(paper::PartOrder::OneAtATime), jsonIn(paper::PartOrder::SideBySide));
    }

    void aForeignOrDamagedCheckpointIsRefusedBeforeAnyWork() {
        const QTemporaryDir folder;
        const auto executor = makeThreadExecutor();
        const auto refusal = [&](const paper::Plan& plan) {
            try {
                paper::reproduce(plan, {*executor}, pathOf(folder));
            } catch (const InputError& error) {
                return QString(error.what());
            }
            return QString();
        };
        paper::Plan plan = test::tinyPaperPlan(paper::Effort::Quick, 1);
        const auto last = pathOf(folder) / "fractions-0.1.checkpoint";
        writeFile(last, "notes");
        QVERIFY(refusal(plan).contains("not a checkpoint"));
        QVERIFY(readFile(last, 99) == "notes" && !exists(pathOf(folder) / "snapshots.checkpoint"));

        remove(last);
        QCOMPARE(refusal(plan), "");
        QVERIFY(refusal(test::tinyPaperPlan(paper::Effort::Quick, 2)).contains("seed"));
        --plan.coexistence.options.runs;
        QVERIFY(refusal(plan).contains("runs"));
    }
};

DIMERLAB_TEST(PaperTest);
#include "paper_test.moc"
