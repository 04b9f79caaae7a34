#include "core/sampling/rate/shots.h"

#include "core/sampling/barrier/nucleus_shape.h"
#include "core/sampling/barrier/tagged_nucleus.h"

#include <algorithm>

namespace dimerlab {
namespace {

/// Finds the cluster that a nucleus has become. The largest on the lattice may well be another.
class NucleusFollower {
public:
    NucleusFollower(LatticeSize size, Species species, std::vector<Site> anchors)
        : size_(size), species_(species), marks_(size.sites()), anchors_(std::move(anchors)) {}

    /// The largest cluster that still has a dimer where the nucleus last had one.
    Reading read(const Configuration& configuration) {
        present_ += 2;
        int dimers = 0;
        for (const Dimer& dimer : configuration.dimers)
            if (dimer.species == species_) {
                ++dimers;
                if (dimer.orientation == Orientation::Horizontal)
                    marks_[size_.index(dimer.anchor)] = present_;
            }
        int freeFaces = 0;
        for (const Site anchor : std::exchange(anchors_, {}))
            if (marks_[size_.index(anchor)] == present_)
                if (const int faces = flood(anchor); cluster_.size() > anchors_.size()) {
                    anchors_.swap(cluster_);
                    freeFaces = faces;
                }
        const auto size = static_cast<int>(anchors_.size());
        return {size, freeFaces, dimers - size};
    }

private:
    /// Returns the free faces.
    int flood(Site start) {
        int freeFaces = 0;
        cluster_.assign(1, start);
        ++marks_[size_.index(start)];
        for (std::size_t next = 0; next < cluster_.size(); ++next)
            for (const Offset step : bondPartners(species_, Orientation::Horizontal)) {
                const Site partner = size_.shifted(cluster_[next], step);
                int& mark = marks_[size_.index(partner)];
                freeFaces += mark < present_ ? 1 : 0;
                if (mark == present_) {
                    ++mark;
                    cluster_.push_back(partner);
                }
            }
        return freeFaces;
    }

    LatticeSize size_;
    Species species_;
    /// By site: `present_` at an anchor, and one more once a flood has reached it.
    std::vector<int> marks_;
    int present_ = 0;
    std::vector<Site> anchors_;
    std::vector<Site> cluster_;
};

/// One of the walkers of the last window that begins at or below the size.
const Walker& walkerNear(const Ladder& ladder, int size, RandomStream& random) {
    const auto after = std::ranges::upper_bound(
        ladder.windows, size, {}, [](const SampledWindow& one) { return one.window.firstSize; });
    const std::vector<Replica>& replicas = std::prev(after)->replicas;
    return replicas[random.below(static_cast<int>(replicas.size()))].walker;
}

} // namespace

Walker drawNucleus(const Conditions& conditions, const Ladder& ladder, int size,
                   const Configuration& solution, StreamKey key, const std::stop_token& stop) {
    RandomStream random(key);
    const NucleusShape shape = shapeOf(walkerNear(ladder, size, random), ladder.species);
    const Walker start = placedIn(solution, shape, ladder.species,
                                  solution.size.site(random.below(solution.size.sites())));
    const auto from = static_cast<int>(start.nucleus.size());

    // The bias flattens the three sizes, and slopes toward them from outside.
    UmbrellaWindow window{ladder.species, std::min(from, size - 1), {}};
    for (int one = window.firstSize; one <= std::max(from, size + 1); ++one)
        window.bias.push_back(0.5 * std::max(0, std::abs(one - size) - 1) -
                              ladder.curve.freeEnergy.at(one - 1).value);
    TaggedNucleus tagged(conditions, window, start);
    WindowTally unused;
    const int rounds = 8;
    for (int round = 0; round < rounds || std::abs(tagged.size() - size) > 1; ++round) {
        throwIfStopped(stop);
        tagged.stirSolution(round < rounds ? solution.size.sites() / 8 : 16, random, unused);
        tagged.stirAtRim(128, random);
        tagged.moveRimFor(10, random);
    }
    return tagged.walker();
}

std::vector<Reading> shootThrough(const Walker& state, Species species, const PathPlan& plan,
                                  Engine& engine, StreamKey key, const std::stop_token& stop) {
    Configuration start = state.configuration;
    for (const Site anchor : state.nucleus)
        start.dimers.push_back({anchor, species, Orientation::Horizontal});
    const int middle = RandomStream(key).below(plan.readings);
    std::vector<Reading> path(plan.readings);
    for (const int direction : {-1, 1}) {
        engine.restore({start, key.child(direction < 0 ? "past" : "future"), 0});
        NucleusFollower follower(start.size, species, state.nucleus);
        Reading reading = path[middle] = follower.read(start);
        for (int at = middle + direction; at >= 0 && at < plan.readings; at += direction) {
            throwIfStopped(stop);
            if (reading.size >= plan.smallest && reading.size <= plan.largest) {
                engine.advance(plan.movesApart);
                reading = follower.read(engine.state().configuration);
            }
            path[at] = reading;
        }
    }
    return path;
}

} // namespace dimerlab
