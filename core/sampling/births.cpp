#include "core/sampling/births.h"

#include "core/analysis/shares.h"
#include "core/dynamics/general_engine.h"
#include "core/model/regions.h"
#include "core/sampling/solution.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {

int mostDimersOfOneColour(const Parameters& parameters) {
    const Extensions& extensions = parameters.conditions.extensions;
    const Transport& transport = extensions.transport;
    if (transport.isClosed())
        return transport.converts() ? transport.totalDimers()
                                    : std::ranges::max(transport.dimers.values);
    const int walls =
        extensions.walls.any() ? wallRegion(extensions.walls, parameters.size).count() : 0;
    return (parameters.size.sites() - walls) / 2;
}

int usualCrystalSize(const Parameters& parameters) {
    return std::min(300, mostDimersOfOneColour(parameters) / 3);
}

void BirthWatch::look(double time, const PerSpecies<int>& dimers,
                      const std::function<int(Species)>& largestOf) {
    lastLook = time;
    PerSpecies<int> largest;
    for (const Species species : bothSpecies) {
        if (crystals[species])
            continue;
        largest[species] = largestOf(species);
        if (largest[species] < solutionSize)
            lastSmall[species] = time;
        else if (largest[species] >= crystalSize)
            crystals[species] = {species, lastSmall[species], time};
    }
    for (const Species species : bothSpecies) {
        const std::optional<Birth>& grown = crystals[species];
        const Species rival = other(species);
        if (winner || !grown)
            continue;
        if (grown->time <= lastSmall[rival])
            winner = grown;
        else if (!crystals[rival] && dimers[species] >= dimersThatCrowd)
            winner = largest[rival] >= std::min(ClusterSizes::crystallite, crystalSize / 2)
                         ? Birth{rival, lastSmall[rival], time}
                         : grown;
        decidedAt = time;
    }
}

void BirthWatch::look(double time, Engine& engine) {
    look(time, {{engine.count(Species::A), engine.count(Species::B)}},
         [&engine](Species species) { return engine.largestCluster(species); });
}

void BirthWatch::rewind(double time) {
    lastLook = std::min(lastLook, time);
    if (decidedAt > time)
        winner.reset();
    for (const Species species : bothSpecies) {
        lastSmall[species] = std::min(lastSmall[species], time);
        if (std::optional<Birth>& grown = crystals[species]; grown && grown->grownAt > time)
            grown.reset();
    }
}

double BirthWatch::earliestBirth() const {
    return winner ? winner->time : std::ranges::min(lastSmall.values);
}

PerSpecies<double> fillingTimes(const Parameters& parameters) {
    const Transport& transport = parameters.conditions.extensions.transport;
    const LatticeSize size = parameters.size;
    const double shareOfRed = shareOfA(parameters.conditions, MoveKind::Insert);
    PerSpecies<double> times;
    for (const Species species : bothSpecies) {
        const double share = species == Species::A ? shareOfRed : 1 - shareOfRed;
        if (share == 0 || isAbsent(parameters.conditions, species))
            continue;
        times[species] = 16 * size.width / share;
        if (const double longest = std::max(size.width, size.height);
            transport.hasReservoirRegion())
            times[species] += longest * longest / localDiffusionConstant(size, share);
    }
    // A dimer converts in the time width / rate, so the slower colour need not wait for its own.
    const Species quicker = shareOfRed < 0.5 ? Species::B : Species::A;
    if (double& slower = times[other(quicker)]; transport.converts() && times[quicker] > 0)
        slower = std::min(slower > 0 ? slower : HUGE_VAL,
                          times[quicker] + 8 * size.width / transport.conversion);
    return times;
}

BirthTally::Bin& BirthTally::countTime(double time) {
    waited_ += time;
    for (const Species species : bothSpecies)
        waitedFilled_[species] += std::max(0.0, time - filledAt_[species]);
    for (; time >= binWidth_ * static_cast<double>(bins_.size()); binWidth_ *= 2) {
        std::vector<Bin> wider(bins_.size());
        for (std::size_t index = 0; index < bins_.size(); ++index) {
            wider[index / 2].births += bins_[index].births;
            wider[index / 2].waiting += bins_[index].waiting;
        }
        bins_ = std::move(wider);
    }
    return bins_[static_cast<std::size_t>(time / binWidth_)];
}

void BirthTally::add(const Birth& first) {
    ++countTime(first.time).births;
    ++bornFirst_[first.species];
    bornFilled_[first.species] += first.time > filledAt_[first.species] ? 1 : 0;
    bornOnceFilled_[first.species] += first.time > bothFilledAt() ? 1 : 0;
}

void BirthTally::addWaiting(double time) {
    ++countTime(time).waiting;
}

std::int64_t BirthTally::births() const {
    return bornFirst_[Species::A] + bornFirst_[Species::B];
}

std::optional<Estimate> BirthTally::meanBirthTime() const {
    if (births() == 0)
        return std::nullopt;
    const auto count = static_cast<double>(births());
    return Estimate{waited_ / count, waited_ / count / std::sqrt(count)};
}

std::optional<Estimate> BirthTally::rate(Species species) const {
    const auto count = static_cast<double>(bornFilled_[species]);
    if (count == 0)
        return std::nullopt;
    return Estimate{count / exposure(species), std::sqrt(count) / exposure(species)};
}

double BirthTally::bothFilledAt() const {
    return std::ranges::max(filledAt_.values);
}

bool BirthTally::isRush() const {
    constexpr std::int64_t fewestToTell = 4;
    const std::int64_t early = births() - bornFilled_[Species::A] - bornFilled_[Species::B];
    // Early births are the first to be counted, so runs that still wait must count too.
    std::int64_t runs = 0;
    for (const Bin& bin : bins_)
        runs += bin.births + bin.waiting;
    return early >= fewestToTell && 3 * early > runs;
}

std::vector<BirthTally::Survival> BirthTally::survival() const {
    std::int64_t atRisk = 0;
    for (const Bin& bin : bins_)
        atRisk += bin.births + bin.waiting;
    std::vector<Survival> curve{{0, {1, 0.0}}};
    double share = 1;
    double relativeVariance = 0;
    for (std::size_t index = 0; atRisk > 0; ++index) {
        const auto born = static_cast<double>(bins_[index].births);
        const auto before = static_cast<double>(atRisk);
        share *= 1 - born / before;
        relativeVariance += born < before ? born / (before * (before - born)) : 0;
        curve.push_back({binWidth_ * static_cast<double>(index + 1),
                         {share, share * std::sqrt(relativeVariance)}});
        atRisk -= bins_[index].births + bins_[index].waiting;
    }
    return curve;
}

std::string doubtAbout(const BirthTally& score) {
    if (score.isRush())
        return "Several nuclei start at once here, before the box has filled with solution, so the "
               "rates cannot predict who is first.";
    // The head start matters once it could move the score by a good part of its interval.
    const CrystalCounts& late = score.bornOnceFilled();
    const auto lateBirths = static_cast<double>(late[Species::A] + late[Species::B]);
    const auto births = static_cast<double>(score.births());
    if ((births - lateBirths) * 0.25 <= std::sqrt(births) || births - lateBirths < births / 10)
        return {};
    return "One colour's solution fills later, which gives the other a head start." +
           (lateBirths == 0 ? ""
                            : " Of the births after t = " + formatGrouped(score.bothFilledAt()) +
                                  ", red has " + shareText(late) + '.');
}

} // namespace dimerlab
