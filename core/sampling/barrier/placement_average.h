#pragma once

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/ladder.h"
#include "core/sampling/stepping.h"

namespace dimerlab {

/// Whether results differ between placements of the impurities, and so are averaged over them.
inline bool needsPlacements(const Conditions& conditions) {
    return conditions.extensions.impurities.are(ImpurityMotion::Static) &&
           !conditions.extensions.transport.isClosed();
}

/// Where no placements are needed, there is only `current`.
template <class Current, class Finished>
struct PlacementState {
    Current current;
    int placements = 0; ///< That are finished.
    PerSpecies<std::vector<Finished>> finished{};

    void serialize(auto& archive) { archive(current, placements, finished); }
};

using BarrierState = PlacementState<std::vector<Ladder>, BarrierCurve>;

/// Repeats a method over placements of static impurities, or runs it once if there are none. The
/// `Averaging` gives each placement's options, keeps its result, and joins those that it kept.
template <class Method, class Averaging>
class PlacementAverage {
public:
    using Options = typename Averaging::Options;
    using Result = typename Averaging::Result;
    using State = typename Averaging::State;

    PlacementAverage(const Parameters& parameters, Options options, const Job& job)
        : parameters_(parameters), options_(std::move(options)), job_(job) {}

    [[nodiscard]] State start() const { return {methodFor(0).start()}; }

    void step(State& state) const {
        const Method method = methodFor(state.placements);
        if (!needsPlacements(parameters_.conditions))
            return method.step(state.current);
        if (!method.result(state.current).status.finished)
            method.step(state.current);
        if (!method.result(state.current).status.finished)
            return;
        Averaging::keep(method, state);
        ++state.placements;
        state.current = method.start();
    }

    [[nodiscard]] Result result(const State& state) const {
        Result result = state.placements == 0 ? methodFor(0).result(state.current)
                                              : Averaging::join(state, parameters_, options_);
        if (!needsPlacements(parameters_.conditions))
            return result;
        StudyStatus& status = result.status;
        status.progress = std::min(status.progress, state.placements / fewestPlacements);
        status.finished = status.progress >= 1 || (Averaging::precisionOf(options_) > 0 &&
                                                   state.placements >= mostPlacements);
        status.progress = status.finished ? 1 : status.progress;
        status.finished = status.finished && !options_.survey->wasStopped();
        status.add(
            state.placements < 2
                ? "This is one placement of the impurities, so the errors lack the spread between "
                  "placements."
                : std::string(Averaging::meanIs) + " over " + std::to_string(state.placements) +
                      " placements of the impurities, and the errors include their spread.");
        return result;
    }

private:
    static constexpr double fewestPlacements = 8;
    static constexpr int mostPlacements = 256;

    [[nodiscard]] Method methodFor(int placement) const {
        if (!needsPlacements(parameters_.conditions))
            return {parameters_, options_, job_};
        Parameters placed = parameters_;
        placed.seed = streamKey(parameters_.seed, "placements").child(placement).bits;
        return {placed, Averaging::optionsFor(options_, placed.conditions), job_};
    }

    const Parameters& parameters_;
    Options options_;
    const Job& job_;
};

} // namespace dimerlab
