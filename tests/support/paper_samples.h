#pragma once

#include "core/analysis/outcome.h"
#include "core/paper/reproduction.h"

namespace dimerlab::test {

/// The real plan on small lattices and for small clusters, which takes a fraction of a second.
inline paper::Plan tinyPaperPlan(paper::Effort effort, std::uint64_t seed) {
    paper::Plan plan = paper::makePlan(effort, seed);
    plan.snapshots.parameters.size = {24, 24};
    plan.snapshots.options = {6, {400, 600, 800, 1400}};
    plan.snapshotBarrier.options = {.species = {Species::B}, .maxSize = 8, .precision = 1};
    for (auto& part : plan.barriers)
        part.options = {.maxSize = 8, .precision = 1};
    plan.coexistence.parameters.size = {16, 16};
    plan.coexistence.options = {.runs = 2, .margin = 8, .withDensities = false};
    plan.density.options.mu.clear();
    // A flux takes tens of millions of moves on any lattice, so no rate is asked for.
    for (auto* parts : {&plan.rates, &plan.shots, &plan.fractions})
        for (auto& part : *parts)
            part.options = {{}, false, {}};
    return plan;
}

/// Made-up results with every curve present, whose derived values can be worked out by hand. Red's
/// rates are `odds` times green's from size 56 on, and each has this relative error.
inline paper::Results madeUpPaperResults(double odds, double error) {
    paper::Results results;
    for (BarrierResult& result : results.barriers)
        for (const Species species : bothSpecies) {
            const bool red = species == Species::A;
            BarrierCurve& curve = result.curves[species].emplace();
            // F^A − F^B = 2.05 − λ / 10
            for (int size = 1; size <= 60; ++size)
                curve.freeEnergy.push_back(
                    {red ? 2.05 + 0.1 * size : 0.2 * size, red ? 0.03 : 0.04});
            curve.barrier = {red ? 15.0 : 15.2, 0.05};
            curve.criticalSize = {red ? 41.0 : 58.0, 0.5};
        }
    for (std::size_t panel = 0; panel < results.rates.size(); ++panel) {
        RateResult& result = results.rates.at(panel);
        RateCurve& red = result.curves[Species::A].emplace();
        RateCurve& green = result.curves[Species::B].emplace();
        RateCurve& either = results.fractions.at(panel).either.emplace();
        for (const auto& [size, ratio] : {std::pair{16, 0.25}, {36, 0.125}, {56, odds}}) {
            const Estimate rateB{std::exp(-size / 2.0), error * std::exp(-size / 2.0)};
            const Estimate rateA{ratio * rateB.value, error * ratio * rateB.value};
            red.points.push_back({size, rateA, {}});
            green.points.push_back({size, rateB, {}});
            result.probabilityAFirst = probabilityAFirst(rateA, rateB);
            result.equalRatesAlpha = equalRatesAlpha(rateA, rateB, paper::rateAlphas.at(panel));
            result.outcome.push_back({size, probabilityAFirst(rateA, rateB)});
            either.points.push_back({size, rateB, {0.01 * size, 0.01}});
        }
    }
    results.shots = results.rates;
    return results;
}

} // namespace dimerlab::test
