// A method gives a number that means what it says, or the real reason why there is none.

#include "core/methods/method.h"
#include "core/methods/report.h"
#include "core/sweep/measurement.h"
#include "core/text/input_error.h"
#include "tests/support/agreement.h"
#include "tests/support/extended_cases.h"
#include "tests/support/test_main.h"

#include <condition_variable>
#include <thread>

using namespace dimerlab;

class TrueOrAbsentTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Job job_{*executor_};

    static MethodCall callWith(const Method& method, const std::string& options,
                               Use use = Use::Alone) {
        return method.prepare(argumentsOf({method, options}), use);
    }

private slots:
    void theReasonIsTheRealOne() {
        for (const auto& [method, options, conditions, reason] :
             {std::tuple(&raceMethod(), "runs=20", "size=8 mu=-3.1", "undersaturated"),
              {&raceMethod(), "", "size=32 temperature=2", "too warm"},
              {&raceMethod(), "runs=2 target_size=12", "size=32", "below its critical size"},
              {&barrierMethod(), "species=B", "size=1000 epsilon_b=1", "repel"},
              {&barrierMethod(), "species=B precision=1", "temperature=1000", "too warm"},
              {&rateMethod(), "", "temperature=1000", "too warm"},
              {&rateMethod(), "species=A method=flux", "size=32 mu=-3.5", "undersaturated"},
              {&rateMethod(), "species=B method=flux", "size=32 mu=-2.99", "undersaturated"},
              {&coexistMethod(), "", "temperature=2", "too warm"}}) {
            const Measurement found =
                callWith(*method, options).run(test::described(conditions), job_, {});
            const std::string notes = joined(found.status.notes, " ");
            QVERIFY2(found.status.finished && notes.find(reason) != std::string::npos,
                     (conditions + (": " + notes)).c_str());
            QVERIFY(!reportOf(found).values.contains("nucleation_rate_b"));
        }
    }

    void aTinyLatticeHasTheSolutionsDensity() {
        VERIFY_AGREES(
            sampleDensity({{}, {6, 6}}, {{-2.9}}, job_).points.at(0).density.value().total,
            (Estimate{0.0905, 0.0005}));
    }

    void aRaceRunsAllThatWasAsked() {
        QCOMPARE(sampleRace({{}, {16, 16}}, {50, 100, 200}, job_).unfinished, 50);
    }

    void repeatsWithoutAWinnerAddTheirTime() {
        const SweepPlan plan = planSweep({{}, {10, 10}}, {parseAxis("alpha=0.5")}, 2);
        SweepResults results =
            emptyResults(callWith(raceMethod(), "runs=2 max_time=500", Use::InSweep));
        // Two wins for green in 400 time units, of which 250 were spent in the solution.
        results.add({plan.point(0),
                     PointStatus::Finished,
                     {{"first_b", {2, {}}},
                      {"mean_time", {200, 50}},
                      {"nucleation_rate_b", {8e-5, 8e-5 / std::sqrt(2)}}},
                     ""});
        results.add({plan.point(1),
                     PointStatus::Finished,
                     {{"first_b", {0, {}}}, {"unfinished", {2, {}}}},
                     ""});
        const SweepValues pooled = results.cells(plan).at(0).values;
        QCOMPARE(pooled.at("mean_time").value, 700.0);
        QCOMPARE(pooled.at("nucleation_rate_b").value, 2 / (1250.0 * 100));
    }

    void anyConditionsEndWithFiniteNumbersOrAReason() {
        RandomStream random(streamKey(1, "any conditions"));
        const auto oneOf = [&](const std::vector<double>& all) {
            return all[random.below(static_cast<int>(all.size()))];
        };
        for (int trial = 0; trial < 24; ++trial) {
            Parameters parameters{
                {},
                {static_cast<int>(oneOf({4, 9, 32, 300})), static_cast<int>(oneOf({4, 17, 40}))},
                random.bits()};
            parameters.conditions.temperature = oneOf({1e-9, 0.1, 0.6, 0.6, 0.9, 1000});
            parameters.conditions.alpha = oneOf({0, 1e-6, 0.5, 1});
            for (const Species species : bothSpecies) {
                parameters.conditions.mu[species] = oneOf({-100, -3, -2.8, -2.8, 0, 100});
                parameters.conditions.epsilon[species] = oneOf({-100, -1, -1, -1e-3, 0, 100});
            }
            for (const Method* method : allMethods()) {
                std::stop_source budget;
                const std::jthread timer([&](const std::stop_token& done) {
                    std::mutex mutex;
                    std::unique_lock lock(mutex);
                    std::condition_variable_any().wait_for(
                        lock, done, std::chrono::milliseconds(150), [] { return false; });
                    budget.request_stop();
                });
                const Measurement found =
                    callWith(*method, "").run(parameters, {*executor_, budget.get_token()}, {});
                const Report report = reportOf(found);
                const std::string where = method->name + " in trial " + std::to_string(trial);
                for (const auto& [label, said] : report.findings())
                    QVERIFY2(std::isfinite(said.estimate.value + said.estimate.error.value_or(0)),
                             where.c_str());
                QVERIFY2(!found.status.finished || !report.values.empty() ||
                             !found.status.notes.empty(),
                         where.c_str());
            }
        }
    }
};

DIMERLAB_TEST(TrueOrAbsentTest);
#include "true_or_absent_test.moc"
