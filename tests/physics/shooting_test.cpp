// Rates by shooting, and the forecasts made from them. Long comparisons are in ./run validate.

#include "core/sampling/race.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/text/input_error.h"
#include "tests/support/agreement.h"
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
    void initTestCase() { atDefaults_ = sampleRate({}, to(0.1, {Species::A, Species::B}), job_); }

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

    void forwardFluxIsUsedWhereItIsAskedFor() {
        const auto methodFor = [this](const Parameters& parameters, const RateOptions& options,
                                      Checkpoints* checkpoints = nullptr) {
            const std::stop_source stop;
            stop.request_stop();
            return sampleRate(parameters, options, {*executor_, stop.get_token(), {}, checkpoints})
                .method;
        };
        RateOptions flux = to(0.2);
        flux.flux.rounds = 3;
        Parameters walled;
        walled.conditions.extensions.walls.shape = WallShape::Flat;
        QCOMPARE(methodFor({}, to(0.2)), RateMethod::Shooting);
        QCOMPARE(methodFor({}, flux), RateMethod::Flux);
        QCOMPARE(methodFor(walled, to(0.2)), RateMethod::Shooting);
        walled.conditions.extensions.transport.range = MoveRange::Local;
        QCOMPARE(methodFor(walled, to(0.2)), RateMethod::Flux);

        MemoryCheckpoints ofFlux;
        QCOMPARE(methodFor({}, {{Species::A}, false, {}, RateMethod::Flux}, &ofFlux),
                 RateMethod::Flux);
        QCOMPARE(methodFor({}, to(0.2), &ofFlux), RateMethod::Flux);

        flux.method = RateMethod::Shooting;
        QVERIFY_THROWS_EXCEPTION(InputError, methodFor({}, flux));
    }
};

DIMERLAB_TEST(ShootingTest);
#include "shooting_test.moc"
