#include "core/sampling/barrier/tagged_nucleus.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dimerlab {

TaggedNucleus::TaggedNucleus(const Conditions& conditions, const UmbrellaWindow& window,
                             const Walker& walker, std::stop_token stop)
    : window_(window), conditions_(conditions), stop_(std::move(stop)),
      isExtended_(conditions.extensions.changeEquilibrium()),
      impuritiesMove_(conditions.extensions.impurities.motion == ImpurityMotion::Mobile &&
                      !walker.configuration.impurities.empty()),
      roams_(isExtended_ && window.firstSize == 1),
      contacts_(conditions), tables_{{RimTable(conditions, contacts_, Species::A),
                                      RimTable(conditions, contacts_, Species::B)}},
      solution_(walker.configuration, conditions.extensions.walls),
      covered_(solution_.size().sites()), visitedIn_(2 * covered_.size()) {
    for (const Species species : bothSpecies)
        for (int bonds = 0; bonds <= facesPerDimer; ++bonds)
            weight_[species][bonds] =
                std::exp((conditions.mu[species] - bonds * tables_[species].bondEnergy()) /
                         conditions.temperature);
    // A factor on both directions of a move keeps detailed balance. Moves with three bonds mostly
    // undo each other, while those with fewer start and end rows, and so change the shape. These
    // factors were tuned on `./run bench --benchmark_filter=barriers/to`.
    constexpr std::array<double, facesPerDimer> paceByBonds{2, 1.4, 0.7, 1, 1, 1};
    for (int bonds = 1; bonds <= facesPerDimer; ++bonds) {
        const double weight = weight_[window.species][bonds];
        rateOfKind_[bonds] = paceByBonds[bonds - 1] * std::min(1.0, weight);
        rateOfKind_[firstMemberKind + bonds] = paceByBonds[bonds - 1] * std::min(1.0, 1 / weight);
    }
    layOutPlaces();
    for (const Dimer& dimer : walker.dimersOfNucleus(window.species))
        flip(placeOf(dimer));
    refreshBias();
}

void TaggedNucleus::layOutPlaces() {
    const LatticeSize box = solution_.size();
    for (int x = -margin; x < box.width + margin; ++x)
        columns_.push_back((x + box.width) % box.width);
    for (int y = -margin; y < box.height + margin; ++y)
        rows_.push_back((y + box.height) % box.height * box.width);

    const int count = 2 * box.sites();
    const auto links = static_cast<int>(table().bonds(Orientation::Horizontal).size());
    const int room = std::min(count, window_.lastSize() * (links + 1));
    for (int kind = 1; kind < kinds; ++kind)
        starts_[kind] = ends_[kind] = count + (kind - 1) * room;
    lists_.resize(starts_.back() + room);
    ends_[0] = count;
    std::iota(lists_.begin(), lists_.begin() + count, 0);
    places_.reserve(count);
    for (int y = 0; y < box.height; ++y)
        for (int x = 0; x < 2 * box.width; ++x)
            places_.push_back({.slot = static_cast<int>(places_.size()),
                               .x = static_cast<std::int16_t>(x / 2),
                               .y = static_cast<std::int16_t>(y)});

    for (int site = 0; isExtended_ && site < box.sites(); ++site) {
        const CellCode::Bits code = solution_.cells()[site];
        if (code != CellCode::wall && (code != CellCode::impurity || impuritiesMove_))
            continue;
        const int pull = table().pullOf(contacts_.of(dimerAt(0))[0][code]);
        for (const Orientation orientation : bothOrientations) {
            const auto addToPlaceWithItAt = [&](Offset step, int change) {
                places_[placeOf(siteAt(box.site(site), -step), orientation)].surroundings += change;
            };
            addToPlaceWithItAt({}, Place::obstacle);
            addToPlaceWithItAt(axis(orientation), Place::obstacle);
            for (const Face& face : faces(orientation))
                addToPlaceWithItAt(face.cell + face.outward, pull);
        }
    }
}

void TaggedNucleus::refreshBias() {
    const std::vector<double>& bias = window_.bias;
    attachFactor_.assign(bias.size(), 0);
    detachFactor_.assign(bias.size(), 0);
    for (std::size_t i = 0; i + 1 < bias.size(); ++i) {
        constexpr double steepest = 600; // Keeps the factors finite.
        attachFactor_[i] = std::exp(std::clamp(bias[i] - bias[i + 1], -steepest, steepest) / 2);
        detachFactor_[i + 1] = 1 / attachFactor_[i];
    }
}

SizeTally TaggedNucleus::unbiased(const SizeTally& biased, int size) const {
    const double attach = attachFactor_[size - window_.firstSize];
    const double detach = detachFactor_[size - window_.firstSize];
    return {biased.time, attach > 0 ? biased.up / attach : 0,
            detach > 0 ? biased.down / detach : 0};
}

Walker TaggedNucleus::walker() const {
    Walker result{solution_.configuration(), {}};
    for (const int place : members()) {
        const Dimer dimer = dimerAt(place);
        (dimer.orientation == Orientation::Horizontal ? result.nucleus : result.upright)
            .push_back(dimer.anchor);
    }
    return result;
}

LatticeSize TaggedNucleus::reach() const {
    const LatticeSize box = solution_.size();
    std::vector<bool> columns(box.width);
    std::vector<bool> rows(box.height);
    for (const int place : members()) {
        const Dimer dimer = dimerAt(place);
        for (const Site site : {dimer.anchor, box.tail(dimer)})
            columns[site.x] = rows[site.y] = true;
    }
    return {static_cast<int>(std::ranges::count(columns, true)),
            static_cast<int>(std::ranges::count(rows, true))};
}

bool TaggedNucleus::spansLattice() const {
    const LatticeSize touched = reach();
    return touched.width == solution_.size().width || touched.height == solution_.size().height;
}

void TaggedNucleus::moveRim(int moves, RandomStream& random, std::vector<SizeTally>& bySize) {
    Rates rates = currentRates();
    for (int move = 0; move < moves; ++move) {
        const double stay = 1 / rates.total();
        SizeTally& traffic = bySize[size_ - window_.firstSize];
        traffic.time += stay;
        traffic.up += rates.attaching * stay;
        traffic.down += rates.detaching * stay;
        if (const Refused refused = tryRimMove(rates, random); refused != Refused::Nothing)
            --(refused == Refused::Attachment ? traffic.up : traffic.down);
        else
            rates = currentRates();
    }
}

void TaggedNucleus::moveRimFor(double time, RandomStream& random) {
    for (Rates rates = currentRates(); (time += std::log(1 - random.uniform()) / rates.total()) > 0;
         rates = currentRates())
        tryRimMove(rates, random);
}

void TaggedNucleus::sweep(RandomStream& random, std::vector<SizeTally>& bySize,
                          WindowTally& tally) {
    moveRim(128, random, bySize);
    // Clusters that linger beside the nucleus cause over half of the variance of F.
    stirAtRim(roams_ ? 32 : 64, random);
    stirSolution(roams_ ? 16 : 30, random, tally);
}

inline TaggedNucleus::Rates TaggedNucleus::currentRates() const {
    Rates rates;
    for (const int side : {0, 1}) {
        double sum = 0;
        for (int bonds = 1; bonds <= facesPerDimer; ++bonds) {
            const int kind = side * firstMemberKind + bonds;
            rates.byBonds[side][bonds - 1] = sum +=
                rateOfKind_[kind] * (ends_[kind] - starts_[kind]);
        }
    }
    rates.roaming = roams_ && size_ <= largestBystander ? 0.5 : 1e-100;
    rates.attaching = attachFactor_[size_ - window_.firstSize] * rates.byBonds[0].back();
    rates.detaching = detachFactor_[size_ - window_.firstSize] * rates.byBonds[1].back();
    return rates;
}

[[gnu::always_inline]] inline TaggedNucleus::Refused
TaggedNucleus::tryRimMove(const Rates& rates, RandomStream& random) {
    const double drawn = random.uniform() * rates.total();
    if (drawn >= rates.attaching + rates.detaching) {
        if (roams_ && size_ <= largestBystander)
            roam(random);
        return Refused::Nothing;
    }
    const std::uint64_t bits = random.bits();
    const int side = drawn < rates.attaching ? 0 : 1;
    const auto& sums = rates.byBonds[side];
    const double within = static_cast<double>(bits >> 24) * 0x1p-40 * sums.back();
    int kind = side * firstMemberKind + 1;
    for (int bonds = 1; bonds < facesPerDimer; ++bonds)
        kind += sums[bonds - 1] <= within ? 1 : 0;
    const int place = lists_[starts_[kind] + scaleBits(static_cast<std::uint32_t>(bits << 8),
                                                       ends_[kind] - starts_[kind])];
    const Dimer dimer = dimerAt(place);
    const auto beyondBonds = [&](int bonds) {
        return isExtended_ ? energyOf(dimer) - bonds * table().bondEnergy() : 0;
    };
    if (kind >= firstMemberKind) {
        if (!passes(-beyondBonds(kind - firstMemberKind), random) || !holdsTogetherWithout(place))
            return Refused::Detachment;
    } else if (!isFree(dimer) || bondsWithSolution(dimer) || !passes(beyondBonds(kind), random)) {
        return Refused::Attachment;
    }
    flip(place);
    return Refused::Nothing;
}

bool TaggedNucleus::passes(double energyGained, RandomStream& random) const {
    constexpr double rounding = 1e-12;
    return energyGained < rounding ||
           random.uniform() < displacementChance(conditions_, energyGained);
}

bool TaggedNucleus::bondsWithSolution(const Dimer& dimer) const {
    bool found = false;
    for (const Link& link : tables_[dimer.species].bonds(dimer.orientation))
        found |= solution_.cells()[siteAt(dimer.anchor, link.step)] ==
                 CellCode::anchor(dimer.species, link.orientation);
    return found;
}

double TaggedNucleus::energyOf(const Dimer& dimer) const {
    const ContactTable::ByFace& energies = contacts_.of(dimer);
    double sum = 0;
    for (int index = 0; index < facesPerDimer; ++index) {
        const Face& face = faceTable[static_cast<int>(dimer.orientation)][index];
        const int site = siteAt(dimer.anchor, face.cell + face.outward);
        sum += energies[index][solution_.cells()[site] | covered_[site]];
    }
    return sum;
}

std::vector<int> TaggedNucleus::members() const {
    std::vector<int> places;
    for (int kind = firstMemberKind; kind < kinds; ++kind)
        places.insert(places.end(), lists_.begin() + starts_[kind], lists_.begin() + ends_[kind]);
    return places;
}

inline void TaggedNucleus::moveToItsList(int place) {
    Place& one = places_[place];
    const int slot = one.slot;
    const int last = lists_[--ends_[one.list]];
    lists_[slot] = last;
    places_[last].slot = slot;
    one.list = one.kind;
    lists_[one.slot = ends_[one.kind]++] = place;
}

void TaggedNucleus::flip(int place) {
    static constexpr auto bondsOfPull = [] {
        std::array<std::uint8_t, Place::partner> bonds{};
        for (int pull = 0; pull < Place::partner; ++pull)
            bonds[pull] = static_cast<std::uint8_t>(
                std::clamp((pull - Place::noPull + RimTable::pullOfBond / 2) / RimTable::pullOfBond,
                           1, facesPerDimer));
        return bonds;
    }();
    const Dimer dimer = dimerAt(place);
    const int* const columns = &columns_[dimer.anchor.x + margin];
    const int* const rows = &rows_[dimer.anchor.y + margin];
    const int change = isMember(place) ? -1 : 1;
    const auto kindAfter = [&](int index, int term) {
        const auto all = static_cast<unsigned>(places_[index].surroundings += change * term);
        // Arithmetic, since a branch here would be guessed wrong half the time.
        const unsigned inNucleus = all / Place::member;
        const unsigned canJoin = all - Place::partner < Place::obstacle - Place::partner ? 1 : 0;
        return static_cast<int>((inNucleus | canJoin) * bondsOfPull[all % Place::partner] +
                                inNucleus * firstMemberKind);
    };
    const auto linked = [&](const Link& link) {
        return placeOf(rows[link.step.y] + columns[link.step.x], link.orientation);
    };
    size_ += change;
    const Offset tail = axis(dimer.orientation);
    const auto mask = static_cast<CellCode::Bits>(change > 0 ? ~0 : 0);
    covered_[place / 2] = mask & CellCode::anchor(dimer.species, dimer.orientation);
    covered_[rows[tail.y] + columns[tail.x]] =
        mask & CellCode::tail(dimer.species, dimer.orientation);
    // Lists are updated last. Their stores depend on each other, and would stall the sums.
    std::array<int, 1 + RimTable::mostLinks> changed;
    std::size_t count = 0;
    const auto note = [&](int index, int term) {
        const auto kind = static_cast<std::int16_t>(kindAfter(index, term));
        changed[count] = index;
        count += std::exchange(places_[index].kind, kind) != kind ? 1 : 0;
    };
    note(place, Place::member);
    for (const Link& link : table().bonds(dimer.orientation))
        note(linked(link), Place::partner + link.pull);
    for (const Link& link : table().overlaps(dimer.orientation))
        note(linked(link), Place::obstacle);
    for (const int index : std::span(changed.data(), count))
        moveToItsList(index);
}

bool TaggedNucleus::holdsTogetherWithout(int place) {
    if (!table().hasRing())
        return places_[place].partners() == 1 || partsMeetWithout(place);
    const Dimer dimer = dimerAt(place);
    const RimTable::Ring& ring = table().ring(dimer.orientation);
    const CellCode::Bits alike = CellCode::anchor(dimer.species, dimer.orientation);
    unsigned taken = 0;
    for (std::size_t i = 0; i < ring.size(); ++i)
        taken |= (covered_[siteAt(dimer.anchor, ring[i])] == alike ? 1U : 0U) << i;
    return table().partnersShareAnArc(taken) || partsMeetWithout(place);
}

/// Searches from all partners in step. A part that is cut off is nearly always small, so its search
/// dies out long before the rest of the nucleus has been seen.
bool TaggedNucleus::partsMeetWithout(int place) {
    const auto forEachPartner = [this, place](int of, const auto& visit) {
        const Dimer dimer = dimerAt(of);
        std::array<int, facesPerDimer> partners;
        std::size_t count = 0;
        for (const RimTable::Touch& face : table().touches(dimer.orientation)) {
            const int partner =
                placeAt(dimer.anchor, face.partners[covered_[siteAt(dimer.anchor, face.step)]]);
            partners[count] = partner;
            count += static_cast<std::size_t>(partner != of) &
                     static_cast<std::size_t>(partner != place);
        }
        for (const int partner : std::span(partners.data(), count))
            visit(partner);
    };
    const std::uint64_t firstMark = search_ + 1;
    search_ += facesPerDimer;
    std::array<int, facesPerDimer> partOf{};  // By the partner that a search began at.
    std::array<int, facesPerDimer> pending{}; // By part.
    int parts = 0;
    pendingPlaces_.clear();
    forEachPartner(place, [&](int partner) {
        if (visitedIn_[partner] >= firstMark)
            return;
        visitedIn_[partner] = firstMark + parts;
        pendingPlaces_.push_back(partner);
        pending[parts] = 1;
        partOf[parts] = parts;
        ++parts;
    });
    for (std::size_t next = 0;; ++next) {
        const int from = pendingPlaces_[next];
        const int part = partOf[visitedIn_[from] - firstMark];
        forEachPartner(from, [&](int partner) {
            if (visitedIn_[partner] < firstMark) {
                visitedIn_[partner] = visitedIn_[from];
                pendingPlaces_.push_back(partner);
                ++pending[part];
            } else if (const int met = partOf[visitedIn_[partner] - firstMark]; met != part) {
                std::ranges::replace(partOf, met, part);
                pending[part] += pending[met];
                --parts;
            }
        });
        if (parts == 1 || --pending[part] == 0)
            return parts == 1;
    }
}

/// Wang and Landau's rule: each visit makes a size less likely, in ever smaller steps. The bias is
/// then frozen, so a poor one costs time but never accuracy.
void flattenBias(const Conditions& conditions, UmbrellaWindow& window, Walker& walker, int effort,
                 StreamKey key, const std::stop_token& stop) {
    constexpr int stages = 6;
    std::ranges::fill(window.bias, 0);
    TaggedNucleus tagged(conditions, window, walker, stop);
    RandomStream random(key);
    WindowTally unused;
    double penalty = 4;
    for (int stage = 0; stage < stages; ++stage, penalty /= 2.5) {
        // The first stage goes on until it has climbed to both walls, however steep the way.
        constexpr int longestClimb = 20000;
        std::vector<bool> seen(window.bias.size(), stage > 0);
        for (int unit = 0; unit < effort || (unit < longestClimb && !(seen.front() && seen.back()));
             ++unit) {
            std::vector<SizeTally> traffic(window.bias.size());
            tagged.sweep(random, traffic, unused);
            double time = 0;
            for (const SizeTally& one : traffic)
                time += one.time;
            for (std::size_t i = 0; i < window.bias.size(); ++i) {
                window.bias[i] += penalty * traffic[i].time / time;
                seen[i] = seen[i] || traffic[i].time > 0;
            }
            tagged.refreshBias();
        }
    }
    walker = tagged.walker();
}

} // namespace dimerlab
