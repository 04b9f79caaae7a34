#pragma once

#include "core/sampling/stepping.h"

namespace dimerlab {

/// Repeats a method over placements of static impurities, each of which has its own result. The
/// `Averaging` says what is kept of each, and how they are joined.
template <class Method, class Averaging>
class PlacementAverage {
public:
    using Options = typename Averaging::Options;
    using Result = typename Averaging::Result;

    struct State {
        typename Averaging::Mark mark;
        PerSpecies<std::vector<typename Averaging::Kept>> kept;
        int placements = 0;
        typename Method::State current;

        void serialize(auto& archive) { archive(mark, kept, placements, current); }
    };

    PlacementAverage(const Parameters& parameters, const Options& options, const Job& job)
        : parameters_(parameters), options_(options),
          each_(Averaging::roughly(options, parameters.conditions)), job_(job) {}

    [[nodiscard]] State start() const {
        return {{}, {}, 0, withMethod(0, [](const Method& method) { return method.start(); })};
    }

    void step(State& state) const {
        const Result one = withMethod(state.placements, [&](const Method& method) {
            if (!method.result(state.current).status.finished)
                method.step(state.current);
            return method.result(state.current);
        });
        if (!one.status.finished)
            return;
        for (const Species species : each_.species)
            state.kept[species].push_back(Averaging::keep(one, species));
        ++state.placements;
        state.current = start().current;
    }

    [[nodiscard]] Result result(const State& state) const {
        Result result =
            state.placements == 0
                ? withMethod(0, [&](const Method& method) { return method.result(state.current); })
                : Averaging::join(state.kept, parameters_, options_);
        StudyStatus& status = result.status;
        status.progress = std::min(status.progress, state.placements / fewestPlacements);
        status.finished = status.progress >= 1 || (Averaging::precisionOf(options_) > 0 &&
                                                   state.placements >= mostPlacements);
        status.progress = status.finished ? 1 : status.progress;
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

    template <class Use>
    [[nodiscard]] auto withMethod(int placement, Use use) const {
        Parameters placed = parameters_;
        placed.seed = streamKey(parameters_.seed, "placements").child(placement).bits;
        return use(Method(placed, each_, job_));
    }

    const Parameters& parameters_;
    const Options& options_;
    Options each_;
    const Job& job_;
};

} // namespace dimerlab
