#include "core/dynamics/random.h"
#include "core/io/counts_file.h"
#include "core/sweep/alpha_from_counts.h"
#include "core/text/input_error.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

#include <numbers>
#include <random>

using namespace dimerlab;

class InferenceTest : public QObject {
    Q_OBJECT

    std::mt19937_64 random_;

    double uniform() { return std::ldexp(static_cast<double>(random_() >> 11), -53); }

    CrystalCounts drawCounts(int total, double shareOfA) {
        int red = 0;
        for (int i = 0; i < total; ++i)
            red += uniform() < shareOfA ? 1 : 0;
        return {{red, total - red}};
    }

    static bool covers(const Credible& interval, double truth) {
        return interval.low <= truth && truth <= interval.high;
    }

    static Estimate coverage(int covered, int trials, double level) {
        return {static_cast<double>(covered) / trials, std::sqrt(level * (1 - level) / trials)};
    }

    static double shareByLaw(double alpha) {
        const double ratio = 2.5 * std::pow(alpha / (1 - alpha), 1.3);
        return ratio / (1 + ratio);
    }

    static QString refusalOf(const std::string& csv) {
        try {
            parseSamples(csv);
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

private slots:
    void init() { random_.seed(streamKey(1, "inference test").bits); }

    void intervalsHaveTheirCoverage_data() {
        QTest::addColumn<int>("total");
        QTest::addColumn<double>("level");
        QTest::addColumn<double>("share"); // Negative: drawn afresh from the prior.
        QTest::newRow("the paper's odds") << 1000 << 0.95 << 0.74;
        QTest::newRow("a narrower interval") << 1000 << 0.68 << 0.3;
        QTest::newRow("any share") << 200 << 0.95 << -1.0;
    }

    void intervalsHaveTheirCoverage() {
        QFETCH(int, total);
        QFETCH(double, level);
        QFETCH(double, share);
        constexpr int trials = 4000;
        std::map<std::int64_t, Credible> intervals;
        int covered = 0;
        for (int trial = 0; trial < trials; ++trial) {
            const double truth =
                share >= 0 ? share : std::pow(std::sin(uniform() * std::numbers::pi / 2), 2);
            const CrystalCounts counts = drawCounts(total, truth);
            const auto [entry, isNew] = intervals.try_emplace(counts[Species::A]);
            if (isNew)
                entry->second = inferRateRatio(counts, level);
            covered += covers(entry->second, truth / (1 - truth)) ? 1 : 0;
        }
        VERIFY_AGREES(coverage(covered, trials, level), test::exactly(level));
    }

    /// Sweep and counts are about equally noisy here, so an interval that left out either would
    /// cover only two thirds.
    void intervalsOfAlphaHaveTheirCoverage() {
        constexpr int trials = 400;
        constexpr double level = 0.8;
        constexpr double truth = 0.35;
        int covered = 0;
        for (int trial = 0; trial < trials; ++trial) {
            std::vector<WinsAtAlpha> sweep;
            for (const double alpha : {0.1, 0.3, 0.5, 0.7}) {
                const CrystalCounts wins = drawCounts(40, shareByLaw(alpha));
                sweep.push_back({alpha,
                                 {{static_cast<double>(wins[Species::A]),
                                   static_cast<double>(wins[Species::B])}}});
            }
            const auto found = explainCounts(drawCounts(100, shareByLaw(truth)), sweep, level);
            covered += covers(found.alpha.value(), truth) ? 1 : 0;
        }
        VERIFY_AGREES(coverage(covered, trials, level), test::exactly(level));
    }

    void zeroCountsGiveBounds() {
        const Credible noRed = inferRateRatio({{0, 100}}, 0.95);
        const Credible noGreen = inferRateRatio({{100, 0}}, 0.95);
        QCOMPARE(noRed.low, 0.0);
        QVERIFY(std::isinf(noGreen.high));
        // For a large count n, the quantile of Beta(1/2, n + 1/2) is that of χ²(1) over 2n.
        QVERIFY(std::abs(noRed.high / (5.0239 / 200) - 1) < 0.02);
        QVERIFY(std::abs(noRed.high * noGreen.low - 1) < 1e-9);
        QCOMPARE(formatCredible(noRed, {{0, 100}}), "below 0.025");

        const Credible nothing = inferShareOfA({}, 0.95);
        QVERIFY(!nothing.median && nothing.low == 0 && nothing.high == 1);
        const auto explained =
            explainCounts({{0, 50}}, {{0.2, {{20, 80}}}, {0.8, {{80, 20}}}}, 0.95);
        QVERIFY(explained.alpha.value().low == 0 && explained.alpha.value().high < 0.1);
    }

    void aLevelSweepExplainsNothing() {
        const auto found = explainCounts({{7, 3}}, {{0.2, {{5, 5}}}, {0.8, {{5, 5}}}}, 0.95);
        QVERIFY(!found.alpha && found.notes.size() == 1);
    }

    void samplesThatDisagreeAreNoted() {
        QVERIFY(notesOnCounts({{{74, 26}}, {{70, 30}}}).empty());
        QCOMPARE(notesOnCounts({{{90, 10}}, {{40, 60}}}).size(), 1U);
    }

    void samplesAreReadAsSpreadsheetsSaveThem_data() {
        QTest::addColumn<QByteArray>("csv");
        QTest::newRow("plain") << QByteArray("sample,count_a,count_b\nx,1740,260\ny,0,3\n");
        QTest::newRow("semicolons, mark, title, gaps")
            << QByteArray("\xEF\xBB\xBFRed and green, May;;\r\n;;\r\nDish;Red;Green\r\n"
                          "x;1.740;260\r\n;;\r\ny;0;3\r\nTotal;1.740;263\r\n");
        QTest::newRow("other order")
            << QByteArray("name\tB\tA\t% A\nx\t260\t1,740\t87\ny\t3\t0\t0");
        QTest::newRow("names last")
            << QByteArray("A,B,sample\n1740,260,x\n0,3,y\n1740,263,Total\n");
        QTest::newRow("no headings") << QByteArray("x,\"1,740\",260\ny,0,3\n");
    }

    void samplesAreReadAsSpreadsheetsSaveThem() {
        QFETCH(QByteArray, csv);
        const std::vector<CountedSample> expected{{"x", {{1740, 260}}}, {"y", {{0, 3}}}};
        QVERIFY(parseSamples(csv.toStdString()).samples == expected);
    }

    void badSamplesNameTheirCause() {
        QVERIFY(refusalOf("A,B\n1,2\n3,-4\n").contains("B on line 3"));
        QVERIFY(refusalOf("A;B\n1,5;2\n").contains("whole number"));
        QVERIFY(refusalOf("A;B\n1.000;2\n").contains("write 1000 or 1"));
        QVERIFY(refusalOf("A,B\n1,740,260\n").contains("line 2"));
        QVERIFY(refusalOf("left,right\n1,2\n").contains("headings"));
        QVERIFY(refusalOf("A,B\n").contains("no counts"));
    }
};

DIMERLAB_TEST(InferenceTest);
#include "inference_test.moc"
