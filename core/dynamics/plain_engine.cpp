#include "core/dynamics/plain_engine.h"

#include "core/dynamics/proposals.h"

namespace dimerlab {
namespace {

/// No move draws more. A fixed share makes the move count the position in the random stream.
constexpr std::uint64_t drawsPerMove = 6;

Configuration withoutImpurities(const EngineState& state) {
    return {state.configuration.size, state.configuration.dimers};
}

const Conditions& basicOnly(const Conditions& conditions) {
    if (conditions.extensions.any())
        throw std::invalid_argument("the plain engine runs the paper's model alone");
    return conditions;
}

} // namespace

PlainEngine::PlainEngine(const Conditions& conditions, const EngineState& state)
    : conditions_(basicOnly(conditions)), acceptance_(acceptanceTables(conditions)),
      lattice_(withoutImpurities(state)), stream_(state.stream), moves_(state.moves) {}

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
    const Dimer dimer{randomSite(lattice_.size(), random), species, randomOrientation(random)};
    if (!lattice_.fits(dimer) ||
        random.uniform() >= acceptance_[species].insert[lattice_.bonds(dimer)])
        return false;
    lattice_.insert(dimer);
    return true;
}

inline bool PlainEngine::remove(Species species, RandomStream& random) {
    const Dimer dimer{randomSite(lattice_.size(), random), species, randomOrientation(random)};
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
    const Dimer to = randomDestination(lattice_.size(), kind, from, random);

    lattice_.lift(from);
    bool accepted = false;
    if (lattice_.fits(to)) {
        const int gained = lattice_.bonds(to) - lattice_.bonds(from);
        accepted = random.uniform() < acceptance_[species].displace[gained + facesPerDimer];
    }
    lattice_.setDown(accepted ? to : from, slot);
    return accepted;
}

void PlainEngine::setConditions(const Conditions& conditions) {
    conditions_ = basicOnly(conditions);
    acceptance_ = acceptanceTables(conditions);
}

void PlainEngine::restore(const EngineState& state) {
    lattice_ = Lattice(withoutImpurities(state));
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
