#include "core/sampling/chances.h"

#include "core/sampling/rate.h"
#include "core/sampling/rate/flux_trials.h"
#include "core/sampling/stepping.h"

namespace dimerlab {
namespace {

class ChancesMethod {
public:
    using State = TrialSums;

    ChancesMethod(const Parameters& parameters, const Configuration& configuration,
                  const ChancesOptions& options, const Job& job)
        : options_(options), job_(job),
          dynamics_(latticeDynamics(parameters, options.species, job)),
          key_(streamKey(parameters.seed, "chances").child(options.question)) {
        constexpr double mostWork = 3e8;
        const int size = ClusterFinder()
                             .find(Lattice(configuration), parameters.conditions, options.species)
                             .largest();
        nucleus_ = {compact(configuration), size, options.species, 1};
        rules_ = {FluxOptions{}.solutionSize,
                  options.grownSize.value_or(
                      std::min(std::max(300, 3 * size), parameters.size.sites() / 6)),
                  {},
                  static_cast<std::int64_t>(mostWork / dynamics_.workPerStep),
                  parameters.size.sites(),
                  TrialRules::fastStride};
    }

    [[nodiscard]] static State start() { return {}; }

    void step(State& sums) const {
        const auto done = static_cast<int>(sums.trials);
        for (const TrialSums& copy :
             runTasks(job_, std::min(options_.copies - done, 4), [&](std::size_t i) {
                 TrialResults results;
                 runCrossingTrial(*dynamics_.makeTrajectory(), nucleus_, rules_,
                                  key_.child(done + i), results);
                 return results.sums;
             }))
            sums.add(copy);
    }

    [[nodiscard]] ChancesResult result(const State& sums) const {
        ChancesResult result;
        result.startSize = nucleus_.size;
        result.grownSize = rules_.target;
        result.grew = static_cast<int>(sums.weight);
        result.undecided = static_cast<int>(sums.spoiled);
        result.dissolved = static_cast<int>(sums.trials) - result.grew - result.undecided;
        if (result.grew + result.dissolved > 0)
            result.chance = proportion(result.grew, result.grew + result.dissolved);
        result.status.finished = sums.trials >= options_.copies;
        result.status.progress = sums.trials / options_.copies;
        return result;
    }

private:
    const ChancesOptions& options_;
    const Job& job_;
    Dynamics dynamics_;
    StreamKey key_;
    Arrival nucleus_;
    TrialRules rules_;
};

} // namespace

ChancesResult sampleChances(const Parameters& parameters, const Configuration& configuration,
                            const ChancesOptions& options, const Job& job,
                            const OnProgress<ChancesResult>& onProgress) {
    return runSteps(ChancesMethod(parameters, configuration, options, job), job, onProgress);
}

} // namespace dimerlab
