// The moves of a TaggedNucleus that change its solution.

#include "core/dynamics/proposals.h"
#include "core/sampling/barrier/tagged_nucleus.h"

#include <cmath>

namespace dimerlab {

void TaggedNucleus::stirAtRim(int moves, RandomStream& random) {
    const LatticeSize box = solution_.size();
    for (int move = 0; move < moves; ++move) {
        const int kind = 2 + random.below(2);
        const std::uint64_t bits = random.bits();
        if (ends_[kind] == starts_[kind])
            continue;
        const Dimer place =
            dimerAt(lists_[starts_[kind] + scaleBits(static_cast<std::uint32_t>(bits),
                                                     ends_[kind] - starts_[kind])]);
        Site site = (bits >> 32 & 1) != 0 ? place.anchor : box.tail(place);
        // Half of the moves go up to two sites away, to the rest of the clusters that touch the
        // rim.
        if ((bits >> 36 & 1) != 0)
            site = box.shifted(site, {random.below(5) - 2, random.below(5) - 2});
        if (impuritiesMove_ && (bits >> 37 & 1) != 0)
            tradeImpurityAt(site, random);
        else
            exchangeAt(site, bits >> 33, random);
    }
}

/// Empties the site, or covers it in one of eight ways.
void TaggedNucleus::exchangeAt(Site site, std::uint64_t bits, RandomStream& random) {
    constexpr int ways = 8;
    if (const std::optional<Dimer> held = solution_.dimerAt(site)) {
        if (random.uniform() * ways * weightOf(*held) < 1)
            solution_.remove(*held);
        return;
    }
    Dimer dimer{site, static_cast<Species>(bits & 1), static_cast<Orientation>(bits >> 1 & 1)};
    if ((bits >> 2 & 1) != 0)
        dimer.anchor = solution_.size().shifted(site, -axis(dimer.orientation));
    if (random.uniform() < ways * weightOf(dimer) && hasRoomFor(dimer) &&
        !wouldOutgrowSolution(dimer))
        solution_.insert(dimer);
}

/// Sends the site's impurity to a random site, or fetches a random one to it.
void TaggedNucleus::tradeImpurityAt(Site site, RandomStream& random) {
    const std::vector<Site>& all = solution_.impurities();
    const double share = static_cast<double>(all.size()) / solution_.size().sites();
    if (solution_.at(site) == CellCode::impurity)
        tryImpurityMove(static_cast<int>(std::ranges::find(all, site) - all.begin()),
                        randomSite(solution_.size(), random), 1 / share, random);
    else
        tryImpurityMove(random.below(static_cast<int>(all.size())), site, share, random);
}

/// `odds` is the chance that the reverse is proposed, over that of this move.
void TaggedNucleus::tryImpurityMove(int slot, Site to, double odds, RandomStream& random) {
    const auto codeAt = [this](int site) {
        return static_cast<CellCode::Bits>(solution_.cells()[site] | covered_[site]);
    };
    const auto energyAt = [&](Site site) {
        double sum = 0;
        for (const Offset step : neighbourSteps)
            if (const CellCode::Bits code = codeAt(siteAt(site, step)); CellCode::isDimer(code))
                sum += conditions_.extensions.impurities.energy[CellCode::species(code)];
        return sum;
    };
    if (codeAt(siteAt(to, {})) == CellCode::empty &&
        random.uniform() < odds * std::exp((energyAt(solution_.impurities()[slot]) - energyAt(to)) /
                                           conditions_.temperature))
        solution_.moveImpurity(slot, to);
}

/// Insertion at a random place against removal of a random dimer. In a dilute solution both
/// succeed about half the time, where the model's own exchanges succeed once in a hundred.
void TaggedNucleus::stirSolution(int moves, RandomStream& random, WindowTally& tally) {
    const LatticeSize box = solution_.size();
    const int places = 2 * box.sites();
    for (int move = 0; move < moves; ++move) {
        if (move % 4096 == 0)
            throwIfStopped(stop_);
        const std::uint64_t bits = random.bits();
        const auto species = static_cast<Species>(bits >> 32 & 1);
        const auto pick = static_cast<std::uint32_t>(bits);
        const int count = solution_.count(species);
        if (impuritiesMove_ && (bits >> 34 & 3) == 0) {
            tryImpurityMove(random.below(static_cast<int>(solution_.impurities().size())),
                            randomSite(box, random), 1, random);
            continue;
        }
        if ((bits >> 33 & 1) == 0) {
            if (count == 0)
                continue;
            const Dimer dimer = solution_.dimers(species)[scaleBits(pick, count)];
            if (random.uniform() * weightOf(dimer) * places < count)
                solution_.remove(dimer);
            continue;
        }
        Dimer dimer = dimerAt(static_cast<int>(scaleBits(pick, places)));
        dimer.species = species;
        if (!hasRoomFor(dimer) || random.uniform() * (count + 1) >= weightOf(dimer) * places)
            continue;
        ++tally.insertions;
        if (wouldOutgrowSolution(dimer))
            ++tally.heldBack[species];
        else
            solution_.insert(dimer);
    }
}

double TaggedNucleus::weightOf(const Dimer& dimer) const {
    if (!isExtended_) {
        // Lattice::bonds branches on the edge of the lattice, which a small box mispredicts.
        int bonds = 0;
        for (const Offset step : bondPartners(dimer.species, dimer.orientation))
            bonds += solution_.cells()[siteAt(dimer.anchor, step)] ==
                             CellCode::anchor(dimer.species, dimer.orientation)
                         ? 1
                         : 0;
        return weight_[dimer.species][bonds];
    }
    const double energy = energyOf(dimer);
    return energy == 0
               ? weight_[dimer.species][0]
               : std::exp((conditions_.mu[dimer.species] - energy) / conditions_.temperature);
}

/// Whether the dimer can join the solution, which it cannot if it would bond with the nucleus.
bool TaggedNucleus::hasRoomFor(const Dimer& dimer) const {
    return isFree(dimer) &&
           (dimer.species != window_.species || places_[placeOf(dimer)].partners() == 0);
}

bool TaggedNucleus::wouldOutgrowSolution(const Dimer& dimer) {
    visitedIn_[placeOf(dimer)] = ++search_;
    cluster_.assign(1, dimer);
    for (std::size_t next = 0; next < cluster_.size(); ++next) {
        if (cluster_.size() > largestBystander)
            return true;
        const Dimer from = cluster_[next];
        for (const Link& link : tables_[dimer.species].bonds(from.orientation))
            if (const int place = placeAt(from.anchor, link);
                solution_.cells()[place / 2] == CellCode::anchor(dimer.species, link.orientation) &&
                std::exchange(visitedIn_[place], search_) != search_)
                cluster_.push_back({dimerAt(place).anchor, dimer.species, link.orientation});
    }
    return false;
}

void TaggedNucleus::roam(RandomStream& random) {
    if (random.below(2) == 0)
        passMark(random);
    else if (size_ == 1)
        jump(random);
}

void TaggedNucleus::jump(RandomStream& random) {
    const int from = members().front();
    const int to = random.below(static_cast<int>(places_.size()));
    flip(from);
    const bool accepted = isFree(dimerAt(to)) && !bondsWithSolution(dimerAt(to)) &&
                          passes(energyOf(dimerAt(to)) - energyOf(dimerAt(from)), random);
    flip(accepted ? to : from);
}

/// Hands the mark to the cluster of a random dimer. The rim's quick moves then also renew the
/// solution's larger clusters, which would otherwise hold the best places for long.
void TaggedNucleus::passMark(RandomStream& random) {
    const int count = solution_.count(window_.species);
    if (count == 0 || wouldOutgrowSolution(solution_.dimers(window_.species)[random.below(count)]))
        return;
    const auto size = static_cast<int>(cluster_.size());
    if (size > window_.lastSize() ||
        random.uniform() * size * (count - size + size_) >=
            std::exp(window_.bias[size_ - 1] - window_.bias[size - 1]) * size_ * count)
        return;
    for (const int place : members()) {
        flip(place);
        solution_.insert(dimerAt(place));
    }
    for (const Dimer& dimer : cluster_) {
        solution_.remove(dimer);
        flip(placeOf(dimer));
    }
}

} // namespace dimerlab
