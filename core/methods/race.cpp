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

/// A race's time is a mean over its wins, and its rates are wins over the time that it watched. A
/// plain mean of the rates of short races would be too high.
double weightOfRace(const SweepValues& race, const Quantity& quantity) {
    const double rate = countIn(race, "nucleation_rate_a") + countIn(race, "nucleation_rate_b");
    const double won = std::max(1.0, winsIn(race));
    return quantity.key == racedRate.key && rate > 0 ? won / rate : won;
}

/// As if they had been one.
SweepValues poolRaces(const std::vector<SweepValues>& repeats) {
    SweepValues pooled = averageRepeats(raceMethod().quantities, repeats, weightOfRace);
    if (winsIn(pooled) >= 1)
        pooled[redFirst().key] = proportion(static_cast<int>(countIn(pooled, "first_a")),
                                            static_cast<int>(winsIn(pooled)));
    return pooled;
}

} // namespace

const Method& raceMethod() {
    static const Method method{
        .name = "race",
        .summary = "Many unbiased runs: who nucleates first, and when.",
        .title = "Who wins a race",
        .studyName = "Race",
        .studyExplanation = "Many runs start from an empty lattice, each with its own random "
                            "numbers. The first large cluster wins.",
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
    timeToTarget.label = "mean time to " + std::to_string(result.targetSize) + " dimers";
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
