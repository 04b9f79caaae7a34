// Measures every reference value of docs/model.md afresh, and prints it beside the paper's value
// and that of an independent simulator. Then it checks the methods and their errors. An argument
// picks the groups whose names contain it.

#include "core/io/preset.h"
#include "core/sampling/stepping.h"
#include "tests/physics/validation.h"
#include "tests/support/reference_model.h"

namespace {

using namespace dimerlab;
using namespace dimerlab::validation;

std::string ofA(const std::string& quantity) {
    return quantity + ", A";
}

std::string ofB(const std::string& quantity) {
    return quantity + ", B";
}

void exactValues(Comparison& table, const Job& job) {
    const auto densities = [&job](const Parameters& parameters, Species species) {
        return meanOf(runTasks(job, 32, [&](std::size_t run) {
            const auto engine = makeEngine({parameters.conditions, parameters.size, run});
            const int stride = 20 * parameters.size.sites();
            const int readings = 10000000 / stride;
            engine->advance(2000000);
            double dimers = 0;
            for (int reading = 0; reading < readings; ++reading) {
                engine->advance(stride);
                dimers += engine->count(species);
            }
            return parameters.size.density(dimers / readings);
        }));
    };
    // One species at activity 1 is the monomer-dimer model.
    const Conditions free{1, {{0, test::absentMu}}, {{0, 0}}};
    const Conditions bonded{1, {{-2.5, -2.5}}, {{-0.8, -1}}};
    table.add("monomer-dimer density, large", densities({free, {64, 64}}, Species::A),
              Estimate{0.6381231, 0.0});
    table.add("monomer-dimer density, 4 x 4", densities({free, {4, 4}}, Species::A),
              Estimate{0.64117002, 0.0});
    table.add(ofA("bonded 4 x 4 density"), densities({bonded, {4, 4}}, Species::A),
              Estimate{0.06356046, 0.0});
    table.add(ofB("bonded 4 x 4 density"), densities({bonded, {4, 4}}, Species::B),
              Estimate{0.76054811, 0.0});
}

void solubilityValues(Comparison& table, const Job& job) {
    const SolutionDensity solution = sampleDensity({}, {{-2.9}}, job).points[0].density.value();
    table.add("solution density", solution.total, Estimate{0.0905, 0.0005}, "0.090");
    table.add(ofA("solution density"), solution.of[Species::A], Estimate{0.037, 0.0005}, "0.045");
    table.add(ofB("solution density"), solution.of[Species::B], Estimate{0.054, 0.0005}, "0.045");

    const CoexistenceResult result = sampleCoexistence({}, {}, job);
    const Solubility& red = result.species[Species::A].value();
    const Solubility& green = result.species[Species::B].value();
    table.add(ofA("μ at coexistence"), red.mu, Estimate{-3.028, 0.004});
    table.add(ofB("μ at coexistence"), green.mu, Estimate{-2.965, 0.003});
    table.add(ofA("density there"), red.density, Estimate{0.0658, 0.0006}, "0.065");
    table.add(ofB("density there"), green.density, Estimate{0.0765, 0.0006}, "0.076");
    table.add(ofA("supersaturation"), red.supersaturation, Estimate{1.38, 0.015}, "1.38");
    table.add(ofB("supersaturation"), green.supersaturation, Estimate{1.19, 0.012}, "1.18");
}

void barrierValues(Comparison& table, const Job& job) {
    const auto add = [&](Species species, double epsilon, Estimate barrier, double size) {
        Parameters parameters;
        parameters.conditions.epsilon[species] = epsilon;
        BarrierCurve curve =
            sampleBarrier(parameters, {.species = {species}, .precision = 0.04}, job)
                .curves[species]
                .value();
        const std::string which = std::string(name(species)) + " at ε = " + formatNumber(epsilon);
        table.add("barrier, " + which, curve.barrier, barrier);
        table.add("critical size, " + which, curve.criticalSize, Estimate{size, 0.06 * size});
        return curve.freeEnergy;
    };
    const auto green = add(Species::B, -1, {15.6, 0.1}, 145);
    add(Species::A, -1, {27.4, 0.4}, 250);
    add(Species::A, -1.01, {19.4, 0.1}, 128);
    add(Species::A, -1.02, {15.45, 0.1}, 78);
    const auto red = add(Species::A, -1.04, {11.1, 0.1}, 41);
    std::size_t crossing = 10;
    while (crossing + 1 < red.size() && red[crossing].value > green[crossing].value)
        ++crossing;
    table.add("size where the curves cross at ε = -1.04",
              Estimate{static_cast<double>(crossing + 1), 1.0}, Estimate{28, 1.0}, "30");
}

void rateValues(Comparison& table, const Job& job) {
    const auto ratesAt = [&job](double alpha, double precision) {
        Parameters parameters;
        parameters.conditions.alpha = alpha;
        RateOptions options;
        options.flux.precision = precision;
        return sampleRate(parameters, options, job);
    };
    const RateResult even = ratesAt(0.5, 0.04);
    const RateCurve& red = even.curves[Species::A].value();
    const RateCurve& green = even.curves[Species::B].value();
    const auto rateAt = [](const RateCurve& curve, int size) {
        return std::ranges::find(curve.points, size, &RatePoint::size)->rate;
    };
    table.add(ofA("I(16)"), rateAt(red, 16), Estimate{1.4e-8, 0.05e-8});
    table.add(ofB("I(16)"), rateAt(green, 16), Estimate{4.9e-8, 0.15e-8});
    table.add("I_B / I_A at 36", quotient(rateAt(green, 36), rateAt(red, 36)), Estimate{7, 0.7},
              "about 10");
    table.add(ofA("K"), red.nucleationRate, Estimate{3.9e-12, 0.3e-12});
    table.add(ofB("K"), green.nucleationRate, Estimate{2.1e-12, 0.15e-12});
    table.add("A nucleates first at α = 0.5", even.probabilityAFirst, Estimate{0.65, 0.03}, "0.74");
    table.add("α for equal rates", even.equalRatesAlpha, Estimate{0.35, 0.03}, "0.26");
    table.add("A nucleates first at α = 0.26", ratesAt(0.26, 0.07).probabilityAFirst, std::nullopt,
              "0.50");
    table.add("A nucleates first at α = 0.1", ratesAt(0.1, 0.07).probabilityAFirst, std::nullopt,
              "0.24");
}

void figure2Values(Comparison& table, const Job& job) {
    constexpr int seeds = 100;
    const Parameters parameters = loadPreset("green-first-red-wins").parameters;
    std::array<std::vector<double>, 3> samples;
    for (const auto& run : runTasks(job, seeds, [&](std::size_t seed) {
             const auto engine = makeEngine({parameters.conditions, parameters.size, seed});
             std::array<double, 3> seen{};
             for (int time = 1000; time <= 140000; time += 1000) {
                 engine->advance(1000 * parameters.size.movesPerTimeUnit());
                 seen.at(time <= 60000 ? 0 : 1) =
                     parameters.size.density(engine->count(Species::A));
                 seen[2] = engine->largestCluster(Species::B) > 250 ? 1 : seen[2];
             }
             return seen;
         }))
        for (std::size_t i = 0; i < samples.size(); ++i)
            samples.at(i).push_back(run.at(i));
    table.add("Fig. 2: red cover at 60,000", meanOf(samples[0]), Estimate{0.27, 0.017});
    table.add("Fig. 2: red cover at 140,000", meanOf(samples[1]), Estimate{0.84, 0.021}, "full");
    table.add("Fig. 2: green passes 250", meanOf(samples[2]), Estimate{0.31, 0.046});
}

} // namespace

int main(int argc, char** argv) try {
    const std::vector<std::pair<std::string, void (*)(Comparison&, const Job&)>> groups{
        {"exact", exactValues},
        {"solubility", solubilityValues},
        {"barriers", barrierValues},
        {"figure2", figure2Values},
        {"rates", rateValues},
        {"shot-errors", errorsOfShots},
        {"flux-errors", errorsOfFlux},
        {"barrier-errors", errorsOfBarriers},
        {"against-flux", shotsAgreeWithFlux},
        {"against-races", shotsAgreeWithRaces},
        {"waiting-times", ratesAgreeWithWaitingTimes},
        {"extension-races", extendedShotsAgreeWithRaces},
        {"extension-errors", errorsUnderExtensions},
        {"lesson-stories", lessonStoriesHold},
        {"lesson-numbers", lessonNumbersHold},
        {"hands-on-lessons", handsOnLessonsHold},
        {"box-lessons", boxLessonsHold},
        {"forecasts", forecastsAgreeWithShots},
        {"large-lattice", shotsScaleWithTheLattice}};
    const auto executor = makeThreadExecutor();
    Comparison table;
    for (const auto& [name, measure] : groups)
        if (argc < 2 || name.find(argv[1]) != std::string::npos) {
            std::cerr << "measuring: " << name << '\n';
            measure(table, {*executor});
        }
    return table.finish();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
