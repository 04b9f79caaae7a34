// A method gives a number that means what it says, or the real reason why there is none.

#include "core/io/record.h"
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
              {&raceMethod(), "runs=8 target_size=12", "size=32 walls=flat",
               "below its critical size"},
              {&raceMethod(), "runs=4 target_size=12",
               "size=32 system=closed dimers_a=20 dimers_b=28", "below its critical size"},
              {&rateMethod(), "species=A precision=0.3", "mu_b=-2.7", "takes the box first"},
              {&rateMethod(), "precision=0.3", "mu_b=-2.7", "takes the box first"},
              {&rateMethod(), "species=A method=flux", "mu_b=-2.7", "takes the box first"},
              {&barrierMethod(), "species=A precision=2", "temperature=0.05", "too cold to sample"},
              {&barrierMethod(), "species=A precision=2", "temperature=0.05", "about 350 kT"},
              {&barrierMethod(), "species=B precision=2", "temperature=0.1", "too cold to sample"},
              {&rateMethod(), "", "temperature=0.1 walls=flat", "too cold to sample"},
              {&barrierMethod(), "", "mu=100", "no solution lasts"},
              {&barrierMethod(), "species=B precision=1", "size=32 mu=-2.99 walls=flat",
               "undersaturated"},
              {&rateMethod(), "species=A", "size=32 walls=box wall_energy_a=-100", "wetted"},
              {&barrierMethod(), "species=B", "impurity_density=0.02 impurity_energy_b=-9",
               "wetted"},
              {&transformMethod(), "runs=2 time=100", "size=32 temperature=2", "too warm"},
              {&coexistMethod(), "species=A", "size=16 temperature=1", "too warm"},
              {&coexistMethod(), "", "temperature=2 contact_ab=-0.1", "too warm"}}) {
            const Measurement found =
                callWith(*method, options).run(test::described(conditions), job_, {});
            const std::string notes = joined(found.status.notes, " ");
            QVERIFY2(found.status.finished && notes.find(reason) != std::string::npos,
                     (conditions + (": " + notes)).c_str());
            const SweepValues values = reportOf(found).values;
            for (const char* key : {"nucleation_rate_a", "nucleation_rate_b", "barrier_a",
                                    "barrier_b", "mu_coexistence_a", "coupled_half_time"})
                QVERIFY2(!values.contains(key), conditions);
            QVERIFY2(countIn(values, "upper_bound_a") < 1, conditions);
        }
    }

    void aRateIsThatOfRaces_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("note");
        QTest::addColumn<bool>("isRed");
        QTest::newRow("a low F, but few dimers") << "size=32 temperature=0.3 mu=-2.45"
                                                 << "" << false;
        QTest::newRow("red never arrives") << "size=32 mu=-2.85 alpha=1e-9"
                                           << "never arrives in time" << false;
        QTest::newRow("conversion supplies red")
            << "size=32 mu=-2.85 epsilon_a=-1.1 conversion=1 alpha=0"
            << "" << true;
    }
    void aRateIsThatOfRaces() {
        QFETCH(QString, words);
        QFETCH(QString, note);
        QFETCH(bool, isRed);
        const Species species = isRed ? Species::A : Species::B;
        const Parameters parameters = test::described(words.toStdString());
        const RateResult rates =
            sampleRate(parameters, {{species}, false, {.precision = 0.3}}, job_);
        QVERIFY(QString::fromStdString(joined(rates.status.notes, " ")).contains(note));
        const Estimate sampled = rates.curves[species].value().nucleationRate.value();
        const Estimate raced = sampleRace(parameters, {16, 70, {}}, job_).rates.value()[species];
        QVERIFY2(test::agreeOnLogScale(sampled, raced, 0.5), test::comparison(sampled, raced));
    }

    void aShareOfFewRunsIsAnInterval() {
        const Report report =
            reportOf(sampleRace(test::described("size=32 mu=-2.7 alpha=0.72"), {6, 60, {}}, job_));
        QCOMPARE(report.json["first"]["A"].get<int>(), 6);
        // Long races give 0.70.
        QVERIFY(report.json["probability_a_first"]["low"].get<double>() < 0.7);
        const std::vector<Finding> lines = report.findings();
        QCOMPARE(std::ranges::find(lines, "chance that A is first to 60 dimers", &Finding::label)
                     ->statement.text(),
                 "1.00 (95%: 0.66 to 1.00)");
    }

    void aRaceRecordsWhoWasBornFirst() {
        const RaceResult race =
            sampleRace(test::described("size=32 mu=-2.72 alpha=0.72"), {60, 60, {}}, job_);
        QCOMPARE(race.births.size(), 60U);
        // Green is often born first and then outgrown.
        QVERIFY(race.bornFirst.value()[Species::B] > race.first[Species::B]);
        QVERIFY(race.meanBirthTime.value().value < race.meanTime.value().value);
        const auto rows = parseRecord(toCsv(reportOf(race).tables.at(1).table)).value();
        QCOMPARE(std::ranges::count(rows, std::optional(Species::B), &RecordRow::winner),
                 race.bornFirst.value()[Species::B]);
    }

    /// Many crystals are still growing when so short a time is up.
    void aTimeLimitLeavesTheRateAsItIs() {
        const Parameters parameters = test::described("size=24 mu_a=-3.3 mu_b=-2.76");
        VERIFY_AGREES_TO(sampleRace(parameters, {400, 90, 2500}, job_).rates.value()[Species::B],
                         sampleRace(parameters, {150, 90, {}}, job_).rates.value()[Species::B],
                         0.15);
    }

    void aTransformationIsSavedAsItGoes() {
        const Parameters parameters = test::described("size=24 mu=-2.6 walls=flat");
        const TransformOptions options{1, 4e5};
        MemoryCheckpoints saved;
        TransformResult resumed;
        int calls = 0;
        for (; !resumed.status.finished; ++calls) {
            std::stop_source stop;
            resumed =
                sampleTransform(parameters, options, {*executor_, stop.get_token(), {}, &saved},
                                [&stop](const TransformResult& /*soFar*/) { stop.request_stop(); });
        }
        QVERIFY(calls > 3);
        QCOMPARE(resumed.species[Species::A].coverage,
                 sampleTransform(parameters, options, job_).species[Species::A].coverage);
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

    void pooledRacesHaveTheBirthsAndTheBoundOfOne() {
        const SweepPlan plan =
            planSweep(test::described("size=24 mu_a=-3.3 mu_b=-2.75"), {parseAxis("alpha=0.5")}, 2);
        const MethodCall call = callWith(raceMethod(), "runs=5 target_size=50", Use::InSweep);
        SweepResults results = emptyResults(call);
        BirthTally all(plan.point(0).parameters);
        for (const int repeat : {0, 1}) {
            results.add(measurePoint(call, plan.point(repeat), job_, {}).value());
            for (const RaceBirth& birth :
                 sampleRace(plan.point(repeat).seeded(), {5, 50, {}}, job_).births)
                all.add({birth.species, birth.time});
        }
        const SweepValues pooled = results.cells(plan).at(0).values;
        QCOMPARE(pooled.at("born_first_b").value, 10.0);
        QCOMPARE(pooled.at("mean_birth_time").value, all.meanBirthTime().value().value);
        QCOMPARE(1e9 * pooled.at("nucleation_rate_b").value,
                 1e9 * all.rate(Species::B).value().value);
        QCOMPARE(3 / pooled.at("upper_bound_a").value, all.exposure(Species::A));
        QVERIFY(!pooled.contains("upper_bound_b"));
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
