#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/density.h"
#include "core/sampling/race/rate_after_rival.h"
#include "tests/support/agreement.h"
#include "tests/support/extended_cases.h"
#include "tests/support/test_main.h"

using namespace dimerlab;

class ExtendedSamplingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Job job_{*executor_};

    /// Green's F(size) in plain runs. Each has its own seed, and so its own impurities.
    static Estimate countedFreeEnergy(Parameters parameters, int size) {
        std::vector<double> runs(16);
        for (double& freeEnergy : runs) {
            ++parameters.seed;
            const auto engine = makeEngine(parameters);
            engine->advance(200000);
            double singles = 0;
            double clusters = 0;
            for (int reading = 0; reading < 1000; ++reading) {
                engine->advance(1000);
                const ClusterSizes& sizes = engine->clusterSizes(Species::B);
                singles += sizes.singles;
                clusters += static_cast<double>(std::ranges::count(sizes.bonded, size));
            }
            freeEnergy = -std::log(clusters / singles);
        }
        return meanOf(runs);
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
            parameters, {.species = {Species::B}, .maxSize = 8, .precision = 0.1}, job_);
        const Estimate sampled = result.curves[Species::B].value().freeEnergy.at(size - 1);
        VERIFY_AGREES(sampled, countedFreeEnergy(parameters, size));
        QVERIFY(
            test::differ(sampled, countedFreeEnergy(test::described("size=24 mu=-3.05"), size)));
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
