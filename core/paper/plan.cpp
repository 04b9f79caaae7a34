#include "core/paper/plan.h"

#include "core/text/text.h"

namespace dimerlab::paper {
namespace {

/// What differs between the efforts.
struct EffortSizes {
    int snapshotRuns = 0;
    double barrierPrecision = 0;
    int slabRuns = 0;
    double densityStep = 0;
    PerAlpha<FluxOptions> rates{};
    PerAlpha<double> rateCosts{};
    FluxOptions fractions{};
    PerAlpha<double> fractionCosts{};
    double shotPrecision = 0;
};

FluxOptions inRounds(int rounds) {
    FluxOptions options;
    options.rounds = rounds;
    return options;
}

FluxOptions toPrecision(double precision) {
    FluxOptions options;
    options.precision = precision;
    return options;
}

EffortSizes sizesOf(Effort effort) {
    if (effort == Effort::Quick)
        return {24,
                0.12,
                8,
                0.02,
                {inRounds(19), inRounds(13), inRounds(13)},
                {100, 70, 100},
                inRounds(13),
                {40, 40, 40},
                0.1};
    if (effort == Effort::Standard)
        return {100,
                0.04,
                40,
                0.01,
                {toPrecision(0.045), toPrecision(0.13), toPrecision(0.14)},
                {3400, 500, 700},
                toPrecision(0.14),
                {210, 210, 210},
                0.04};

    FluxOptions asPublished;
    asPublished.recipe = Recipe::Paper;
    // For φ the paper lets the gap grow with the size, as our own recipe does.
    FluxOptions growingGap = inRounds(8);
    growingGap.configurations = 19200 / 8;
    return {400,
            0.02,
            200,
            0.005,
            {asPublished, asPublished, asPublished},
            {1e5, 1e5, 2e5},
            growingGap,
            {1e4, 1e4, 1e4},
            0.015};
}

void planSnapshots(Plan& plan, const EffortSizes& sizes, Parameters parameters) {
    parameters.conditions.mu = {{-2.86, -2.86}};
    parameters.conditions.epsilon[Species::A] = -1.04;
    plan.snapshots = {"snapshots",
                      "snapshots",
                      parameters,
                      {sizes.snapshotRuns, {40000, 60000, 80000, 140000}},
                      0.5 * sizes.snapshotRuns};
    plan.snapshotBarrier = {"snapshot-barrier",
                            "green's barrier in the snapshots",
                            parameters,
                            {.species = {Species::B}, .precision = 0.15},
                            1};
}

void planBarriers(Plan& plan, const EffortSizes& sizes, Parameters parameters) {
    const double precision = sizes.barrierPrecision;
    for (std::size_t panel = 0; panel < barrierEpsilons.size(); ++panel) {
        const double epsilon = barrierEpsilons.at(panel);
        parameters.conditions.epsilon[Species::A] = epsilon;
        plan.barriers.at(panel) = {"barriers" + formatNumber(epsilon),
                                   "barriers at εᴬ = " + withMinusSign(epsilon),
                                   parameters,
                                   {.precision = precision},
                                   0.08 / (precision * precision)};
    }
}

void planRates(Plan& plan, const EffortSizes& sizes, Parameters parameters) {
    // A scouting pass that a red cluster leads would level off before green ones are committed.
    FluxOptions ofEither = sizes.fractions;
    ofEither.maxSize = 261;
    for (std::size_t panel = 0; panel < rateAlphas.size(); ++panel) {
        parameters.conditions.alpha = rateAlphas.at(panel);
        const std::string alpha = formatNumber(parameters.conditions.alpha);
        plan.rates.at(panel) = {
            "rates-" + alpha,
            "rates at α = " + alpha,
            parameters,
            {{Species::A, Species::B}, false, sizes.rates.at(panel), RateMethod::Flux},
            sizes.rateCosts.at(panel)};
        plan.shots.at(panel) = {"shots-" + alpha,
                                "shots at α = " + alpha,
                                parameters,
                                {{Species::A, Species::B}, false, toPrecision(sizes.shotPrecision)},
                                0.1 / std::pow(sizes.shotPrecision, 2)};
        plan.fractions.at(panel) = {"fractions-" + alpha,
                                    "φ at α = " + alpha,
                                    parameters,
                                    {{}, true, ofEither},
                                    sizes.fractionCosts.at(panel)};
    }
}

} // namespace

std::string effortName(Effort effort) {
    constexpr std::array names{"quick", "standard", "paper"};
    return names.at(static_cast<std::size_t>(effort));
}

std::string withMinusSign(double value) {
    return replaced(formatNumber(value), "-", "−");
}

Plan makePlan(Effort effort, std::uint64_t seed) {
    const EffortSizes sizes = sizesOf(effort);
    Parameters tuned; // The defaults are the paper's conditions.
    tuned.seed = seed;

    Plan plan;
    plan.effort = effort;
    plan.seed = seed;
    planSnapshots(plan, sizes, tuned);
    planBarriers(plan, sizes, tuned);
    plan.coexistence = {"coexistence", "coexistence", tuned, {}, 10 + 2.0 * sizes.slabRuns};
    plan.coexistence.options.runs = sizes.slabRuns;
    const std::vector<double> mu = evenSteps(-3.06, -2.9, sizes.densityStep);
    plan.density = {"density", "density", tuned, {mu}, static_cast<double>(mu.size())};
    planRates(plan, sizes, tuned);
    return plan;
}

} // namespace dimerlab::paper
