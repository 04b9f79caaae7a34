#include "core/dynamics/plain_engine.h"
#include "tests/physics/long_statistics.h"
#include "tests/support/agreement.h"
#include "tests/support/engines.h"
#include "tests/support/reference_model.h"
#include "tests/support/test_main.h"

#include <numbers>

using namespace dimerlab;

namespace {

struct SampledDensity {
    PerSpecies<Estimate> of;
    Estimate total;
};

/// Errors come from blocks that are each many correlation times long. The first is discarded.
SampledDensity sampleDensity(Engine& engine, LatticeSize size, int readingsPerBlock) {
    constexpr int blocks = 40;
    PerSpecies<std::vector<double>> means;
    std::vector<double> totals;
    const std::uint64_t movesPerReading = 5 * static_cast<std::uint64_t>(size.sites());
    engine.advance(movesPerReading * readingsPerBlock);
    for (int block = 0; block < blocks; ++block) {
        PerSpecies<double> sums;
        for (int reading = 0; reading < readingsPerBlock; ++reading) {
            engine.advance(movesPerReading);
            for (const Species species : bothSpecies)
                sums[species] += size.density(engine.count(species)) / readingsPerBlock;
        }
        for (const Species species : bothSpecies)
            means[species].push_back(sums[species]);
        totals.push_back(sums[Species::A] + sums[Species::B]);
    }
    return {{{meanOf(means[Species::A]), meanOf(means[Species::B])}}, meanOf(totals)};
}

constexpr Conditions monomerDimer{1, {{-std::numbers::ln2, -std::numbers::ln2}}, {{0, 0}}};
constexpr Conditions bondedReference{1, {{-2.5, -2.5}}, {{-0.8, -1}}};
constexpr Conditions mixedPhases{1, {{-1.8, -1.9}}, {{-0.5, -0.4}}};

} // namespace

class EquilibriumTest : public QObject {
    Q_OBJECT

    struct Case {
        Parameters parameters;
        PerSpecies<double> exact;
    };
    std::vector<Case> cases_;

private slots:
    void initTestCase() {
        const auto add = [this](LatticeSize size, Conditions conditions,
                                const std::vector<double>& alphas) {
            const PerSpecies<double> exact = test::enumerate(size, conditions).density;
            for (const double alpha : alphas) {
                conditions.alpha = alpha;
                cases_.push_back({{conditions, size, cases_.size()}, exact});
            }
        };
        add({4, 4}, mixedPhases, {0.1, 0.5, 0.8});
        add({4, 4}, bondedReference, {0.5});
        add({4, 4}, {0.8, {{-0.4, -1.8}}, {{0.5, -0.5}}, 0, AlphaScope::Exchanges}, {0.3});
        add({4, 5}, {1, {{-1.8, test::absentMu}}, {{-0.6, -1}}}, {1});
        add({5, 4}, {1, {{test::absentMu, -1.8}}, {{-1, -0.5}}}, {0});
    }

    void theEnumerationGivesThePublishedValues() {
        // The partition sum is from OEIS A270247.
        const test::Enumeration free = test::enumerate({4, 4}, monomerDimer);
        QVERIFY(std::abs(free.partitionSum - 41025) < 1e-4);
        QVERIFY(std::abs(free.density[Species::A] + free.density[Species::B] - 0.64117002) < 1e-8);
        const test::Enumeration bonded = test::enumerate({4, 4}, bondedReference);
        QVERIFY(std::abs(bonded.density[Species::A] - 0.06356046) < 1e-8);
        QVERIFY(std::abs(bonded.density[Species::B] - 0.76054811) < 1e-8);
    }

    void densitiesMatchTheEnumeration_data() { test::addEngineRows(); }
    void densitiesMatchTheEnumeration() {
        if (test::currentEngine().vectorTarget != 0) // engine_test shows that all give one run.
            ONLY_WHEN_VALIDATING();
        for (const auto& [parameters, exact] : cases_) {
            const SampledDensity sampled =
                sampleDensity(*test::currentEngine().make(parameters), parameters.size, 2500);
            for (const Species species : bothSpecies) {
                VERIFY_AGREES_TO(sampled.of[species], test::exactly(exact[species]), 0.08);
            }
        }
    }

    void aBrokenAcceptanceRuleIsCaught_data() {
        QTest::addColumn<MoveKind>("kind");
        QTest::newRow("insertion by Metropolis, with removal unchanged") << MoveKind::Insert;
        QTest::newRow("displacement uphill at the square root of its chance")
            << MoveKind::Translate;
    }

    void aBrokenAcceptanceRuleIsCaught() {
        QFETCH(MoveKind, kind);
        if (kind != MoveKind::Translate)
            ONLY_WHEN_VALIDATING();
        // Green is seldom exchanged here, so its exchanges cannot hide what its displacements do.
        const Parameters parameters{{1, {{-3, -2.3}}, {{0, -0.6}}, 0.9, AlphaScope::Exchanges},
                                    {4, 4}};
        const Estimate exact = test::exactly(
            test::enumerate(parameters.size, parameters.conditions).density[Species::B]);
        PlainEngine engine(parameters.conditions, initialState(parameters));
        VERIFY_AGREES(sampleDensity(engine, parameters.size, 5000).of[Species::B], exact);
        PerSpecies<Acceptance> tables = acceptanceTables(parameters.conditions);
        if (kind == MoveKind::Insert)
            for (double& chance : tables[Species::B].insert)
                chance = std::min(1.0, chance / (1 - chance));
        else
            for (double& chance : tables[Species::B].displace)
                chance = std::sqrt(chance);
        engine.setAcceptance(tables);
        QVERIFY(test::differ(sampleDensity(engine, parameters.size, 5000).of[Species::B], exact));
    }

    void withoutBondsTheDensityIsKongs_data() { test::addEngineRows(); }
    void withoutBondsTheDensityIsKongs() {
        // Kong, cond-mat/0610690. Finite-size corrections are far below the error at this size.
        const Parameters parameters{monomerDimer, {21, 20}};
        VERIFY_AGREES(
            sampleDensity(*test::currentEngine().make(parameters), parameters.size, 60).total,
            test::exactly(0.6381231));
    }

    void theSolutionHasTheReferenceDensity() {
        ONLY_WHEN_VALIDATING(); // sampling_test has the total.
        for (const EngineChoice choice : {EngineChoice::Plain, EngineChoice::Auto}) {
            const Parameters parameters;
            const SampledDensity sampled =
                sampleDensity(*makeEngine(parameters, choice), parameters.size, 40);
            VERIFY_AGREES(sampled.total, (Estimate{0.0905, 0.0005}));
            VERIFY_AGREES(sampled.of[Species::A], (Estimate{0.037, 0.0005}));
            VERIFY_AGREES(sampled.of[Species::B], (Estimate{0.054, 0.0005}));
        }
    }
};

DIMERLAB_TEST(EquilibriumTest);
#include "equilibrium_test.moc"
