#include "core/analysis/avrami.h"
#include "core/sampling/transform.h"
#include "tests/support/agreement.h"
#include "tests/support/test_main.h"

#include <numbers>

using namespace dimerlab;

class TransformTest : public QObject {
    Q_OBJECT

    struct Disc {
        double x = 0;
        double y = 0;
        double birth = 0;
        Species species = Species::A;
    };

    enum class Phantoms : std::uint8_t { Kept, Dropped };

    static AvramiPhase steadyPhase(double rate, double speed) { return {rate, {{{0, speed}}}}; }

    /// The shares of a periodic square that each phase's discs reach first, by time 1. A phantom is
    /// born where another disc already lies.
    static PerSpecies<double> coverOfDiscs(const PerSpecies<AvramiPhase>& phases, Phantoms phantoms,
                                           StreamKey key) {
        constexpr double side = 8;
        constexpr int probes = 200;
        RandomStream random(key);
        std::vector<Disc> discs;
        const auto firstAt = [&](double x, double y, double until) {
            std::optional<Species> first;
            for (const Disc& disc : discs) {
                const double distance =
                    std::hypot(std::remainder(x - disc.x, side), std::remainder(y - disc.y, side));
                if (const double arrival =
                        disc.birth + distance / phases[disc.species].growth.speedAt(0);
                    arrival < until)
                    std::tie(first, until) = std::pair(disc.species, arrival);
            }
            return first;
        };
        const double rate = phases[Species::A].rate + phases[Species::B].rate;
        for (double time = 0;
             (time -= std::log(1 - random.uniform()) / (rate * side * side)) < 1;) {
            const Disc disc{side * random.uniform(), side * random.uniform(), time,
                            random.uniform() * rate < phases[Species::A].rate ? Species::A
                                                                              : Species::B};
            if (phantoms == Phantoms::Kept || !firstAt(disc.x, disc.y, time))
                discs.push_back(disc);
        }
        PerSpecies<double> cover;
        for (int probe = 0; probe < probes; ++probe) {
            const double x = side * random.uniform();
            if (const auto species = firstAt(x, side * random.uniform(), 1))
                cover[*species] += 1.0 / probes;
        }
        return cover;
    }

    static void compareWithDiscs(const PerSpecies<AvramiPhase>& phases, Phantoms phantoms) {
        PerSpecies<std::vector<double>> covers;
        for (std::uint64_t square = 0; square < 600; ++square) {
            const PerSpecies<double> cover =
                coverOfDiscs(phases, phantoms, streamKey(square, "discs"));
            for (const Species species : bothSpecies)
                covers[species].push_back(cover[species]);
        }
        const auto coupled = solveAvrami(phases, Coupling::SharedArea, {1});
        const auto independent = solveAvrami(phases, Coupling::Independent, {1});
        for (const Species species : bothSpecies) {
            VERIFY_AGREES_TO(meanOf(covers[species]), test::exactly(coupled[species][0]), 0.02);
            QVERIFY(test::differ(meanOf(covers[species]), test::exactly(independent[species][0])));
        }
    }

private slots:
    void onePhaseFollowsTheClosedForm() {
        // The last time lies far beyond the change, which the steps must still resolve.
        const std::vector<double> times{0, 0.3, 1, 1.5, 1e4};
        for (const Coupling coupling : {Coupling::Independent, Coupling::SharedArea}) {
            const auto cover = solveAvrami({{steadyPhase(2, 0.7), {}}}, coupling, times);
            for (std::size_t index = 0; index < times.size(); ++index) {
                const double exact =
                    1 - std::exp(-std::numbers::pi / 3 * 2 * 0.49 * std::pow(times[index], 3));
                QVERIFY(std::abs(cover[Species::A][index] - exact) < 2e-4);
                QCOMPARE(cover[Species::B][index], 0.0);
            }
        }
    }

    /// While discs are far apart, E is the rate times the integral of one disc's area.
    void curvatureSlowsADiscAsItsLawSays() {
        const AvramiPhase phase{1e-9, {{{0, 1}}, 2}, 3};
        // t = R − 3 + 2 ln(R − 2), and so ∫ πR² dt = π ∫ R³ / (R − 2) dR.
        const auto primitive = [](double r) {
            return r * r * r / 3 + r * r + 4 * r + 8 * std::log(r - 2);
        };
        const double cover =
            solveAvrami({{phase, {}}}, Coupling::Independent, {7 + 2 * std::log(8)})[Species::A][0];
        QVERIFY(std::abs(cover / (1e-9 * std::numbers::pi * (primitive(10) - primitive(3))) - 1) <
                1e-3);
    }

    void twoPhasesMatchGrowingDiscs() {
        compareWithDiscs({{steadyPhase(1, 1), steadyPhase(0.5, 1)}}, Phantoms::Dropped);
        // At unequal speeds the equations are exact only if a phantom may overtake its host.
        compareWithDiscs({{steadyPhase(0.6, 1.2), steadyPhase(1.5, 0.6)}}, Phantoms::Kept);
    }

    void withAnExtensionTheRunsStandAlone() {
        Parameters parameters{{.mu = {{-2.6, -2.6}}}, {24, 24}};
        parameters.conditions.extensions.walls.shape = WallShape::Flat;
        const auto executor = makeThreadExecutor(1);
        const TransformResult result = sampleTransform(parameters, {6, 4000}, {*executor});
        const Transformation& red = result.species[Species::A];
        QVERIFY(result.status.finished && red.coupled.empty());
        QVERIFY(result.status.notes.back().ends_with("without extensions."));
        QCOMPARE(red.coverage.size(), result.times.size());
        QCOMPARE(red.coverage.front().value, 0.0);
        const auto bothAt = [&result](double time) {
            const auto index = static_cast<std::size_t>(time / 40);
            return result.species[Species::A].coverage[index].value +
                   result.species[Species::B].coverage[index].value;
        };
        const double half = result.halfTime.value().value;
        QVERIFY(bothAt(half) < 0.5 && bothAt(half + 40) >= 0.5);
    }
};

DIMERLAB_TEST(TransformTest);

#include "transform_test.moc"
