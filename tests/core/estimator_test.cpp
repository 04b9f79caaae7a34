#include "core/live/estimator.h"
#include "core/model/parameter_specs.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

#include <QTest>

namespace dimerlab {

class EstimatorTest : public QObject {
    Q_OBJECT

    const Parameters start_{{.mu = {{-2.87, -2.87}}, .epsilon = {{-1.03, -1}}}, {48, 48}};
    const std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Estimates fresh_;

    void makeSteps(Estimator& estimator, int steps) {
        estimator.work({*executor_}, [&steps] { return --steps > 0; });
    }

    template <class Done>
    Estimates sampledUntil(Estimator& estimator, Done isDone) {
        estimator.work({*executor_}, [&] { return !isDone(*estimator.estimates()); });
        return *estimator.estimates();
    }

    Estimates finished(Estimator& estimator) {
        return sampledUntil(estimator, std::mem_fn(&Estimates::isFinished));
    }

    static Estimate rateOf(const Estimates& estimates, Species species) {
        return estimates.rates.result.curves[species].value().nucleationRate.value();
    }

    static Estimate barrierOf(const Estimates& estimates, Species species) {
        return estimates.barriers.result.curves[species].value().barrier.value();
    }

    [[nodiscard]] Parameters with(Parameter parameter, const std::string& value) const {
        return withSettings(start_, {{parameter, value}});
    }

private slots:
    void initTestCase() {
        Estimator estimator(start_);
        fresh_ = finished(estimator);
        QVERIFY(fresh_.isFinished());
    }

    void editsInAnyOrderEndAsAFreshStartDoes() {
        const std::vector<Parameters> edits{with(Parameter::Alpha, "0.2"),
                                            with(Parameter::Mu, "-2.88"), start_,
                                            with(Parameter::Walls, "flat")};
        // In the second order, the last edit changes only α, so shots go on from other barriers.
        for (const std::vector<int>& order : {std::vector{0, 2, 1, 3}, {3, 1, 0}}) {
            Estimator estimator(start_);
            for (const int index : order) {
                estimator.setConditions(edits[index]);
                makeSteps(estimator, 3 + 2 * index);
            }
            estimator.setConditions(start_);
            const Estimates last = finished(estimator);
            QVERIFY(last.isFinished() && last.parameters == start_);
            for (const Species species : bothSpecies) {
                QVERIFY(last.barriers.source[species] == Source::Measured &&
                        last.rates.source[species] == Source::Measured);
                VERIFY_AGREES_TO(barrierOf(last, species), barrierOf(fresh_, species), 0.015);
                VERIFY_AGREES_TO(rateOf(last, species), rateOf(fresh_, species), 0.15);
                VERIFY_AGREES_TO(last.solubility.species[species].value().mu.value(),
                                 fresh_.solubility.species[species].value().mu.value(), 0.007);
            }
        }
    }

    void aPreviewMovesAndHasNoErrors() {
        const Estimates ahead = preview(fresh_, with(Parameter::Mu, "-2.88"));
        for (const Species species : bothSpecies) {
            QVERIFY(ahead.barriers.source[species] == Source::Previewed &&
                    ahead.rates.source[species] == Source::Previewed);
            QVERIFY(rateOf(ahead, species).value < rateOf(fresh_, species).value);
            QVERIFY(barrierOf(ahead, species).value > barrierOf(fresh_, species).value);
            QVERIFY(!rateOf(ahead, species).error && !barrierOf(ahead, species).error);
        }
        QVERIFY(!ahead.rates.result.probabilityAFirst.value().error);
        QVERIFY(ahead.solubility.status.finished && !ahead.isFinished());
    }

    void whatAnEditBarelyTouchesIsKept() {
        const Estimates stronger = preview(fresh_, with(Parameter::EpsilonA, "-1.035"));
        QVERIFY(stronger.barriers.source[Species::A] == Source::Previewed &&
                stronger.barriers.source[Species::B] == Source::Measured);
        QVERIFY(barrierOf(stronger, Species::B).error && !stronger.solubility.species[Species::A]);

        const Estimates slower = preview(fresh_, with(Parameter::Alpha, "0.2"));
        QVERIFY(barrierOf(slower, Species::A) == barrierOf(fresh_, Species::A));
        QVERIFY(slower.rates.result.probabilityAFirst.value().value <
                fresh_.rates.result.probabilityAFirst.value().value);
    }

    void pinnedConditionsAreSampledAndKeptThroughEdits() {
        const Parameters slower = with(Parameter::Alpha, "0.2");
        Estimator estimator(start_);
        estimator.turnTo(withPinned(fresh_, {slower}));
        QVERIFY(estimator.estimates()->pinned.at(0)->rates.source.include(Source::Previewed));
        sampledUntil(estimator, [](const Estimates& now) {
            return !now.pinned.at(0)->rates.source.include(Source::Previewed);
        });
        const Estimate sampled = rateOf(*estimator.estimates()->pinned.at(0), Species::A);
        estimator.setConditions(with(Parameter::Mu, "-2.88"));
        QVERIFY(estimator.estimates()->pinned.at(0)->parameters == slower);
        QVERIFY(rateOf(*estimator.estimates()->pinned.at(0), Species::A) == sampled);
        QVERIFY(sampled.value < rateOf(fresh_, Species::A).value);
    }

    void anExtensionHasNoPreviewButKeepsOneEarlierValue() {
        Parameters edited = with(Parameter::Walls, "flat");
        const Estimates walled = preview(fresh_, edited);
        QVERIFY(!walled.barriers.result.curves[Species::A] &&
                walled.rates.source[Species::A] == Source::Awaited);
        edited.conditions.temperature = 0.61;
        const Estimates dragged = preview(walled, edited);
        QVERIFY(dragged.earlier->parameters == start_ && !dragged.earlier->earlier);
    }

    void theCaptionsLatticeIsThatOfTheCurve() {
        const auto hasCurve = [](const Estimates& now) {
            return now.barriers.result.curves[Species::A].has_value();
        };
        Parameters large = with(Parameter::Size, "120");
        Estimator estimator(large);
        QCOMPARE(sampledUntil(estimator, hasCurve).barriers.sampledWith.value().size.width, 120);
        large.conditions.alpha = 1; // No shots give F, which is then sampled apart.
        estimator.turnTo(noEstimatesAt(large));
        QCOMPARE(sampledUntil(estimator, hasCurve).barriers.sampledWith.value().size.width, 100);
    }

    void anAbsentCurveHasAReason() {
        Parameters parameters =
            withSettings(start_, {{Parameter::Size, "300"}, {Parameter::Walls, "flat"}});
        Estimator estimator(parameters);
        QVERIFY(estimator.estimates()->barriers.source[Species::B] == Source::TooLarge &&
                estimator.estimates()->rates.source[Species::A] == Source::TooLarge);
        QCOMPARE(estimator.estimates()->rates.result.status.notes.size(), 1U);

        parameters = start_;
        parameters.conditions.epsilon = {};
        estimator.setConditions(parameters);
        const Estimates unbound = finished(estimator);
        QVERIFY(unbound.barriers.source[Species::A] == Source::NoAnswer);
        QVERIFY(unbound.barriers.result.curves[Species::A].value().end == CurveEnd::NoBonds);

        parameters.conditions.alpha = 2;
        estimator.turnTo(noEstimatesAt(parameters));
        QVERIFY(finished(estimator).rates.source[Species::A] == Source::Failed);
    }

    void theCacheKeepsOnlyTheLatestResults() {
        using Cache = SamplingCache<BarrierResult>;
        for (const bool finishes : {true, false}) {
            Cache cache;
            for (std::uint64_t seed = 1;
                 seed <= 1 + (finishes ? Cache::mostResults : Cache::mostUnfinished); ++seed) {
                cache.use({Parameters{{}, {}, seed}});
                cache.at({{}, {}, seed}).hasResult = true;
                cache.at({{}, {}, seed}).result.status.finished = finishes;
            }
            cache.use({Parameters{{}, {}, 2}});
            QVERIFY(cache.at({{}, {}, 2}).hasResult);
            cache.use({Parameters{{}, {}, 1}});
            QVERIFY(!cache.at({{}, {}, 1}).hasResult);
        }
    }
};

DIMERLAB_TEST(EstimatorTest);

} // namespace dimerlab

#include "estimator_test.moc"
