// Rates by shooting, and the forecasts made from them. Long comparisons are in ./run validate.

#include "core/sampling/race.h"
#include "core/sampling/rate/crossing.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/rate/rate_plan.h"
#include "core/text/input_error.h"
#include "tests/physics/long_statistics.h"
#include "tests/support/agreement.h"
#include "tests/support/extended_cases.h"
#include "tests/support/test_main.h"

using namespace dimerlab;

class ShootingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Job job_{*executor_};
    RateResult atDefaults_;

    static RateOptions to(double precision, std::vector<Species> species = {Species::A}) {
        RateOptions options;
        options.species = std::move(species);
        options.flux.precision = precision;
        return options;
    }

    static Parameters lowBarrier() {
        return {{.mu = {{-2.86, -2.86}}, .epsilon = {{-1.04, -1}}}, {48, 48}};
    }

    const NucleationModel& modelOf(Species species) {
        return *atDefaults_.curves[species].value().model;
    }

private slots:
    void initTestCase() { atDefaults_ = sampleRate({}, to(0.08, {Species::A, Species::B}), job_); }

    void theRatesAreThoseOfTheReference() {
        QCOMPARE(atDefaults_.method, RateMethod::Shooting);
        const RateCurve& red = atDefaults_.curves[Species::A].value();
        const RateCurve& green = atDefaults_.curves[Species::B].value();
        VERIFY_AGREES_TO(red.nucleationRate.value(), (Estimate{3.9e-12, 0.3e-12}), 0.2);
        VERIFY_AGREES_TO(green.nucleationRate.value(), (Estimate{2.1e-12, 0.15e-12}), 0.2);
        VERIFY_AGREES_TO(atDefaults_.probabilityAFirst.value(), (Estimate{0.65, 0.03}), 0.2);
        VERIFY_AGREES_TO(green.points.front().rate, (Estimate{4.9e-8, 0.15e-8}), 0.3);
        QVERIFY(std::abs(red.points.back().rate.value / red.nucleationRate->value - 1) < 0.02);
    }

    void shotsAgreeWithRaces() {
        ONLY_WHEN_VALIDATING();
        VERIFY_AGREES_TO(
            sampleRate(lowBarrier(), to(0.08), job_).curves[Species::A]->nucleationRate.value(),
            sampleRace(lowBarrier(), {60, 150, {}}, job_).rates.value()[Species::A], 0.2);
    }

    void aForecastHoldsOverASmallStep() {
        Parameters higher;
        higher.conditions.mu = {{-2.88, -2.88}};
        Parameters weaker;
        weaker.conditions.epsilon[Species::A] = -1.01;
        for (const auto& [parameters, species] :
             {std::pair(higher, Species::A), {higher, Species::B}, {weaker, Species::A}}) {
            if (!test::isValidating() && parameters.conditions.mu == higher.conditions.mu &&
                species == Species::B)
                continue;
            const RateCurve ahead = rateCurveOf(forecast(modelOf(species), parameters));
            const RateCurve sampled =
                sampleRate(parameters, to(0.15, {species}), job_).curves[species].value();
            QVERIFY(std::abs(ahead.model->barrier.barrier.value().value -
                             sampled.model->barrier.barrier.value().value) < 0.5);
            QVERIFY(std::abs(std::log2(ahead.nucleationRate.value().value /
                                       sampled.nucleationRate.value().value)) < 1);
        }
    }

    void alphaMovesTheCrossingAlone() {
        const RateFactors before = atDefaults_.curves[Species::A]->factors.value();
        const RateFactors after =
            rateCurveOf(forecast(modelOf(Species::A), {{.alpha = 0.25}, {}})).factors.value();
        QCOMPARE(after.criticalNuclei.value, before.criticalNuclei.value);
        QCOMPARE(after.crossingRate.value / before.crossingRate.value, 0.5);
    }

    void aHugeLatticeGetsAScaledRate() {
        Parameters parameters = lowBarrier();
        parameters.size = {1000, 1000};
        const RateResult result = sampleRate(parameters, to(0.3), job_);
        QVERIFY(result.curves[Species::A]->nucleationRate.value().error);
        QVERIFY(result.status.notes.at(0).ends_with("scaled from shots on 160 × 160 sites."));
    }

    void withoutARateItSaysWhy() {
        const auto endAt = [this](const Conditions& conditions, LatticeSize size = {}) {
            const RateResult result = sampleRate({conditions, size}, to(0.2), job_);
            const RateCurve& curve = result.curves[Species::A].value();
            return curve.nucleationRate || result.status.notes.empty() ? FluxEnd::StillGrowing
                                                                       : curve.end;
        };
        QCOMPARE(endAt({.mu = {{-2, -2}}}), FluxEnd::NoSolution);
        QCOMPARE(endAt({.mu = {{-2.9, -2}}}), FluxEnd::NoSolution);
        QCOMPARE(endAt({.mu = {{-3.3, -3.3}}}), FluxEnd::NoCrystal);
        QCOMPARE(endAt({.epsilon = {{1, -1}}}), FluxEnd::NoCrystal);
        QCOMPARE(endAt({}, {8, 8}), FluxEnd::Wrapped);
    }

    void thePlanNamesWhatRulesShotsOut() {
        const auto planFor = [](const std::string& words, const RateOptions& options = {}) {
            return planRate(test::described(words).conditions, options);
        };
        const auto fluxFor = [](RateReason reason) { return RatePlan{RateMethod::Flux, reason}; };
        QCOMPARE(planFor("walls=flat"), (RatePlan{RateMethod::Shooting, RateReason::ShotsApply}));
        QCOMPARE(planFor("walls=flat transport=local"), fluxFor(RateReason::LocalTransport));
        QCOMPARE(planFor("face_a_bb=0 face_a_cc=0"), fluxFor(RateReason::NoCrystal));
        QCOMPARE(planFor("", {.eitherSpecies = true, .flux = {}}),
                 fluxFor(RateReason::EitherSpecies));
        QCOMPARE(planFor("", {.flux = {}, .method = RateMethod::Flux}),
                 fluxFor(RateReason::Requested));
        QCOMPARE(planFor("system=closed").text(),
                 "Forward flux, because shots need an open system.");

        RateOptions later;
        later.flux.firstInterface = 20;
        QCOMPARE(planFor("", later), fluxFor(RateReason::FluxOption));
        RateOptions rounds;
        rounds.flux.rounds = 3;
        QCOMPARE(planFor("", rounds), fluxFor(RateReason::FluxOption));
        rounds.method = RateMethod::Shooting;
        QVERIFY_THROWS_EXCEPTION(InputError, planFor("", rounds));
    }

    void aCheckpointKeepsItsPlan() {
        std::stop_source stop;
        stop.request_stop();
        const auto planWith = [&](RateMethod method, Checkpoints& checkpoints) {
            return sampleRate({}, {{Species::A}, false, {}, method},
                              {*executor_, stop.get_token(), {}, &checkpoints})
                .plan();
        };
        MemoryCheckpoints ofFlux;
        const RatePlan first = planWith(RateMethod::Flux, ofFlux);
        QCOMPARE(first.method, RateMethod::Flux);
        QCOMPARE(planWith(RateMethod::Auto, ofFlux), first);
        QVERIFY_THROWS_EXCEPTION(InputError, planWith(RateMethod::Shooting, ofFlux));
        MemoryCheckpoints ofShots;
        QCOMPARE(planWith(RateMethod::Auto, ofShots).method, RateMethod::Shooting);
        QVERIFY_THROWS_EXCEPTION(InputError, planWith(RateMethod::Flux, ofShots));
    }

    void aLowBarrierIsFoundBeforeAnyShot_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<bool>("usesFlux");
        const QString impurities =
            "mu_a=-3.3 mu_b=-2.8 impurity_density=0.04 impurity_energy_b=-1.2 ";
        QTest::newRow("the paper's model") << "mu_a=-3.3 mu_b=-2.74 size=28" << true;
        QTest::newRow("impurities") << impurities + "size=24" << true;
        // So large a lattice always holds a critical nucleus.
        QTest::newRow("impurities, crowded") << impurities + "size=80" << false;
    }
    void aLowBarrierIsFoundBeforeAnyShot() {
        QFETCH(QString, words);
        QFETCH(bool, usesFlux);
        std::stop_source stop;
        int volleys = 0;
        const RateResult result =
            sampleRate(test::described(words.toStdString()), to(0.2, {Species::B}),
                       {*executor_, stop.get_token()}, [&](const RateResult& now) {
                           const RateCurve& curve = now.curves[Species::B].value();
                           volleys += curve.rounds;
                           if (now.method == RateMethod::Flux || curve.end == FluxEnd::NoSolution)
                               stop.request_stop();
                       });
        QCOMPARE(volleys, 0);
        QCOMPARE(result.reason, usesFlux ? RateReason::LowBarrier : RateReason::ShotsApply);
        QVERIFY(usesFlux || result.curves[Species::B]->end == FluxEnd::NoSolution);
    }

    void aTopAtTheSmallestSizesStillHasAWindow() {
        BarrierCurve curve{{{0, 0.0}, {7, 0.1}, {1, 0.1}, {-3, 0.1}, {-9, 0.1}},
                           Estimate{7, 0.1},
                           Estimate{2, 0.1},
                           {}};
        QCOMPARE(CrossingWindow(curve, {}, 0.01, {}).sizeAt(0.5), 2);
    }
};

DIMERLAB_TEST(ShootingTest);
#include "shooting_test.moc"
