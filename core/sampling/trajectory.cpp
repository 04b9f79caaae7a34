#include "core/sampling/trajectory.h"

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
        throwIfStopped(job_.stop);
        const std::uint64_t unit = parameters_.size.movesPerTimeUnit();
        const std::uint64_t lookEvery = 256 * unit;
        for (std::uint64_t left = steps * unit; left > 0;) {
            const std::uint64_t moves = std::min(left, lookEvery - engine_->moves() % lookEvery);
            engine_->advance(moves);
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

constexpr unsigned moreFollows = 0x80;
/// A zero written the long way, which no gap is. Impurities follow it.
constexpr std::string_view impuritiesMark{"\x80\0", 2};

/// Sorted, as differences of seven bits a byte.
Bytes packedGaps(std::vector<unsigned> codes) {
    std::ranges::sort(codes);
    Bytes bytes;
    unsigned previous = 0;
    for (const unsigned code : codes) {
        unsigned gap = code - previous;
        for (; gap >= moreFollows; gap >>= 7)
            bytes += static_cast<char>(gap | moreFollows);
        bytes += static_cast<char>(gap);
        previous = code;
    }
    return bytes;
}

template <class Visit>
void unpackGaps(std::string_view bytes, Visit visit) {
    unsigned code = 0;
    int shift = 0;
    for (const unsigned char byte : bytes) {
        code += (byte & ~moreFollows) << shift;
        shift = (byte & moreFollows) != 0 ? shift + 7 : 0;
        if (shift == 0)
            visit(static_cast<int>(code));
    }
}

} // namespace

Dynamics latticeDynamics(const Parameters& parameters, std::optional<Species> followed,
                         const Job& job, Rivals rivals) {
    const int sites = parameters.size.sites();
    const int narrowest = std::min(parameters.size.width, parameters.size.height);
    return {[=] { return std::make_unique<LatticeTrajectory>(parameters, followed, job, rivals); },
            sites,
            // Reading the clusters costs about as much as a move for every 50 sites.
            static_cast<double>(parameters.size.movesPerTimeUnit()) + sites / 50.0,
            narrowest * narrowest / 6, 1.5};
}

Bytes compact(const Configuration& configuration) {
    std::vector<unsigned> codes;
    codes.reserve(configuration.dimers.size());
    for (const Dimer& dimer : configuration.dimers)
        codes.push_back(4 * configuration.size.index(dimer.anchor) +
                        2 * static_cast<int>(dimer.species) + static_cast<int>(dimer.orientation));
    Bytes bytes = packedGaps(std::exchange(codes, {}));
    for (const Site site : configuration.impurities)
        codes.push_back(configuration.size.index(site));
    if (!codes.empty())
        bytes.append(impuritiesMark).append(packedGaps(std::move(codes)));
    return bytes;
}

Configuration expand(const Bytes& bytes, LatticeSize size) {
    Configuration configuration{size, {}};
    configuration.dimers.reserve(bytes.size());
    const std::size_t mark = bytes.find(impuritiesMark);
    unpackGaps(std::string_view(bytes).substr(0, mark), [&](int code) {
        configuration.dimers.push_back({size.site(code / 4), static_cast<Species>(code / 2 % 2),
                                        static_cast<Orientation>(code % 2)});
    });
    if (mark != Bytes::npos)
        unpackGaps(std::string_view(bytes).substr(mark + impuritiesMark.size()),
                   [&](int code) { configuration.impurities.push_back(size.site(code)); });
    return configuration;
}

} // namespace dimerlab
