#include "core/analysis/barrier_shape.h"
#include "core/analysis/midpoint.h"
#include "core/analysis/outcome.h"
#include "core/io/table.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

using namespace dimerlab;

class AnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void whamUndoesAnyBias() {
        const auto truth = [](int size) { return 3 * std::sin(size - 1) + 20.0 * (size - 1); };
        std::vector<WindowCounts> windows;
        for (const int first : {1, 4, 6}) {
            WindowCounts& window = windows.emplace_back(WindowCounts{first, {}, {{}}});
            for (int size = first; size < first + 6; ++size) {
                window.bias.push_back(-20.0 * size + std::cos(size * first));
                window.replicas[0].push_back(std::exp(first - truth(size) - window.bias.back()));
            }
        }
        const FreeEnergyCurve curve = wham(windows);
        QCOMPARE(curve.size(), 11U);
        for (int size = 1; size <= 11; ++size)
            QVERIFY(std::abs(curve[size - 1] - truth(size)) < 1e-6);
    }

    void whamEndsAtAnEmptyBinOrABrokenOverlap() {
        QCOMPARE(wham({{1, {0, 0, 0, 0}, {{9, 3, 0, 1}}}}).size(), 2U);
        QCOMPARE(wham({{1, {0, 0, 0}, {{9, 3, 1}}}, {3, {0, 0, 0}, {{0, 5, 5}}}}).size(), 3U);
        QVERIFY(wham({{1, {0, 0}, {{0, 0}}}}).empty());
    }

    void theClassicalFitFindsItsOwnCurve() {
        const ClassicalFit truth{0.1, 0.44, -2};
        FreeEnergyCurve curve;
        for (int size = 1; size <= 300; ++size)
            curve.push_back(truth.freeEnergy(size));
        const ClassicalFit fit = fitClassicalTheory(curve).value();
        QVERIFY(std::abs(fit.lineTension - truth.lineTension) < 1e-9);
        const double top = fit.criticalSize();
        QVERIFY(std::abs(findTop(curve).size - top) < 1);
        const double bend =
            2 * truth.freeEnergy(top) - truth.freeEnergy(top - 1) - truth.freeEnergy(top + 1);
        QVERIFY(std::abs(fit.zeldovichFactor() / std::sqrt(bend / (2 * M_PI)) - 1) < 1e-3);
    }

    void thePapersOddsGiveItsEqualRatesAlpha() {
        const Estimate rateA{2.85, 0.1};
        const Estimate rateB{1, 0.0};
        QCOMPARE(std::lround(100 * probabilityAFirst(rateA, rateB).value), 74);
        QCOMPARE(std::lround(100 * equalRatesAlpha(rateA, rateB, 0.5).value), 26);
        QCOMPARE(populationOfA(3, 0.5), (std::vector{0.125, 0.375, 0.375, 0.125}));
        QCOMPARE(populationOfA(2, 0), (std::vector{1.0, 0.0, 0.0}));
    }

    void theMidpointsErrorMatchesItsScatter() {
        RandomStream random(streamKey(1, "midpoint"));
        std::vector<double> squaredMisses;
        for (int repeat = 0; repeat < 400; ++repeat) {
            std::vector<TrialCounts> points;
            for (int x = -3; x <= 3; ++x) {
                points.push_back({static_cast<double>(x), 0, 30});
                for (int trial = 0; trial < 30; ++trial)
                    points.back().successes +=
                        random.uniform() < 1 / (1 + std::exp(0.7 - x)) ? 1 : 0;
            }
            const Estimate midpoint = logisticMidpoint(points).value();
            squaredMisses.push_back(
                std::pow((midpoint.value - 0.7) / midpoint.errorOrInfinity(), 2));
        }
        VERIFY_AGREES_TO(meanOf(squaredMisses), test::exactly(1), 0.1);
        QVERIFY(!logisticMidpoint({{0, 0, 5}, {1, 0, 5}, {2, 5, 5}}));
        QVERIFY(!logisticMidpoint({{0, 5, 5}, {1, 5, 5}}));
    }

    void estimatesAreRoundedToTheirError() {
        QCOMPARE(formatEstimate({15.4512, 0.081}), "15.45 ± 0.08");
        QCOMPARE(formatEstimate({3.91e-12, 3.2e-13}), "(3.9 ± 0.3)e-12");
        QCOMPARE(formatEstimate({0.5, std::nullopt}), "0.5 (no error bar)");
    }
};

DIMERLAB_TEST(AnalysisTest);
#include "analysis_test.moc"
