#include "core/run/census.h"
#include "core/sampling/barrier.h"
#include "core/sampling/barrier/tagged_nucleus.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/density.h"
#include "core/sampling/race/rate_after_rival.h"
#include "core/sampling/rate/nucleation_model.h"
#include "tests/physics/long_statistics.h"
#include "tests/support/agreement.h"
#include "tests/support/extended_cases.h"
#include "tests/support/test_main.h"

using namespace dimerlab;

class ExtendedSamplingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Job job_{*executor_};

    /// Green's F in plain runs, by size. Each has its own seed, and so its own impurities. A
    /// stretch is undone if it ends with a cluster larger than the sampler lets the solution have.
    static std::vector<Estimate> countedFreeEnergy(Parameters parameters, int readings) {
        constexpr int largest = TaggedNucleus::largestBystander;
        std::vector<std::vector<double>> counts(largest + 1, std::vector<double>(16));
        for (std::size_t run = 0; run < counts.front().size(); ++run) {
            ++parameters.seed;
            const auto engine = makeEngine(parameters);
            EngineState kept = engine->state();
            for (int reading = -400; reading < readings; ++reading) {
                engine->advance(500);
                kept.moves = engine->moves();
                if (engine->largestCluster(Species::B) > largest)
                    engine->restore(kept);
                else
                    kept = engine->state();
                if (reading < 0)
                    continue;
                const ClusterSizes& sizes = engine->clusterSizes(Species::B);
                counts[1][run] += sizes.singles;
                for (const int size : sizes.bonded)
                    ++counts[size][run];
            }
        }
        std::vector<Estimate> freeEnergy(1);
        for (int size = 1; size <= largest; ++size) {
            const Estimate share = ratioOf(counts[size], counts[1]);
            freeEnergy.push_back({-std::log(share.value), share.errorOrInfinity() / share.value});
        }
        return freeEnergy;
    }

    BarrierResult barrierOf(const std::string& words, Species species, double precision) {
        return sampleBarrier(test::described(words), {.species = {species}, .precision = precision},
                             job_);
    }

    /// Two Poisson clocks, of which B's runs `boost` times as fast once A has nucleated.
    static std::vector<RaceHistory> storiesWithBoost(double boost) {
        constexpr double room = 0.8;
        RandomStream random(StreamKey{7});
        const auto wait = [&random] { return -std::log(1 - random.uniform()); };
        std::vector<RaceHistory> stories(1000);
        for (RaceHistory& story : stories) {
            const double time = wait() / 2;
            const Species winner = random.uniform() < 0.5 ? Species::A : Species::B;
            const double sequel = wait() / room / (winner == Species::A ? boost : 1);
            story = {RaceFinish{winner, time, time},
                     {{time, room}},
                     time + std::min(sequel, 1.0),
                     sequel < 1};
        }
        return stories;
    }

private slots:
    void barriersAgreeWithCounting_data() {
        QTest::addColumn<QString>("words");
        const QString impurities = "impurity_density=0.08 impurity_energy_b=-0.7";
        QTest::newRow("wall") << "walls=flat wall_energy_b=-0.4";
        QTest::newRow("static impurities") << impurities;
        QTest::newRow("mobile impurities") << impurities + " impurity_motion=mobile";
    }
    void barriersAgreeWithCounting() {
        QFETCH(QString, words);
        constexpr int size = 4;
        const Parameters parameters = test::described("size=24 mu=-3.05 " + words.toStdString());
        const BarrierResult result = sampleBarrier(
            parameters, {.species = {Species::B}, .maxSize = 8, .precision = 0.04}, job_);
        const Estimate sampled = result.curves[Species::B].value().freeEnergy.at(size - 1);
        VERIFY_AGREES(sampled, countedFreeEnergy(parameters, 1500)[size]);
        QVERIFY(test::differ(sampled,
                             countedFreeEnergy(test::described("size=24 mu=-3.05"), 1500)[size]));
    }

    void wholeBarriersAgreeWithCounting_data() {
        QTest::addColumn<QString>("words");
        QTest::newRow("wall") << "epsilon_b=-1.3 mu_b=-3.47 walls=flat wall_energy_b=-0.5";
        QTest::newRow("impurities") << "epsilon_b=-1.3 mu_b=-3.4 impurity_density=0.03 "
                                       "impurity_energy_b=-0.7 impurity_motion=mobile";
        QTest::newRow("herringbone")
            << "mu_b=-3.38 face_b_aa=0 face_b_bc=0 face_b_bb=-0.8 face_b_cc=-0.8 face_b_ab=-1.55 "
               "face_b_ca=-1.55 contact_ab=-0.2";
    }
    void wholeBarriersAgreeWithCounting() {
        QFETCH(QString, words);
        const std::string all = "size=16 mu_a=-3.2 " + words.toStdString();
        const BarrierCurve curve = barrierOf(all, Species::B, 0.04).curves[Species::B].value();
        const std::vector<Estimate> counted = countedFreeEnergy(test::described(all), 2500);
        const auto top = static_cast<int>(std::lround(curve.criticalSize.value().value));
        VERIFY_AGREES(curve.barrier.value(), counted.at(top));
        for (const int size : {2, top / 2, top + 5})
            VERIFY_AGREES_TO(curve.freeEnergy.at(size - 1), counted.at(size), 0.07);
    }

    void thePapersTableTypedInHasItsBarrier() {
        VERIFY_AGREES_TO(
            barrierOf(
                "epsilon_a=-0.5 face_a_aa=-1.04 face_a_bb=-1.04 face_a_cc=-1.04 contact_ab=0.0001",
                Species::A, 0.1)
                .curves[Species::A]
                ->barrier.value(),
            (Estimate{11.1, 0.1}), 0.02);
    }

    void ratesAgreeWithRaces_data() {
        QTest::addColumn<QString>("words");
        QTest::newRow("wall") << "mu_b=-2.81 walls=flat wall_energy_b=-0.3";
        QTest::newRow("impurities") << "mu_b=-2.79 impurity_density=0.02 impurity_energy_b=-0.6";
        QTest::newRow("custom table") << "mu_b=-2.78 face_b_aa=-1.2 face_b_bc=-0.9 contact_ab=-0.1";
    }
    void ratesAgreeWithRaces() {
        QFETCH(QString, words);
        if (!words.contains("walls"))
            ONLY_WHEN_VALIDATING();
        const Parameters parameters = test::described("size=30 mu_a=-3.3 " + words.toStdString());
        const RateResult shots = sampleRate(parameters, {{Species::B}, false, {}}, job_);
        QCOMPARE(shots.method, RateMethod::Shooting);
        VERIFY_AGREES_TO(sampleRace(parameters, {24, 70, {}}, job_).rates.value()[Species::B],
                         shots.curves[Species::B]->nucleationRate.value(), 0.3);
    }

    void aRivalOnTheWallIsHeldBackUnlessItJamsTheSolution() {
        const std::string lesson = "size=80 mu=-2.88 epsilon_a=-1.04 walls=flat wall_energy_b=";
        const BarrierResult choosy = barrierOf(lesson + "-0.9", Species::A, 0.15);
        const BarrierResult neutral = barrierOf(lesson + "0", Species::A, 0.15);
        QVERIFY(choosy.curves[Species::A]->rivalHeldBack && neutral.status.notes.empty());
        QVERIFY(choosy.status.notes.at(0).find("held back") != std::string::npos);
        VERIFY_AGREES(choosy.curves[Species::A]->barrier.value(),
                      neutral.curves[Species::A]->barrier.value());
        QCOMPARE(barrierOf("size=40 mu_b=-2 walls=flat", Species::A, 0.3).curves[Species::A]->end,
                 CurveEnd::RivalUnstable);
    }

    void aRunThatNeverHadASolutionCountsNoFreeEnergy() {
        const Parameters lesson =
            test::described("size=80 mu=-2.88 epsilon_a=-1.04 walls=flat wall_energy_b=-0.9");
        const auto engine = makeEngine(lesson);
        Census census(lesson.size, lesson.conditions, 0);
        census.setPace(CensusPace::InStretches);
        while (census.due() < 10000) {
            engine->advance(census.due() * lesson.size.movesPerTimeUnit() - engine->moves());
            census.observe([&](Species species) -> const ClusterSizes& {
                return engine->clusterSizes(species);
            });
        }
        QVERIFY(census.result().freeEnergy[Species::B].empty());
        QVERIFY(census.result().freeEnergy[Species::A].size() > 3);
    }

    /// With a dip 10 kT below the solution, the lattice waits there nearly all its time.
    void aRestBetweenTwoTopsCountsInTheWait() {
        NucleationModel model;
        model.parameters.size = {10, 10};
        model.solution[Species::A].lone = 0.01;
        for (int size = 1; size <= 200; ++size)
            model.barrier.freeEnergy.push_back({size < 20    ? size / 2.0
                                                : size < 60  ? 20 - size / 2.0
                                                : size < 100 ? size / 4.0 - 25
                                                             : 25 - size / 4.0,
                                                0.1});
        NucleationModel single = model;
        single.barrier.freeEnergy.resize(60);
        QVERIFY(!allowForRest(single) && allowForRest(model));
        const double resting = std::exp(10.0) * (1 / -std::expm1(-0.5) + 1 / std::expm1(0.25));
        QVERIFY(std::abs(model.barrier.barrier.value().value - std::log(resting)) < 0.01);
        QVERIFY(std::abs(model.barrier.criticalSize.value().value - 100) < 2);
    }

    void aClosedSystemSaysWhatItCannotMeasure() {
        const Parameters closed = test::described("size=30 system=closed dimers_a=20 dimers_b=20");
        for (const StudyStatus& status :
             {sampleBarrier(closed, {}, job_).status, sampleCoexistence(closed, {}, job_).status,
              sampleDensity(closed, {{-2.9}}, job_).status}) {
            QVERIFY(status.finished);
            QVERIFY(QString::fromStdString(status.notes.at(0)).contains("closed system"));
        }
    }

    void aKnownDependenceIsRecovered() {
        for (const double boost : {0.3, 1.0, 3.0}) {
            const std::vector<RaceHistory> stories = storiesWithBoost(boost);
            const Estimate green = rateAfterRival(stories, Species::B).value();
            VERIFY_AGREES_TO(green, test::exactly(boost), 0.15);
            QVERIFY(green.errorOrInfinity() < boost / 5);
            VERIFY_AGREES_TO(rateAfterRival(stories, Species::A).value(), test::exactly(1), 0.15);
        }
    }

    void goingOnAfterTheFirstNucleusKeepsTheWinners() {
        const Parameters parameters = test::described("size=40 mu=-2.78");
        RaceOptions options{.runs = 12, .targetSize = 40, .maxTime = 1e6};
        const RaceResult first = sampleRace(parameters, options, job_);
        options.until = RaceEnd::Both;
        const RaceResult both = sampleRace(parameters, options, job_);
        QVERIFY(both.first == first.first && both.rateAfterRival && !first.rateAfterRival);
        QCOMPARE(both.meanTime.value().value, first.meanTime.value().value);
    }
};

DIMERLAB_TEST(ExtendedSamplingTest);
#include "extended_sampling_test.moc"
