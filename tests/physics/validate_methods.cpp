// Shooting against the other ways to a nucleation rate.

#include "core/sampling/race.h"
#include "core/sampling/rate/nucleation_model.h"
#include "tests/physics/validation.h"
#include "tests/support/extended_cases.h"

#include <algorithm>

namespace dimerlab::validation {
namespace {

struct Case {
    std::string name;
    Parameters parameters;
    Species species = Species::A;
};

constexpr PerSpecies<double> strongRed{{-1.04, -1}};

Case lowRed() {
    return {"9 kT", {{.mu = {{-2.86, -2.86}}, .epsilon = strongRed}, {48, 48}}};
}

Case lowGreen() {
    return {
        "green, 9 kT", {{.mu = {{-2.84, -2.84}}, .epsilon = {{-0.9, -1}}}, {40, 40}}, Species::B};
}

std::vector<Case> casesForFlux() {
    return {
        {"8 kT", {{.mu = {{-2.82, -2.82}}, .epsilon = strongRed}, {28, 28}}},
        lowRed(),
        lowGreen(),
        {"α = 0.1", {{.epsilon = strongRed, .alpha = 0.1}, {40, 40}}},
        {"α = 0.15 on exchanges",
         {{.epsilon = strongRed, .alpha = 0.15, .alphaScope = AlphaScope::Exchanges}, {40, 40}}},
        {"two reservoirs, 72 × 40", {{.mu = {{-2.88, -2.95}}}, {72, 40}}}};
}

RateCurve byShots(const Case& one, const Job& job) {
    RateOptions options{{one.species}, false, {}, RateMethod::Shooting};
    options.flux.precision = 0.05;
    return sampleRate(one.parameters, options, job).curves[one.species].value();
}

/// The rate at the first point of the curve that is at least this large.
Estimate rateFrom(const RateCurve& curve, int size) {
    return std::ranges::lower_bound(curve.points, size, {}, &RatePoint::size)->rate;
}

} // namespace

void shotsAgreeWithFlux(Comparison& table, const Job& job) {
    double weight = 0;
    double sum = 0;
    for (const Case& one : casesForFlux()) {
        const RateCurve shots = byShots(one, job);
        RateOptions options{{one.species}, false, {}, RateMethod::Flux};
        options.flux.precision = 0.08;
        const RateCurve flux = sampleRate(one.parameters, options, job).curves[one.species].value();
        table.add("K by flux, " + one.name, flux.nucleationRate, shots.nucleationRate);
        if (!flux.nucleationRate)
            continue;
        for (const int size : {16, 31})
            table.add("I(" + std::to_string(size) + ") there", rateFrom(flux, size),
                      rateFrom(shots, size));
        const Estimate ratio = quotient(shots.nucleationRate.value(), flux.nucleationRate.value());
        const double precision = std::pow(ratio.value / ratio.errorOrInfinity(), 2);
        weight += precision;
        sum += precision * std::log(ratio.value);
    }
    const Estimate bias{100 * sum / weight, 100 / std::sqrt(weight)};
    table.add("mean excess of shots over flux, %", formatEstimate(bias),
              std::abs(bias.value) < 10 && bias.errorOrInfinity() < 4);
}

void shotsAgreeWithRaces(Comparison& table, const Job& job) {
    for (const Case& one : {lowRed(), lowGreen()})
        table.add("K against races, " + one.name, byShots(one, job).nucleationRate,
                  sampleRace(one.parameters, {300, 200, {}}, job).rates.value()[one.species]);
}

/// The references are the independent simulator's. Its 969 runs that lasted past t = 40,000 give K
/// by the tail of their waiting times, with no need to say when a crystal is born.
void ratesAgreeWithWaitingTimes(Comparison& table, const Job& job) {
    const Estimate tail{4.05e-9, 0.13e-9};
    Parameters parameters = test::described("mu=-2.86 epsilon_a=-1.04");
    const RaceResult race = sampleRace(parameters, {600, 130, {}}, job);
    const auto& [red, green] = race.rates.value().values;
    table.add("Fig. 2: K of both, by births",
              Estimate{red.value + green.value,
                       std::hypot(red.errorOrInfinity(), green.errorOrInfinity())},
              tail);
    table.add("Fig. 2: A nucleates first, by births", race.probabilityABornFirst,
              Estimate{0.858, 0.014});
    table.add("Fig. 2: mean wait until a birth", race.meanBirthTime, Estimate{26500, 1100});

    std::vector<double> sums;
    std::vector<double> odds;
    for (parameters.seed = 1; parameters.seed <= 8; ++parameters.seed) {
        const RateResult shots = sampleRate(parameters, {.flux = {.precision = 0.07}}, job);
        sums.push_back(shots.curves[Species::A].value().nucleationRate.value().value +
                       shots.curves[Species::B].value().nucleationRate.value().value);
        odds.push_back(shots.probabilityAFirst.value().value);
    }
    table.add("Fig. 2: K of both, by shots", meanOf(sums), tail);
    table.add("Fig. 2: A nucleates first, by shots", meanOf(odds), Estimate{0.84, 0.012});
}

void extendedShotsAgreeWithRaces(Comparison& table, const Job& job) {
    for (const auto& [name, words] :
         {std::pair("a wall", "mu_b=-2.835 walls=flat wall_energy_b=-0.3"),
          {"impurities", "mu_b=-2.82 impurity_density=0.02 impurity_energy_b=-0.6"},
          {"a custom table", "mu_b=-2.805 face_b_aa=-1.2 face_b_bc=-0.9 contact_ab=-0.1"}}) {
        const Parameters parameters = test::described(std::string("size=32 mu_a=-3.3 ") + words);
        RateOptions options{{Species::B}, false, {}, RateMethod::Shooting};
        options.flux.precision = 0.1;
        table.add(std::string("K against races, with ") + name,
                  sampleRate(parameters, options, job).curves[Species::B].value().nucleationRate,
                  sampleRace(parameters, {400, 100, {}}, job).rates.value()[Species::B]);
    }
}

void forecastsAgreeWithShots(Comparison& table, const Job& job) {
    for (const Species species : bothSpecies) {
        const NucleationModel model = *byShots({"", {}, species}, job).model;
        for (const std::string words :
             {"mu=-2.87", "temperature=0.59",
              species == Species::A ? "epsilon_a=-1.01" : "epsilon_b=-1.02"}) {
            const Case moved{words, test::described(words), species};
            const NucleationModel ahead = forecast(model, moved.parameters);
            const NucleationModel sampled = *byShots(moved, job).model;
            table.add("forecast barrier, " + std::string(name(species)) + " at " + words,
                      ahead.barrier.barrier, sampled.barrier.barrier);
        }
    }
}

void shotsScaleWithTheLattice(Comparison& table, const Job& job) {
    const NucleationModel small = *byShots({"", {{}, {64, 64}}}, job).model;
    const Case large{"", {{}, {160, 160}}};
    table.add("K on 160 × 160, scaled from 64 × 64",
              rateCurveOf(forecast(small, large.parameters)).nucleationRate,
              byShots(large, job).nucleationRate);
}

} // namespace dimerlab::validation
