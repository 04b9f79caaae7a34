#pragma once

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/stepping.h"

namespace dimerlab {

/// The classical fit is left out: it is made again from the mean, or not at all.
void serialize(auto& archive, BarrierCurve& curve) {
    archive(curve.freeEnergy, curve.barrier, curve.criticalSize, curve.end);
}

/// Repeats a barrier method over placements of static impurities, each of which has its own curve.
template <class Method>
class PlacementAverage {
public:
    struct State {
        PerSpecies<std::vector<BarrierCurve>> curves;
        int placements = 0;
        typename Method::State current;

        void serialize(auto& archive) { archive(curves, placements, current); }
    };

    PlacementAverage(const Parameters& parameters, const BarrierOptions& options, const Job& job)
        : parameters_(parameters), precision_(options.precision), each_(options), job_(job) {
        // The spread between placements soon outweighs the noise within one.
        each_.precision = 0.5;
    }

    [[nodiscard]] State start() const {
        return {{}, 0, withMethod(0, [](const Method& method) { return method.start(); })};
    }

    void step(State& state) const {
        const BarrierResult one = withMethod(state.placements, [&](const Method& method) {
            if (!method.result(state.current).status.finished)
                method.step(state.current);
            return method.result(state.current);
        });
        if (!one.status.finished)
            return;
        for (const Species species : each_.species)
            state.curves[species].push_back(one.curves[species].value());
        ++state.placements;
        state.current = start().current;
    }

    [[nodiscard]] BarrierResult result(const State& state) const {
        BarrierResult result;
        if (state.placements == 0) {
            result =
                withMethod(0, [&](const Method& method) { return method.result(state.current); });
            result.status.finished = false;
            result.status.progress = 0;
        } else {
            average(state, result);
        }
        result.status.add(
            state.placements < 2
                ? "This is one placement of the impurities, so the errors lack the spread between "
                  "placements."
                : "This is the mean over " + std::to_string(state.placements) +
                      " placements of the impurities, and the errors include their spread.");
        return result;
    }

private:
    static constexpr double fewestPlacements = 4;
    static constexpr int mostPlacements = 64;

    template <class Use>
    [[nodiscard]] auto withMethod(int placement, Use use) const {
        Parameters placed = parameters_;
        placed.seed = streamKey(parameters_.seed, "placements").child(placement).bits;
        return use(Method(placed, each_, job_));
    }

    void average(const State& state, BarrierResult& result) const {
        double progress = std::min(1.0, state.placements / fewestPlacements);
        for (const Species species : each_.species) {
            const BarrierCurve& mean =
                result.curves[species].emplace(meanCurve(state.curves[species]));
            if (mean.barrier)
                progress =
                    std::min(progress, progressToward(precision_, mean.barrier->errorOrInfinity()));
            result.status.add(species, explainEnd(mean, species));
        }
        result.status.finished =
            progress >= 1 || (precision_ > 0 && state.placements >= mostPlacements);
        result.status.progress = result.status.finished ? 1 : progress;
    }

    const Parameters& parameters_;
    double precision_;
    BarrierOptions each_;
    const Job& job_;
};

} // namespace dimerlab
