#include "core/methods/method.h"
#include "core/methods/report.h"

namespace dimerlab {
namespace {

const Quantity meanTime{
    "mean_time", "mean time to the target", "", QuantityScale::Logarithmic, {About::Study}};
const Quantity racedRate{"nucleation_rate", "nucleation rate K", "nucleation rate of %",
                         QuantityScale::Logarithmic};
const Quantity afterRival{"rate_after_rival", "rate after the rival over rate before",
                          "rate after the rival over rate before of %"};
const Quantity wins{"first", "runs won", "wins of %", QuantityScale::Count};
const Quantity unfinishedRuns{
    "unfinished", "runs without a winner", "", QuantityScale::Count, {About::Study}};

double winsIn(const SweepValues& race) {
    return countIn(race, "first_a") + countIn(race, "first_b");
}

double weightOfRace(const SweepValues& race, const Quantity& /*quantity*/) {
    return std::max(1.0, winsIn(race));
}

/// As if they had been one: all the wins over all the time, also that of repeats without a winner.
SweepValues poolRaces(const std::vector<SweepValues>& repeats, const Arguments& options,
                      const Parameters& parameters) {
    SweepValues pooled = averageRepeats(raceMethod().quantities, repeats, weightOfRace);
    const double won = winsIn(pooled);
    if (won < 1 || repeats.size() == 1)
        return pooled;
    pooled[redFirst().key] =
        proportion(static_cast<int>(countIn(pooled, "first_a")), static_cast<int>(won));

    const double longest = readOptions<RaceOptions>(options).maxTime.value_or(usualLongestRace);
    double time = 0;
    double exposure = 0;
    for (const SweepValues& race : repeats) {
        const double inVain = winsIn(race) == 0 ? countIn(race, unfinishedRuns.key) * longest : 0;
        const double rate = countIn(race, "nucleation_rate_a") + countIn(race, "nucleation_rate_b");
        time += inVain + winsIn(race) * countIn(race, meanTime.key);
        // A repeat with wins but no rate says that there is none to give.
        exposure += winsIn(race) == 0 ? inVain * parameters.size.sites() : winsIn(race) / rate;
    }
    if (countIn(pooled, unfinishedRuns.key) > 0)
        pooled[meanTime.key] = {time / won, time / won / std::sqrt(won)};
    for (const About subject : racedRate.about)
        if (const double count = countIn(pooled, wins.columnOf(subject)); std::isfinite(exposure))
            pooled[racedRate.columnOf(subject)] = {count / exposure,
                                                   std::sqrt(std::max(1.0, count)) / exposure};
        else
            pooled.erase(racedRate.columnOf(subject));
    return pooled;
}

} // namespace

const Method& raceMethod() {
    static const Method method{
        .name = "race",
        .summary = "Many unbiased runs: who nucleates first, and when.",
        .title = "Who wins a race",
        .quantities = {redFirst(), meanTime, racedRate, afterRival, wins, unfinishedRuns},
        .prepare =
            [](const Arguments& given, Use use) {
                return callOf(method, readOptions<RaceOptions>(given), use, sampleRace);
            },
        .pool = poolRaces};
    return method;
}

Report reportOf(const RaceResult& result) {
    Report report{Report::Nesting::KeyFirst, {{"target_size", result.targetSize}}};
    // The keys have another order than the printed lines.
    for (const Quantity* quantity : {&wins, &racedRate, &afterRival, &unfinishedRuns, &meanTime})
        if (quantity != &afterRival || result.rateAfterRival)
            report.json[quantity->key] = nullptr;

    for (const Species species : bothSpecies)
        report.add(wins, about(species), Estimate{static_cast<double>(result.first[species]), 0.0});
    report.add(unfinishedRuns, About::Study, Estimate{static_cast<double>(result.unfinished), 0.0});
    report.add(redFirst(), About::Study, result.probabilityAFirst);
    Quantity timeToTarget = meanTime;
    timeToTarget.title = timeToTarget.label =
        "mean time to " + std::to_string(result.targetSize) + " dimers";
    report.add(timeToTarget, About::Study, result.meanTime);
    for (const Species species : bothSpecies)
        report.add(racedRate, about(species),
                   result.rates ? std::optional((*result.rates)[species]) : std::nullopt);
    if (result.rateAfterRival)
        for (const Species species : bothSpecies)
            report.add(afterRival, about(species), (*result.rateAfterRival)[species]);

    Table table{{"winner", "time", "departure"}, {}};
    for (const RaceFinish& finish : result.finishes)
        table.rows.push_back({std::string(name(finish.winner)), finish.time, finish.departure});
    report.tables = {{"race", table}};
    report.addStatus(result.status);
    return report;
}

} // namespace dimerlab
