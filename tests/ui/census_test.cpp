#include "core/dynamics/engine.h"
#include "core/run/census.h"
#include "tests/support/test_main.h"

#include <QTest>

#include <cmath>
#include <random>

namespace dimerlab {

class CensusTest : public QObject {
    Q_OBJECT

    static constexpr LatticeSize size{100, 100};
    static constexpr std::uint64_t settled = 2000;

    /// Both species have eight singles, two pairs and one cluster of the given size.
    static int feed(Census& census, std::uint64_t until,
                    const std::function<int(std::uint64_t)>& largestAt) {
        int readings = 0;
        for (; census.due() < until; ++readings) {
            const ClusterSizes sizes{8, {2, 2, largestAt(census.due())}};
            census.observe([&sizes](Species) -> const ClusterSizes& { return sizes; });
        }
        return readings;
    }

    static CensusResult afterScript(const std::vector<int>& largest) {
        Census census(size, {}, 0);
        feed(census, settled + largest.size(),
             [&](std::uint64_t time) { return time < settled ? 50 : largest[time - settled]; });
        return census.result();
    }

    static double valueAt(const std::vector<CountedPoint>& points, int clusterSize) {
        const auto found = std::ranges::find(points, clusterSize, &CountedPoint::size);
        return found == points.end() ? std::nan("") : found->value;
    }

private slots:
    void freeEnergyLeavesOutUnseenSizesAndAGrowingNucleus() {
        const CensusResult result = afterScript({5, 5, 12, 5, 30});
        const std::vector<CountedPoint> expected{
            {1, 0}, {2, std::log(4.0)}, {5, std::log(16.0)}, {12, std::log(32.0)}};
        QVERIFY(result.freeEnergy[Species::A] == expected);
    }

    void aSizeIsCrossedOncePerExcursion() {
        const CensusResult result = afterScript({5, 12, 11, 14, 10, 14, 9, 11, 5});
        const double exposure = 8.0 * size.sites();
        QCOMPARE(valueAt(result.rate[Species::B], 11), 2 / exposure);
        QCOMPARE(valueAt(result.rate[Species::B], 13), 1 / exposure);
        QCOMPARE(result.rate[Species::B].back().size, 14);
    }

    void countsOnlyWhileASolution() {
        Census census(size, {}, 0);
        feed(census, 3000, [](std::uint64_t) { return 5; });
        QCOMPARE(census.result().countedTime, 999U);
        const int readings = feed(census, 100'000, [](std::uint64_t) { return 500; });
        QCOMPARE(census.result().phase, CensusPhase::Crystallised);
        QCOMPARE(census.result().countedTime, 1000U);
        QVERIFY(readings < 30);
        feed(census, 110'000, [](std::uint64_t) { return 5; });
        QCOMPARE(census.result().phase, CensusPhase::Counting);
    }

    void aSpeciesWithoutMovesHasNoCurve() {
        Census census(size, {.alpha = 0}, 0);
        feed(census, 3000, [](std::uint64_t) { return 5; });
        QVERIFY(census.result().freeEnergy[Species::A].empty());
        QVERIFY(!census.result().freeEnergy[Species::B].empty());
    }

    /// Excursions climb for longer than a stretch lasts, so one that stopped at its end would never
    /// see the top.
    void stretchesDoNotBiasTheRate() {
        constexpr int top = 60;
        constexpr int meanWait = 200;
        std::mt19937 random(7);
        std::vector<int> largest{5};
        while (largest.size() < 8'000'000) {
            const int last = largest.back();
            if (last >= Census::basinSize)
                largest.push_back(last == top ? 5 : last + 1);
            else
                largest.push_back(random() % meanWait == 0 ? Census::basinSize : 5);
        }
        Census census(size, {}, 0);
        census.setPace(CensusPace::InStretches);
        const int readings =
            feed(census, largest.size(), [&](std::uint64_t time) { return largest[time]; });
        QVERIFY(readings < std::ssize(largest) / 10);

        const CensusResult result = census.result();
        const auto time = static_cast<double>(result.countedTime);
        const double expected = time / (meanWait + top - Census::basinSize + 1);
        const double events = valueAt(result.rate[Species::A], top) * time * size.sites();
        QVERIFY(std::abs(events - expected) < 4 * std::sqrt(expected));
        const double freeEnergy = valueAt(result.freeEnergy[Species::A], top);
        QVERIFY(std::abs(freeEnergy - std::log(8 * time / expected)) < 4 / std::sqrt(expected));
    }

    void fluxMatchesTheReferenceValues() {
        const auto engine = makeEngine({});
        Census census(size, {}, 0);
        while (census.due() < 150'000) {
            engine->advance(census.due() * size.movesPerTimeUnit() - engine->moves());
            census.observe([&](Species species) -> const ClusterSizes& {
                return engine->clusterSizes(species);
            });
        }
        const CensusResult result = census.result();
        const double exposure = static_cast<double>(result.countedTime) * size.sites();
        const PerSpecies<double> reference{{1.4e-8, 4.9e-8}};
        for (const Species species : bothSpecies) {
            const double events = valueAt(result.rate[species], 16) * exposure;
            const double expected = reference[species] * exposure;
            QVERIFY2(std::abs(events - expected) < 4 * std::sqrt(expected),
                     qPrintable(QString("%1 crossings, not %2").arg(events).arg(expected)));
        }
    }
};

DIMERLAB_TEST(CensusTest);

} // namespace dimerlab

#include "census_test.moc"
