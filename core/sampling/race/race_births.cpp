#include "core/sampling/race/race_births.h"

#include "core/analysis/shares.h"
#include "core/sampling/verdict.h"

namespace dimerlab {
namespace {

/// The rate of a Poisson process is its events over the time watched, ± √events over that time.
void addRacedRates(const BirthTally& filled, const BirthTally& fromEmpty, RaceResult& result) {
    PerSpecies<Estimate> rates;
    for (const Species species : bothSpecies) {
        const bool hasFilled = filled.exposure(species) > 0;
        const double exposure = (hasFilled ? filled : fromEmpty).exposure(species);
        if (exposure == 0 || (!hasFilled && filled.bornFirst()[species] > 0)) {
            result.upperBounds = {};
            if (filled.births() > 0)
                result.status.add("The crystals were born before their solution had filled, so "
                                  "there are no rates.");
            return;
        }
        rates[species] = filled.rate(species).value_or(Estimate{0, 1 / exposure});
        if (rates[species].value == 0)
            result.upperBounds[species] = mostUnseenEvents / exposure;
    }
    if (filled.births() > 0)
        result.rates = rates;
    for (const Species species : bothSpecies)
        if (filled.exposure(species) == 0)
            result.status.add(species, "no run lasted until its solution had filled, so its bound "
                                       "holds only for a box that is still filling.");
}

} // namespace

void countBirth(const Runner& runner, double maxTime, RaceState& state) {
    const BirthWatch& watch = runner.watch;
    const std::optional<RaceFinish>& first = runner.history.first;
    if (runner.number == 0 && first)
        state.departures.push_back({first->winner, first->departure, first->time});
    else if (runner.number > 0 && watch.winner && watch.winner->time < maxTime)
        state.births.push_back(
            {runner.number, watch.winner->species, watch.winner->time, watch.decidedAt});
    else
        state.waitedInVain.push_back(std::min(watch.earliestBirth(), maxTime));
}

void addBirths(const RaceState& state, double maxTime, bool solutionLasts, RaceResult& result) {
    RaceState all{
        .births = state.births, .waitedInVain = state.waitedInVain, .departures = state.departures};
    for (const std::vector<Runner>* runners : {&state.running, &state.inDoubt})
        for (const Runner& runner : *runners)
            countBirth(runner, maxTime, all);

    const Parameters& parameters = result.parameters;
    BirthTally fromEmpty(parameters.size, {});
    // With a reservoir region, runs start from the solution.
    BirthTally filled = parameters.conditions.extensions.transport.hasReservoirRegion()
                            ? fromEmpty
                            : BirthTally(withoutLateSpecies(parameters));
    for (BirthTally* tally : {&fromEmpty, &filled}) {
        for (const RaceBirth& birth : all.births)
            tally->add({birth.species, birth.time, birth.decidedAt});
        for (const Birth& departure : all.departures)
            tally->add(departure);
        for (const double time : all.waitedInVain)
            tally->addWaiting(time);
    }
    result.status.add(doubtAbout(filled));
    if (solutionLasts)
        addRacedRates(filled, fromEmpty, result);

    result.births = std::move(all.births);
    std::ranges::sort(result.births, {}, &RaceBirth::run);
    PerSpecies<int>& bornFirst = result.bornFirst.emplace();
    for (const RaceBirth& birth : result.births)
        ++bornFirst[birth.species];
    if (!result.births.empty())
        result.probabilityABornFirst =
            proportion(bornFirst[Species::A], static_cast<int>(result.births.size()));
    result.meanBirthTime = filled.meanBirthTime();
    if (!all.departures.empty())
        result.status.add(std::to_string(all.departures.size()) +
                          " runs come from a checkpoint that did not record who nucleated first. "
                          "In the rates and the mean wait, the first to the target stands in.");
}

} // namespace dimerlab
