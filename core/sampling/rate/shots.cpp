#include "core/sampling/rate/shots.h"

#include "core/sampling/barrier/nucleus_shape.h"
#include "core/sampling/barrier/tagged_nucleus.h"

#include <algorithm>

namespace dimerlab {
namespace {

/// Finds the cluster that a nucleus has become. The largest on the lattice may well be another.
class NucleusFollower {
public:
    NucleusFollower(const Conditions& conditions, Species species, LatticeSize size)
        : species_(species), contacts_(conditions),
          bondEnergy_(RimTable(conditions, contacts_, species).bondEnergy()),
          lattice_({size, {}}, conditions.extensions.walls), reachedIn_(size.sites()) {}

    void follow(std::vector<Dimer> nucleus) { nucleus_ = std::move(nucleus); }

    /// The largest cluster that still has a dimer where the nucleus last had one.
    Reading read(const Configuration& configuration) {
        lattice_.assign(configuration);
        ++reading_;
        for (const Dimer& dimer : std::exchange(nucleus_, {}))
            if (lattice_.holds(dimer) && reaches(dimer))
                if (flood(dimer); cluster_.size() > nucleus_.size())
                    nucleus_.swap(cluster_);
        const auto size = static_cast<int>(nucleus_.size());
        return {size, freeFaces(), lattice_.count(species_) - size};
    }

private:
    /// True only the first time in a reading.
    bool reaches(const Dimer& dimer) {
        return std::exchange(reachedIn_[lattice_.size().index(dimer.anchor)], reading_) != reading_;
    }

    void flood(const Dimer& start) {
        cluster_.assign(1, start);
        for (std::size_t next = 0; next < cluster_.size(); ++next)
            lattice_.forEachBond(Dimer(cluster_[next]), contacts_,
                                 [this](const Dimer& partner, Offset /*step*/) {
                                     if (reaches(partner))
                                         cluster_.push_back(partner);
                                 });
    }

    /// From the energy, so that a face on a wall counts for as much as it binds.
    [[nodiscard]] int freeFaces() const {
        double energy = 0;
        for (const Dimer& dimer : nucleus_)
            energy += lattice_.bindingEnergy(dimer, contacts_);
        const double bound = bondEnergy_ == 0 ? 0 : std::clamp(energy / bondEnergy_, -1e9, 1e9);
        return static_cast<int>(facesPerDimer * std::ssize(nucleus_) - std::lround(bound));
    }

    Species species_;
    ContactTable contacts_;
    double bondEnergy_;
    Lattice lattice_;
    std::vector<int> reachedIn_; ///< By site.
    int reading_ = 0;
    std::vector<Dimer> nucleus_;
    std::vector<Dimer> cluster_;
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
    TaggedNucleus tagged(conditions, window, start, stop);
    WindowTally unused;
    const int rounds = 8;
    for (int round = 0; round < rounds || std::abs(tagged.size() - size) > 1; ++round) {
        tagged.stirSolution(round < rounds ? solution.size.sites() / 8 : 16, random, unused);
        tagged.stirAtRim(128, random);
        tagged.moveRimFor(10, random);
    }
    return tagged.walker();
}

std::vector<Reading> shootThrough(const Conditions& conditions, const Walker& state,
                                  Species species, const PathPlan& plan, Engine& engine,
                                  StreamKey key, const std::stop_token& stop) {
    Configuration start = state.configuration;
    const std::vector<Dimer> nucleus = state.dimersOfNucleus(species);
    start.dimers.insert(start.dimers.end(), nucleus.begin(), nucleus.end());
    NucleusFollower follower(conditions, species, start.size);
    const int middle = RandomStream(key).below(plan.readings);
    std::vector<Reading> path(plan.readings);
    for (const int direction : {-1, 1}) {
        engine.restore({start, key.child(direction < 0 ? "past" : "future"), 0});
        follower.follow(nucleus);
        Reading reading = path[middle] = follower.read(start);
        for (int at = middle + direction; at >= 0 && at < plan.readings; at += direction) {
            if (reading.size >= plan.smallest && reading.size <= plan.largest) {
                advanceUnlessStopped(engine, plan.movesApart, stop);
                reading = follower.read(engine.state().configuration);
            }
            path[at] = reading;
        }
    }
    return path;
}

} // namespace dimerlab
