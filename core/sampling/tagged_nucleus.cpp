#include "core/sampling/tagged_nucleus.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dimerlab {

void TaggedNucleus::SiteSet::insert(int site) {
    slots_[site] = size();
    sites_.push_back(site);
}

void TaggedNucleus::SiteSet::erase(int site) {
    sites_[slots_[site]] = sites_.back();
    slots_[sites_.back()] = slots_[site];
    sites_.pop_back();
    slots_[site] = -1;
}

TaggedNucleus::TaggedNucleus(const Conditions& conditions, const UmbrellaWindow& window,
                             const Walker& walker)
    : window_(window), solution_(walker.configuration), partners_(solution_.size().sites()),
      members_(solution_.size().sites()), rim_(solution_.size().sites()),
      contacts_(partners_.size()), covered_(partners_.size()), visitedIn_(partners_.size()) {
    for (const Species species : bothSpecies) {
        formsClusters_[species] = formsClusters(conditions, species);
        for (int bonds = 0; bonds <= facesPerDimer; ++bonds)
            weight_[species][bonds] =
                std::exp((conditions.mu[species] - bonds * conditions.epsilon[species]) /
                         conditions.temperature);
    }
    const LatticeSize box = solution_.size();
    for (int site = 0; site < box.sites(); ++site)
        std::ranges::transform(
            bondPartners(window.species, Orientation::Horizontal), partners_[site].begin(),
            [&](Offset step) { return box.index(box.shifted(box.site(site), step)); });
    for (const Site anchor : walker.nucleus)
        attach(box.index(anchor));
    refreshBias();
}

void TaggedNucleus::refreshBias() {
    growthFactor_.clear();
    for (std::size_t i = 0; i + 1 < window_.bias.size(); ++i)
        growthFactor_.push_back(std::exp(window_.bias[i] - window_.bias[i + 1]));
}

Walker TaggedNucleus::walker() const {
    Walker result{solution_.configuration(), {}};
    for (const int site : members_.sites())
        result.nucleus.push_back(solution_.size().site(site));
    return result;
}

bool TaggedNucleus::spansBox() const {
    const LatticeSize box = solution_.size();
    std::vector<bool> columns(box.width);
    std::vector<bool> rows(box.height);
    for (const int site : members_.sites()) {
        const Dimer dimer = dimerAt(site);
        columns[dimer.anchor.x] = columns[box.tail(dimer).x] = rows[dimer.anchor.y] = true;
    }
    return std::ranges::count(columns, false) == 0 || std::ranges::count(rows, false) == 0;
}

void TaggedNucleus::tryAttach(RandomStream& random) {
    if (size() == window_.lastSize() || rim_.size() == 0)
        return;
    const int site = rim_.pick(random);
    // The last factor is the ratio of the chances to propose the way back and the way there.
    const double odds = weight_[window_.species][contacts_[site]] *
                        growthFactor_[size() - window_.firstSize] * rim_.size() / (size() + 1);
    if (!(random.uniform() < odds))
        return;
    const Dimer dimer = dimerAt(site);
    if (solution_.fits(dimer) && isClearOfNucleus(dimer) && solution_.bonds(dimer) == 0)
        attach(site);
}

void TaggedNucleus::tryDetach(RandomStream& random) {
    if (size() == window_.firstSize)
        return;
    const int site = members_.pick(random);
    const double longestRim =
        size() / (random.uniform() * weight_[window_.species][contacts_[site]] *
                  growthFactor_[size() - 1 - window_.firstSize]);
    // The cheap bound settles most attempts: one dimer adds at most six sites to the rim.
    if (rim_.size() - facesPerDimer < longestRim && rimWithout(site) < longestRim &&
        holdsTogetherWithout(site))
        detach(site);
}

/// Insertion at a random place against removal of a random dimer. In a dilute solution both
/// succeed about half the time, where the model's own exchanges succeed once in a hundred.
void TaggedNucleus::trySolutionExchange(RandomStream& random, WindowTally& tally) {
    const LatticeSize box = solution_.size();
    const auto species = static_cast<Species>(random.below(2));
    const int count = solution_.count(species);
    const double places = 2.0 * box.sites();
    if (random.below(2) == 0) {
        if (count == 0)
            return;
        const Dimer dimer = solution_.dimers(species)[random.below(count)];
        if (random.uniform() * weight_[species][solution_.bonds(dimer)] * places < count)
            solution_.remove(dimer);
        return;
    }

    const Dimer dimer{{random.below(box.width), random.below(box.height)},
                      species,
                      static_cast<Orientation>(random.below(2))};
    const bool joinsNucleus = species == window_.species &&
                              dimer.orientation == Orientation::Horizontal &&
                              contacts_[box.index(dimer.anchor)] > 0;
    if (joinsNucleus || !solution_.fits(dimer) || !isClearOfNucleus(dimer))
        return;
    const int bonds = solution_.bonds(dimer);
    if (random.uniform() * (count + 1) >= weight_[species][bonds] * places)
        return;
    ++tally.insertions;
    if (bonds > 0 && formsClusters_[species] && wouldOutgrowSolution(dimer))
        ++tally.heldBack[species];
    else
        solution_.insert(dimer);
}

Dimer TaggedNucleus::dimerAt(int site) const {
    return {solution_.size().site(site), window_.species, Orientation::Horizontal};
}

bool TaggedNucleus::isClearOfNucleus(const Dimer& dimer) const {
    const LatticeSize box = solution_.size();
    return !covered_[box.index(dimer.anchor)] && !covered_[box.index(box.tail(dimer))];
}

int TaggedNucleus::rimWithout(int site) const {
    const auto& partners = partners_[site];
    int rim = rim_.size() + 1;
    for (const auto* partner = partners.begin(); partner != partners.end(); ++partner) {
        // A double bond lists its partner twice. Only the last mention matches every contact.
        const auto mentions = std::count(partners.begin(), partner + 1, *partner);
        rim -= !members_.contains(*partner) && contacts_[*partner] == mentions ? 1 : 0;
    }
    return rim;
}

/// Searches outward from one neighbour until it has met all the others, which is soon unless the
/// dimer is a bridge.
bool TaggedNucleus::holdsTogetherWithout(int site) {
    const std::uint64_t wanted = ++search_;
    const std::uint64_t reached = ++search_;
    int unmet = -1;
    for (const int partner : partners_[site])
        if (members_.contains(partner) && std::exchange(visitedIn_[partner], wanted) != wanted) {
            pendingSites_.assign(1, partner);
            ++unmet;
        }
    visitedIn_[site] = visitedIn_[pendingSites_.front()] = reached;
    for (std::size_t next = 0; unmet > 0 && next < pendingSites_.size(); ++next)
        for (const int partner : partners_[pendingSites_[next]])
            if (members_.contains(partner) && visitedIn_[partner] != reached) {
                unmet -= std::exchange(visitedIn_[partner], reached) == wanted ? 1 : 0;
                pendingSites_.push_back(partner);
            }
    return unmet == 0;
}

bool TaggedNucleus::wouldOutgrowSolution(const Dimer& dimer) {
    ++search_;
    pendingDimers_.assign(1, dimer);
    for (std::size_t next = 0; next < pendingDimers_.size(); ++next) {
        if (pendingDimers_.size() > largestBystander)
            return true;
        solution_.forEachBond(Dimer(pendingDimers_[next]), [this](const Dimer& partner) {
            if (std::exchange(visitedIn_[solution_.size().index(partner.anchor)], search_) !=
                search_)
                pendingDimers_.push_back(partner);
        });
    }
    return false;
}

void TaggedNucleus::attach(int site) {
    if (rim_.contains(site))
        rim_.erase(site);
    members_.insert(site);
    covered_[site] = covered_[solution_.size().index(solution_.size().tail(dimerAt(site)))] = true;
    for (const int partner : partners_[site])
        if (contacts_[partner]++ == 0 && !members_.contains(partner))
            rim_.insert(partner);
}

void TaggedNucleus::detach(int site) {
    members_.erase(site);
    rim_.insert(site);
    covered_[site] = covered_[solution_.size().index(solution_.size().tail(dimerAt(site)))] = false;
    for (const int partner : partners_[site])
        if (--contacts_[partner] == 0 && !members_.contains(partner))
            rim_.erase(partner);
}

} // namespace dimerlab
