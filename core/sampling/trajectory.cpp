#include "core/sampling/trajectory.h"

#include "core/analysis/error_terms.h"
#include "core/sampling/solution.h"

#include <algorithm>

namespace dimerlab {
namespace {

class LatticeTrajectory final : public Trajectory {
public:
    LatticeTrajectory(const Parameters& parameters, std::optional<Species> followed, Job job,
                      Rivals rivals)
        : parameters_(parameters), followed_(followed), job_(std::move(job)),
          removesRivals_(followed && rivals == Rivals::Removed),
          engine_(makeEngine(parameters, job_.engine)), leader_(followed.value_or(Species::A)) {}

    bool startInSolution(StreamKey key) override {
        SolutionRun run({quickToFill(parameters_.conditions), parameters_.size, parameters_.seed},
                        job_, key);
        if (!run.equilibrate())
            return false;
        engine_->restore(run.state());
        return true;
    }

    void resume(const Bytes& stored, StreamKey key) override {
        engine_->restore({expand(stored, parameters_.size), key, 0});
    }

    [[nodiscard]] Bytes store() const override { return compact(engine_->state().configuration); }

    int advance(int steps) override {
        const std::uint64_t unit = parameters_.size.movesPerTimeUnit();
        const std::uint64_t lookEvery = 256 * unit;
        for (std::uint64_t left = steps * unit; left > 0;) {
            const std::uint64_t moves = std::min(left, lookEvery - engine_->moves() % lookEvery);
            advanceUnlessStopped(*engine_, moves, job_.stop);
            left -= moves;
            if (removesRivals_ && engine_->moves() % lookEvery == 0)
                removeRivalNuclei();
        }
        const int held = engine_->largestCluster(leader_);
        const int challenger = followed_ ? 0 : engine_->largestCluster(other(leader_));
        if (challenger > held)
            leader_ = other(leader_);
        return std::max(held, challenger);
    }

    [[nodiscard]] Species leader() const override { return leader_; }
    int rivalSize() override { return followed_ ? engine_->largestCluster(other(*followed_)) : 0; }

    [[nodiscard]] int rivalsRemoved() const override { return rivalsRemoved_; }

private:
    void removeRivalNuclei() {
        const int nucleated = std::min(2 * SolutionRun::escapeSize, parameters_.size.sites() / 20);
        if (rivalSize() < nucleated)
            return;
        const Species rival = other(leader_);
        EngineState state = engine_->state();
        const Lattice lattice(state.configuration);
        ClusterFinder clusters;
        clusters.find(lattice, parameters_.conditions, rival);
        std::erase_if(state.configuration.dimers, [&](const Dimer& dimer) {
            return dimer.species == rival && clusters.sizeAround(lattice.slot(dimer)) >= nucleated;
        });
        engine_->restore(state);
        ++rivalsRemoved_;
    }

    Parameters parameters_;
    std::optional<Species> followed_;
    Job job_;
    bool removesRivals_;
    int rivalsRemoved_ = 0;
    std::unique_ptr<Engine> engine_;
    Species leader_;
};

} // namespace

Dynamics latticeDynamics(const Parameters& parameters, std::optional<Species> followed,
                         const Job& job, Rivals rivals) {
    const int sites = parameters.size.sites();
    const int narrowest = std::min(parameters.size.width, parameters.size.height);
    return {[=] { return std::make_unique<LatticeTrajectory>(parameters, followed, job, rivals); },
            sites,
            // Reading the clusters costs about as much as a move for every 50 sites.
            static_cast<double>(parameters.size.movesPerTimeUnit()) + sites / 50.0,
            narrowest * narrowest / 6, error_terms::sharedStartVariance};
}

} // namespace dimerlab
