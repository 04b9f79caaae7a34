#include "core/sampling/barrier/tagged_nucleus.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace dimerlab {
namespace {

using Ring = std::array<Offset, 8>;

/// The anchors round a horizontal dimer in its crystal, in the order of a walk round it. Each
/// bonds with the next. Red has only six, so two come twice.
constexpr Ring ringOf(Species species) {
    return species == Species::A
               ? Ring{{{2, 0}, {2, 0}, {1, 1}, {-1, 1}, {-2, 0}, {-2, 0}, {-1, -1}, {1, -1}}}
               : Ring{{{2, 0}, {2, 1}, {0, 1}, {-2, 1}, {-2, 0}, {-2, -1}, {0, -1}, {2, -1}}};
}

/// By which places of the ring are taken: whether all bond partners among them lie in one arc.
constexpr std::array<bool, 256> partnersShareAnArc(Species species) {
    const BondPartners& partners = bondPartners(species, Orientation::Horizontal);
    const Ring ring = ringOf(species);
    std::array<bool, 256> table{};
    for (unsigned taken = 0; taken < table.size(); ++taken) {
        const int gap = std::countr_one(taken);
        int arcs = 0;
        bool counted = false;
        for (int step = 0; step < 8; ++step) {
            const int place = (gap + step) % 8;
            if ((taken >> place & 1) == 0)
                counted = false;
            else if (std::ranges::count(partners, ring[place]) > 0 && !std::exchange(counted, true))
                ++arcs;
        }
        table[taken] = arcs <= 1;
    }
    return table;
}

constexpr PerSpecies<std::array<bool, 256>> sharesAnArc{
    {partnersShareAnArc(Species::A), partnersShareAnArc(Species::B)}};

} // namespace

TaggedNucleus::TaggedNucleus(const Conditions& conditions, const UmbrellaWindow& window,
                             const Walker& walker)
    : window_(window), solution_(walker.configuration), anchors_(solution_.size().sites()),
      lists_(kinds * anchors_.size()), covered_(anchors_.size()), visitedIn_(anchors_.size()) {
    for (const Species species : bothSpecies) {
        formsClusters_[species] = formsClusters(conditions, species);
        for (int bonds = 0; bonds <= facesPerDimer; ++bonds)
            weight_[species][bonds] =
                std::exp((conditions.mu[species] - bonds * conditions.epsilon[species]) /
                         conditions.temperature);
    }
    for (int bonds = 1; bonds <= facesPerDimer; ++bonds) {
        const double weight = weight_[window.species][bonds];
        rateOfKind_[bonds] = std::min(1.0, weight);
        rateOfKind_[firstMemberKind + bonds] = std::min(1.0, 1 / weight);
    }

    const LatticeSize box = solution_.size();
    for (int kind = 0; kind < kinds; ++kind)
        starts_[kind] = ends_[kind] = kind * box.sites();
    for (int site = 0; site < box.sites(); ++site) {
        Anchor& anchor = anchors_[site];
        anchor.site = box.site(site);
        anchor.tail = box.index(box.tail(dimerAt(site)));
        const auto indexAt = [&](Offset step) { return box.index(box.shifted(anchor.site, step)); };
        std::ranges::transform(bondPartners(window.species, Orientation::Horizontal),
                               anchor.partners.begin(), indexAt);
        std::ranges::transform(ringOf(window.species), anchor.ring.begin(), indexAt);
        lists_[anchor.slot = ends_[0]++] = site;
    }
    for (const Site anchor : walker.nucleus)
        flip(box.index(anchor));
    refreshBias();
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

Walker TaggedNucleus::walker() const {
    Walker result{solution_.configuration(), {}};
    for (const int site : members())
        result.nucleus.push_back(anchors_[site].site);
    return result;
}

LatticeSize TaggedNucleus::reach() const {
    const LatticeSize box = solution_.size();
    std::vector<bool> columns(box.width);
    std::vector<bool> rows(box.height);
    for (const int site : members()) {
        const Dimer dimer = dimerAt(site);
        columns[dimer.anchor.x] = columns[box.tail(dimer).x] = rows[dimer.anchor.y] = true;
    }
    return {static_cast<int>(std::ranges::count(columns, true)),
            static_cast<int>(std::ranges::count(rows, true))};
}

void TaggedNucleus::moveRim(int moves, RandomStream& random, std::vector<Traffic>& bySize) {
    for (int move = 0; move < moves; ++move) {
        const RunningRates rates = runningRates();
        const double stay = 1 / rates.back();
        const double chanceToAttach = rates[facesPerDimer] * stay;
        Traffic& traffic = bySize[size_ - window_.firstSize];
        traffic.time += stay;
        traffic.up += chanceToAttach;
        traffic.down += 1 - chanceToAttach;
        if (const Refused refused = tryRimMove(rates, random); refused != Refused::Nothing)
            --(refused == Refused::Attachment ? traffic.up : traffic.down);
    }
}

void TaggedNucleus::moveRimFor(double time, RandomStream& random) {
    for (RunningRates rates = runningRates();
         (time += std::log(1 - random.uniform()) / rates.back()) > 0; rates = runningRates())
        tryRimMove(rates, random);
}

/// The first entry is a move that does nothing, so that a nucleus with no move still has a rate.
TaggedNucleus::RunningRates TaggedNucleus::runningRates() const {
    const double attach = attachFactor_[size_ - window_.firstSize];
    const double detach = detachFactor_[size_ - window_.firstSize];
    RunningRates rates;
    double attaching = 1e-100;
    double detaching = 0;
    rates[0] = attaching;
    for (int bonds = 1; bonds <= facesPerDimer; ++bonds) {
        const int member = firstMemberKind + bonds;
        rates[bonds] = attaching += attach * rateOfKind_[bonds] * (ends_[bonds] - starts_[bonds]);
        rates[member] = detaching +=
            detach * rateOfKind_[member] * (ends_[member] - starts_[member]);
    }
    rates[firstMemberKind] = 0;
    for (int kind = firstMemberKind; kind < kinds; ++kind)
        rates[kind] += attaching;
    return rates;
}

TaggedNucleus::Refused TaggedNucleus::tryRimMove(const RunningRates& rates, RandomStream& random) {
    const std::uint64_t bits = random.bits();
    const double drawn = static_cast<double>(bits >> 24) * 0x1p-40 * rates.back();
    int kind = 0;
    for (const double rate : rates)
        kind += rate <= drawn ? 1 : 0;
    if (kind == 0)
        return Refused::Attachment;
    const int site = lists_[starts_[kind] + scaleBits(static_cast<std::uint32_t>(bits << 8),
                                                      ends_[kind] - starts_[kind])];
    if (kind >= firstMemberKind) {
        if (!holdsTogetherWithout(site))
            return Refused::Detachment;
        flip(site);
        return Refused::Nothing;
    }
    const Anchor& anchor = anchors_[site];
    const std::span<const CellCode::Bits> cells = solution_.cells();
    const CellCode::Bits partner = CellCode::anchor(window_.species, Orientation::Horizontal);
    int inTheWay = cells[site] | cells[anchor.tail] | covered_[site] | covered_[anchor.tail];
    for (const int place : anchor.partners)
        inTheWay |= cells[place] == partner ? 1 : 0;
    if (inTheWay != 0)
        return Refused::Attachment;
    flip(site);
    return Refused::Nothing;
}

/// Picks a site beside the nucleus, and empties it or covers it in one of eight ways.
void TaggedNucleus::stirAtRim(int moves, RandomStream& random) {
    constexpr int ways = 8;
    const LatticeSize box = solution_.size();
    for (int move = 0; move < moves; ++move) {
        const int kind = 2 + random.below(2);
        const std::uint64_t bits = random.bits();
        if (ends_[kind] == starts_[kind])
            continue;
        const int place = lists_[starts_[kind] + scaleBits(static_cast<std::uint32_t>(bits),
                                                           ends_[kind] - starts_[kind])];
        const Site site = anchors_[(bits >> 32 & 1) != 0 ? place : anchors_[place].tail].site;
        if (const std::optional<Dimer> held = solution_.dimerAt(site)) {
            if (random.uniform() * ways * weight_[held->species][solution_.bonds(*held)] < 1)
                solution_.remove(*held);
            continue;
        }
        Dimer dimer{site, static_cast<Species>(bits >> 33 & 1),
                    static_cast<Orientation>(bits >> 34 & 1)};
        if ((bits >> 35 & 1) != 0)
            dimer.anchor = box.shifted(site, -axis(dimer.orientation));
        const int bonds = solution_.bonds(dimer);
        if (random.uniform() < ways * weight_[dimer.species][bonds] && hasRoomFor(dimer) &&
            !wouldOutgrowSolution(dimer, bonds))
            solution_.insert(dimer);
    }
}

/// Insertion at a random place against removal of a random dimer. In a dilute solution both
/// succeed about half the time, where the model's own exchanges succeed once in a hundred.
void TaggedNucleus::stirSolution(int moves, RandomStream& random, WindowTally& tally) {
    const LatticeSize box = solution_.size();
    const double places = 2.0 * box.sites();
    for (int move = 0; move < moves; ++move) {
        const std::uint64_t bits = random.bits();
        const auto species = static_cast<Species>(bits >> 32 & 1);
        const auto pick = static_cast<std::uint32_t>(bits);
        const int count = solution_.count(species);
        if ((bits >> 33 & 1) == 0) {
            if (count == 0)
                continue;
            const Dimer dimer = solution_.dimers(species)[scaleBits(pick, count)];
            if (random.uniform() * weight_[species][solution_.bonds(dimer)] * places < count)
                solution_.remove(dimer);
            continue;
        }
        const Dimer dimer{anchors_[scaleBits(pick, box.sites())].site, species,
                          static_cast<Orientation>(bits >> 34 & 1)};
        if (!hasRoomFor(dimer))
            continue;
        const int bonds = solution_.bonds(dimer);
        if (random.uniform() * (count + 1) >= weight_[species][bonds] * places)
            continue;
        ++tally.insertions;
        if (wouldOutgrowSolution(dimer, bonds))
            ++tally.heldBack[species];
        else
            solution_.insert(dimer);
    }
}

Dimer TaggedNucleus::dimerAt(int site) const {
    return {anchors_[site].site, window_.species, Orientation::Horizontal};
}

std::vector<int> TaggedNucleus::members() const {
    std::vector<int> sites;
    for (int kind = firstMemberKind; kind < kinds; ++kind)
        sites.insert(sites.end(), lists_.begin() + starts_[kind], lists_.begin() + ends_[kind]);
    return sites;
}

/// Whether the dimer can join the solution, which it cannot if it would bond with the nucleus.
bool TaggedNucleus::hasRoomFor(const Dimer& dimer) const {
    const LatticeSize box = solution_.size();
    const int site = box.index(dimer.anchor);
    const bool joinsNucleus = dimer.species == window_.species &&
                              dimer.orientation == Orientation::Horizontal &&
                              anchors_[site].kind > 0;
    return !joinsNucleus && solution_.fits(dimer) &&
           (covered_[site] | covered_[box.index(box.tail(dimer))]) == 0;
}

void TaggedNucleus::flip(int site) {
    const Anchor& anchor = anchors_[site];
    const int change = isMember(site) ? -1 : 1;
    size_ += change;
    covered_[site] = covered_[anchor.tail] = change > 0 ? 1 : 0;
    setKind(site, anchor.kind + change * firstMemberKind);
    for (const int partner : anchor.partners)
        setKind(partner, anchors_[partner].kind + change);
}

void TaggedNucleus::setKind(int site, int kind) {
    Anchor& anchor = anchors_[site];
    const int last = lists_[--ends_[anchor.kind]];
    lists_[anchor.slot] = last;
    anchors_[last].slot = anchor.slot;
    anchor.kind = kind;
    lists_[anchor.slot = ends_[kind]++] = site;
}

bool TaggedNucleus::holdsTogetherWithout(int site) {
    unsigned taken = 0;
    for (int place = 0; place < ringLength; ++place)
        taken |= (isMember(anchors_[site].ring[place]) ? 1U : 0U) << place;
    return sharesAnArc[window_.species][taken] || partsMeetWithout(site);
}

/// Searches from all partners in step. A part that is cut off is nearly always small, so its search
/// dies out long before the rest of the nucleus has been seen.
bool TaggedNucleus::partsMeetWithout(int site) {
    const std::uint64_t firstMark = search_ + 1;
    search_ += facesPerDimer;
    std::array<int, facesPerDimer> partOf{};  // By the partner that a search began at.
    std::array<int, facesPerDimer> pending{}; // By part.
    int parts = 0;
    pendingSites_.clear();
    for (const int partner : anchors_[site].partners)
        if (isMember(partner) && visitedIn_[partner] < firstMark) {
            visitedIn_[partner] = firstMark + parts;
            pendingSites_.push_back(partner);
            pending[parts] = 1;
            partOf[parts] = parts;
            ++parts;
        }
    for (std::size_t next = 0;; ++next) {
        const int from = pendingSites_[next];
        const int part = partOf[visitedIn_[from] - firstMark];
        for (const int partner : anchors_[from].partners) {
            if (partner == site || !isMember(partner))
                continue;
            if (visitedIn_[partner] < firstMark) {
                visitedIn_[partner] = visitedIn_[from];
                pendingSites_.push_back(partner);
                ++pending[part];
            } else if (const int met = partOf[visitedIn_[partner] - firstMark]; met != part) {
                std::ranges::replace(partOf, met, part);
                pending[part] += pending[met];
                --parts;
            }
        }
        if (parts == 1 || --pending[part] == 0)
            return parts == 1;
    }
}

bool TaggedNucleus::wouldOutgrowSolution(const Dimer& dimer, int bonds) {
    if (bonds == 0 || !formsClusters_[dimer.species])
        return false;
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

} // namespace dimerlab
