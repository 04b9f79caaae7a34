#include "core/dynamics/general_engine.h"

#include "core/dynamics/proposals.h"

namespace dimerlab {

GeneralEngine::GeneralEngine(const Conditions& conditions, const EngineState& state)
    : conditions_(conditions), contacts_(conditions), unbound_(acceptanceTables(conditions)),
      surroundings_(conditions, state.configuration.size), reservoir_(state.configuration.size),
      lattice_(state.configuration.size) {
    furnish(state);
}

/// Lays out the walls and the reservoir on an empty lattice, and goes on from the state.
void GeneralEngine::furnish(const EngineState& state) {
    for (const Site site : surroundings_.wallSites())
        lattice_.addWall(site);
    if (const Transport& transport = conditions_.extensions.transport;
        transport.hasReservoirRegion()) {
        reservoir_ = reservoirRegion(transport, lattice_.size());
        reservoirSites_ = reservoir_.sites();
    }
    GeneralEngine::restore(state);
}

/// The paper picks from the list, so each dimer moves less often the more there are. A diffusion
/// constant should not depend on that: local moves pick from as many slots as could ever be filled.
template <MoveRange range>
inline std::optional<int> GeneralEngine::pickSlot(int count, RandomStream& random) const {
    const int slot = random.below(range == MoveRange::Local ? lattice_.size().sites() / 2 : count);
    return slot < count ? std::optional(slot) : std::nullopt;
}

inline bool GeneralEngine::climbs(double energyGained, RandomStream& random) const {
    return energyGained <= 0 || random.uniform() < displacementChance(conditions_, energyGained);
}

template <MoveRange range>
inline bool GeneralEngine::exchange(MoveKind kind, Species species, RandomStream& random) {
    constexpr bool isLocal = range == MoveRange::Local;
    const Dimer dimer{isLocal
                          ? reservoirSites_[random.below(static_cast<int>(reservoirSites_.size()))]
                          : randomSite(lattice_.size(), random),
                      species, randomOrientation(random)};
    const bool inserts = kind == MoveKind::Insert;
    if (!(inserts ? lattice_.fits(dimer) : lattice_.holds(dimer)) ||
        (isLocal && !reservoir_.holds(dimer)))
        return false;

    double chance = inserts ? unbound_[species].insert[0] : unbound_[species].remove[0];
    if (const double energy = lattice_.bindingEnergy(dimer, contacts_); energy != 0)
        chance = exchangeChance(conditions_, kind, species, energy);
    if (isLocal)
        chance *= conditions_.extensions.transport.exchangeRate[species];
    if (random.uniform() >= chance)
        return false;
    if (inserts)
        lattice_.insert(dimer);
    else
        lattice_.remove(dimer);
    return true;
}

template <MoveRange range>
inline bool GeneralEngine::displace(MoveKind kind, Species species, RandomStream& random) {
    const std::optional<int> slot = pickSlot<range>(lattice_.count(species), random);
    if (!slot)
        return false;
    const Dimer from = lattice_.dimers(species)[*slot];
    const Dimer to = range == MoveRange::Local && kind != MoveKind::Rotate
                         ? Dimer{randomNeighbour(lattice_.size(), from.anchor, random), species,
                                 from.orientation}
                         : randomDestination(lattice_.size(), kind, from, random);

    lattice_.lift(from);
    const bool accepted = lattice_.fits(to) && climbs(lattice_.bindingEnergy(to, contacts_) -
                                                          lattice_.bindingEnergy(from, contacts_),
                                                      random);
    lattice_.setDown(accepted ? to : from, *slot);
    return accepted;
}

template <MoveRange range>
inline void GeneralEngine::moveImpurity(RandomStream& random) {
    const LatticeSize size = lattice_.size();
    const std::optional<int> slot =
        pickSlot<range>(static_cast<int>(lattice_.impurities().size()), random);
    if (!slot)
        return;
    const Site from = lattice_.impurities()[*slot];
    const Site to =
        range == MoveRange::Local ? randomNeighbour(size, from, random) : randomSite(size, random);
    const auto energyAt = [&](Site site) {
        double sum = 0;
        for (const Offset step : neighbourSteps)
            if (const CellCode::Bits code = lattice_.at(size.shifted(site, step));
                CellCode::isDimer(code))
                sum += conditions_.extensions.impurities.energy[CellCode::species(code)];
        return sum;
    };
    if (lattice_.at(to) == CellCode::empty && climbs(energyAt(to) - energyAt(from), random))
        lattice_.moveImpurity(*slot, to);
}

template <MoveRange range>
MoveTally GeneralEngine::run(std::uint64_t moves) {
    // No move draws more. A fixed share makes the move count the position in the random stream.
    constexpr std::uint64_t drawsEach = 8;
    const bool isOpen = !conditions_.extensions.transport.isClosed();
    const bool impuritiesMove = conditions_.extensions.impurities.are(ImpurityMotion::Mobile);
    MoveTally tally;
    for (const std::uint64_t end = moves_ + moves; moves_ < end; ++moves_) {
        RandomStream random(stream_, moves_ * drawsEach);
        // Mobile impurities take the tenth half-kind, which is half of the relocations.
        const int halfKind = random.below(2 * moveKindCount);
        if (impuritiesMove && halfKind == 2 * moveKindCount - 1) {
            moveImpurity<range>(random);
            continue;
        }
        const auto kind = static_cast<MoveKind>(halfKind / 2);
        const Species species =
            random.uniform() < shareOfA(conditions_, kind) ? Species::A : Species::B;
        const bool accepted = isExchange(kind) ? isOpen && exchange<range>(kind, species, random)
                                               : displace<range>(kind, species, random);
        tally.of(species, kind) += accepted ? 1 : 0;
    }
    return tally;
}

MoveTally GeneralEngine::advanceCounting(std::uint64_t moves) {
    return conditions_.extensions.transport.isLocal() ? run<MoveRange::Local>(moves)
                                                      : run<MoveRange::Fast>(moves);
}

void GeneralEngine::setConditions(const Conditions& conditions) {
    const bool refurnish = conditions.extensions != conditions_.extensions;
    conditions_ = conditions;
    contacts_ = ContactTable(conditions);
    unbound_ = acceptanceTables(conditions);
    if (!refurnish)
        return;
    const EngineState now = state();
    surroundings_ = Surroundings(conditions, lattice_.size());
    lattice_ = Lattice(lattice_.size());
    furnish(now);
}

void GeneralEngine::restore(const EngineState& state) {
    if (state.configuration.size != lattice_.size())
        throw std::invalid_argument("an engine cannot change its lattice size");
    lattice_.assign(surroundings_.conformed(state));
    stream_ = state.stream;
    moves_ = state.moves;
}

EngineState GeneralEngine::state() const {
    return {lattice_.configuration(), stream_, moves_};
}

const ClusterSizes& GeneralEngine::clusterSizes(Species species) {
    return clusters_.find(lattice_, conditions_, species);
}

} // namespace dimerlab
