#include "core/dynamics/plain_engine.h"

namespace dimerlab {
namespace {

/// No move draws more. A fixed share makes the move count the position in the random stream.
constexpr std::uint64_t drawsPerMove = 6;

Orientation randomOrientation(RandomStream& random) {
    return static_cast<Orientation>(random.below(2));
}

} // namespace

PlainEngine::PlainEngine(const Conditions& conditions, const EngineState& state)
    : conditions_(conditions), acceptance_(acceptanceTables(conditions)),
      lattice_(state.configuration), stream_(state.stream), moves_(state.moves) {}

MoveTally PlainEngine::advanceCounting(std::uint64_t moves) {
    MoveTally tally;
    for (const std::uint64_t end = moves_ + moves; moves_ < end; ++moves_) {
        RandomStream random(stream_, moves_ * drawsPerMove);
        const auto kind = static_cast<MoveKind>(random.below(moveKindCount));
        const Species species =
            random.uniform() < shareOfA(conditions_, kind) ? Species::A : Species::B;
        bool accepted = false;
        if (kind == MoveKind::Insert)
            accepted = insert(species, random);
        else if (kind == MoveKind::Remove)
            accepted = remove(species, random);
        else
            accepted = displace(kind, species, random);
        tally.of(species, kind) += accepted ? 1 : 0;
    }
    return tally;
}

inline bool PlainEngine::insert(Species species, RandomStream& random) {
    const Dimer dimer{randomSite(random), species, randomOrientation(random)};
    if (!lattice_.fits(dimer) ||
        random.uniform() >= acceptance_[species].insert[lattice_.bonds(dimer)])
        return false;
    lattice_.insert(dimer);
    return true;
}

inline bool PlainEngine::remove(Species species, RandomStream& random) {
    const Dimer dimer{randomSite(random), species, randomOrientation(random)};
    if (!lattice_.holds(dimer) ||
        random.uniform() >= acceptance_[species].remove[lattice_.bonds(dimer)])
        return false;
    lattice_.remove(dimer);
    return true;
}

inline bool PlainEngine::displace(MoveKind kind, Species species, RandomStream& random) {
    if (lattice_.count(species) == 0)
        return false;
    const int slot = random.below(lattice_.count(species));
    const Dimer from = lattice_.dimers(species)[slot];
    const Dimer to = destination(kind, from, random);

    lattice_.lift(from);
    bool accepted = false;
    if (lattice_.fits(to)) {
        const int gained = lattice_.bonds(to) - lattice_.bonds(from);
        accepted = random.uniform() < acceptance_[species].displace[gained + facesPerDimer];
    }
    lattice_.setDown(accepted ? to : from, slot);
    return accepted;
}

inline Dimer PlainEngine::destination(MoveKind kind, Dimer dimer, RandomStream& random) const {
    const LatticeSize size = lattice_.size();
    if (kind == MoveKind::Translate) {
        const Offset shift = randomOrientation(random) == Orientation::Horizontal
                                 ? Offset{1 + random.below(size.width - 1), 0}
                                 : Offset{0, 1 + random.below(size.height - 1)};
        dimer.anchor = size.shifted(dimer.anchor, shift);
    } else if (kind == MoveKind::Rotate) {
        const Rotation turn =
            rotationTable[static_cast<int>(dimer.orientation)][random.below(rotationCount)];
        dimer.anchor = size.shifted(dimer.anchor, turn.shift);
        dimer.orientation = turn.orientation;
    } else {
        dimer.anchor = randomSite(random);
    }
    return dimer;
}

inline Site PlainEngine::randomSite(RandomStream& random) const {
    return {random.below(lattice_.size().width), random.below(lattice_.size().height)};
}

void PlainEngine::setConditions(const Conditions& conditions) {
    conditions_ = conditions;
    acceptance_ = acceptanceTables(conditions);
}

void PlainEngine::restore(const EngineState& state) {
    lattice_ = Lattice(state.configuration);
    stream_ = state.stream;
    moves_ = state.moves;
}

EngineState PlainEngine::state() const {
    return {lattice_.configuration(), stream_, moves_};
}

const ClusterSizes& PlainEngine::clusterSizes(Species species) {
    return clusters_.find(lattice_, conditions_, species);
}

} // namespace dimerlab
