#include "core/dynamics/general_engine.h"

#include "core/dynamics/proposals.h"

namespace dimerlab {
namespace {

/// No move draws more. A fixed share makes the move count the position in the random stream.
constexpr std::uint64_t drawsEach = 8;
/// Mobile impurities take the tenth half-kind, which is half of the relocations.
constexpr int halfKinds = 2 * moveKindCount;

/// A choice by a mask of all or no bits, which the compiler cannot turn back into a branch.
int byMask(int mask, int set, int clear) {
    return clear ^ ((set ^ clear) & mask);
}

} // namespace

GeneralEngine::GeneralEngine(const Conditions& conditions, const EngineState& state)
    : conditions_(conditions), contacts_(conditions), unbound_(acceptanceTables(conditions)),
      surroundings_(conditions, state.configuration.size), reservoir_(state.configuration.size),
      lattice_(state.configuration.size), indices_(state.configuration.size),
      coldness_(1 / conditions.temperature) {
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

inline bool GeneralEngine::displaceNearby(MoveKind kind, Species species, RandomStream& random) {
    const std::optional<int> slot = pickSlot<MoveRange::Local>(lattice_.count(species), random);
    if (!slot)
        return false;
    const Dimer from = lattice_.dimers(species)[*slot];
    const Dimer to = kind != MoveKind::Rotate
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

/// False for most of those that fail, which are 99 in 100. It draws as `exchange` does.
template <MoveKind kind>
inline bool GeneralEngine::exchangeMayPass(Species species, RandomStream random) const {
    const Site site = randomSite(lattice_.size(), random);
    if (kind == MoveKind::Remove) {
        const auto upright = CellCode::anchor(species, Orientation::Vertical);
        const auto lying = CellCode::anchor(species, Orientation::Horizontal);
        return (lattice_.at(site) | (upright ^ lying)) == upright;
    }
    const Dimer dimer{site, species, randomOrientation(random)};
    const double energy = WrappedIndices::Around(indices_, dimer)
                              .energy(lattice_.cells().data(), contacts_.of(dimer));
    return (conditions_.mu[species] - energy) * coldness_ >=
           bounds_[ChanceBounds::indexOf(random.bits())].leastLogOdds;
}

/// The move of randomDestination and Metropolis's rule, from the same draws. In a solution its
/// axis and its fate are coin tosses, so there is no branch on either.
template <MoveKind kind>
[[gnu::always_inline]] inline bool GeneralEngine::displaceFar(Species species,
                                                              RandomStream random) {
    const int count = lattice_.count(species);
    if (count == 0)
        return false;
    const int slot = random.below(count);
    const Dimer from = lattice_.dimers(species)[slot];
    const LatticeSize size = lattice_.size();
    Dimer to = from;
    if (kind == MoveKind::Translate) {
        const int upward = -static_cast<int>(randomOrientation(random));
        const int side = byMask(upward, size.height, size.width);
        int along =
            byMask(upward, from.anchor.y, from.anchor.x) + 1 + random.below(side - 1) - side;
        along += side & along >> 31;
        to.anchor = {byMask(upward, from.anchor.x, along), byMask(upward, along, from.anchor.y)};
    } else {
        to = randomDestination(size, kind, from, random);
    }

    const CellCode::Bits* const cells = lattice_.cells().data();
    const WrappedIndices::Around there(indices_, to);
    // No dimer touches itself, so its old energy need not wait for it to be lifted.
    const double before = WrappedIndices::Around(indices_, from).energy(cells, contacts_.of(from));
    lattice_.lift(from);
    const double gained = there.energy(cells, contacts_.of(to)) - before;
    const ChanceBounds& bounds = bounds_[ChanceBounds::indexOf(RandomStream(random).bits())];
    bool passes = gained * coldness_ <= bounds.leastClimb;
    if (passes != (gained * coldness_ <= bounds.mostClimb)) [[unlikely]]
        passes = climbs(gained, random);
    const int fits = (cells[there.anchor()] | cells[there.tail()]) == 0 ? 1 : 0;
    const int accepted = -(static_cast<int>(passes) & fits);
    const int orientation =
        byMask(accepted, static_cast<int>(to.orientation), static_cast<int>(from.orientation));
    lattice_.setDown({{byMask(accepted, to.anchor.x, from.anchor.x),
                       byMask(accepted, to.anchor.y, from.anchor.y)},
                      species,
                      static_cast<Orientation>(orientation)},
                     slot);
    return accepted != 0;
}

template <MoveKind kind>
[[gnu::always_inline]] inline void GeneralEngine::moveFast(RandomStream random, MoveTally& tally) {
    if (isExchange(kind) && conditions_.extensions.transport.isClosed())
        return;
    const auto species = static_cast<Species>(random.uniform() >= shareOfA(conditions_, kind));
    if constexpr (!isExchange(kind))
        tally.of(species, kind) += displaceFar<kind>(species, random) ? 1 : 0;
    else if (exchangeMayPass<kind>(species, random)) [[unlikely]]
        tally.of(species, kind) += exchange<MoveRange::Fast>(kind, species, random) ? 1 : 0;
}

MoveTally GeneralEngine::runFast(std::uint64_t moves) {
    using enum MoveKind;
    const bool impuritiesMove = conditions_.extensions.impurities.are(ImpurityMotion::Mobile);
    MoveTally tally;
    // Kinds are drawn ahead, so that a wrong guess of the branch on them is found out at once.
    std::array<int, 64> ahead{};
    while (moves > 0) {
        const std::uint64_t batch = std::min<std::uint64_t>(moves, ahead.size());
        for (std::uint64_t i = 0; i < batch; ++i)
            ahead[i] = RandomStream(stream_, (moves_ + i) * drawsEach).below(halfKinds);
        for (std::uint64_t i = 0; i < batch; ++i) {
            RandomStream random(stream_, (moves_ + i) * drawsEach + 1);
            switch (static_cast<MoveKind>(ahead[i] / 2)) {
            case Insert:
                moveFast<Insert>(random, tally);
                break;
            case Remove:
                moveFast<Remove>(random, tally);
                break;
            case Translate:
                moveFast<Translate>(random, tally);
                break;
            case Rotate:
                moveFast<Rotate>(random, tally);
                break;
            case Relocate:
                if (impuritiesMove && ahead[i] == halfKinds - 1)
                    moveImpurity<MoveRange::Fast>(random);
                else
                    moveFast<Relocate>(random, tally);
            }
        }
        moves_ += batch;
        moves -= batch;
    }
    return tally;
}

MoveTally GeneralEngine::runLocal(std::uint64_t moves) {
    const bool isOpen = !conditions_.extensions.transport.isClosed();
    const bool impuritiesMove = conditions_.extensions.impurities.are(ImpurityMotion::Mobile);
    MoveTally tally;
    for (const std::uint64_t end = moves_ + moves; moves_ < end; ++moves_) {
        RandomStream random(stream_, moves_ * drawsEach);
        const int halfKind = random.below(halfKinds);
        if (impuritiesMove && halfKind == halfKinds - 1) {
            moveImpurity<MoveRange::Local>(random);
            continue;
        }
        const auto kind = static_cast<MoveKind>(halfKind / 2);
        const Species species =
            random.uniform() < shareOfA(conditions_, kind) ? Species::A : Species::B;
        const bool accepted = isExchange(kind)
                                  ? isOpen && exchange<MoveRange::Local>(kind, species, random)
                                  : displaceNearby(kind, species, random);
        tally.of(species, kind) += accepted ? 1 : 0;
    }
    return tally;
}

MoveTally GeneralEngine::runFiveMoves(std::uint64_t moves) {
    return conditions_.extensions.transport.isLocal() ? runLocal(moves) : runFast(moves);
}

/// Picking by site makes the proposal as likely as its reverse, whatever α and the numbers are.
void GeneralEngine::tryConversion(RandomStream& random) {
    if (random.uniform() >= conditions_.extensions.transport.conversion)
        return;
    const std::optional<Dimer> from = lattice_.dimerAt(randomSite(lattice_.size(), random));
    if (!from)
        return;
    const Dimer to{from->anchor, other(from->species), from->orientation};
    const auto costOf = [this](const Dimer& dimer) {
        return lattice_.bindingEnergy(dimer, contacts_) - conditions_.mu[dimer.species];
    };
    if (climbs(costOf(to) - costOf(*from), random)) {
        lattice_.remove(*from);
        lattice_.insert(to);
    }
}

/// Conversions come between the moves, from a stream of their own, so that they slow nothing else.
MoveTally GeneralEngine::advanceCounting(std::uint64_t moves) {
    if (!conditions_.extensions.transport.converts())
        return runFiveMoves(moves);
    constexpr std::uint64_t triesTogether = 8;
    constexpr std::uint64_t movesBetween = triesTogether * moveKindCount;
    const StreamKey key = stream_.child("conversion");
    MoveTally tally;
    for (const std::uint64_t end = moves_ + moves; moves_ < end;) {
        tally.add(runFiveMoves(std::min(end - moves_, movesBetween - moves_ % movesBetween)));
        RandomStream random(key, moves_);
        for (std::uint64_t tries = 0; tries < triesTogether && moves_ % movesBetween == 0; ++tries)
            tryConversion(random);
    }
    return tally;
}

void GeneralEngine::setConditions(const Conditions& conditions) {
    const bool refurnish = conditions.extensions != conditions_.extensions;
    conditions_ = conditions;
    coldness_ = 1 / conditions.temperature;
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
