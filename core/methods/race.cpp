#include "core/io/record.h"
#include "core/methods/method.h"
#include "core/methods/report.h"

namespace dimerlab {
namespace {

const Quantity meanTime{
    "mean_time", "mean time to the target", "", QuantityScale::Logarithmic, {About::Study}};
const Quantity meanBirthTime{"mean_birth_time",
                             "mean wait until a birth",
                             "mean wait until a birth",
                             QuantityScale::Logarithmic,
                             {About::Study}};
const Quantity racedBound{.key = "upper_bound",
                          .title = "upper bound on K",
                          .scale = QuantityScale::Logarithmic,
                          .errors = Errors::None};
const Quantity racedRate{.key = "nucleation_rate",
                         .title = "nucleation rate K",
                         .label = "nucleation rate of %",
                         .scale = QuantityScale::Logarithmic,
                         .boundedBy = "upper_bound"};
const Quantity afterRival{"rate_after_rival", "rate after the rival over rate before",
                          "rate after the rival over rate before of %"};
const Quantity wins{"first", "runs first to the target", "", QuantityScale::Count};
const Quantity firstBirths{"born_first", "runs nucleating first", "runs in which % nucleates first",
                           QuantityScale::Count};
const Quantity redWins{.key = redFirstKey,
                       .title = "chance that red is first to the target",
                       .scale = QuantityScale::ShareOfA,
                       .about = {About::Study},
                       .countedIn = "first"};
const Quantity redBornFirst{.key = "probability_a_born_first",
                            .title = "chance that red nucleates first",
                            .label = "chance that A nucleates first",
                            .scale = QuantityScale::ShareOfA,
                            .about = {About::Study},
                            .countedIn = "born_first"};
const Quantity unfinishedRuns{
    "unfinished", "runs without a winner", "", QuantityScale::Count, {About::Study}};

double totalIn(const SweepValues& race, const Quantity& counts) {
    return countIn(race, counts.columnOf(About::A)) + countIn(race, counts.columnOf(About::B));
}

double weightOfRace(const SweepValues& race, const Quantity& /*quantity*/) {
    return std::max(1.0, totalIn(race, wins));
}

/// The share and the mean time of one kind of event, from the repeats that counted it.
void poolEvents(const std::vector<SweepValues>& repeats, double longest, const Quantity& counts,
                const Quantity& share, const Quantity& wait, SweepValues& pooled) {
    const double events = totalIn(pooled, counts);
    if (events < 1 || repeats.size() == 1)
        return;
    pooled[share.key] = proportion(static_cast<int>(countIn(pooled, counts.columnOf(About::A))),
                                   static_cast<int>(events));
    double time = 0;
    for (const SweepValues& race : repeats)
        if (totalIn(race, counts) > 0)
            time += totalIn(race, counts) * countIn(race, wait.key);
        else if (race.contains(counts.columnOf(About::B)))
            time += countIn(race, unfinishedRuns.key) * longest;
    if (&wait == &meanBirthTime || countIn(pooled, unfinishedRuns.key) > 0)
        pooled[wait.key] = {time / events, time / events / std::sqrt(events)};
}

/// Sites times the time watched, as a repeat's rate or bound implies. Empty if it gave neither.
std::optional<double> exposureIn(const SweepValues& race, About subject, double ofUnfinishedRun) {
    if (const auto rate = race.find(racedRate.columnOf(subject));
        rate != race.end() && rate->second.error > 0) {
        const double error = rate->second.errorOrInfinity(); // √births / exposure
        return std::max(1.0, rate->second.value / error) / error;
    }
    if (const double bound = countIn(race, racedBound.columnOf(subject)); bound > 0)
        return mostUnseenEvents / bound;
    // Released files have no bounds.
    if (const double runs = countIn(race, unfinishedRuns.key); runs > 0 && totalIn(race, wins) == 0)
        return runs * ofUnfinishedRun;
    return std::nullopt;
}

/// As if they had been one: all the events over all the time, also that of repeats without any.
SweepValues poolRaces(const std::vector<SweepValues>& repeats, const Arguments& options,
                      const Parameters& parameters) {
    SweepValues pooled = averageRepeats(raceMethod().quantities, repeats, weightOfRace);
    const double longest = readOptions<RaceOptions>(options).maxTime.value_or(usualLongestRace);
    poolEvents(repeats, longest, wins, redWins, meanTime, pooled);
    poolEvents(repeats, longest, firstBirths, redBornFirst, meanBirthTime, pooled);
    for (const About subject : racedRate.about) {
        const std::string column = racedRate.columnOf(subject);
        double births = 0;
        double exposure = 0;
        // A repeat with wins but no rate says that there is none to give.
        bool isKnown = !repeats.empty();
        for (const SweepValues& race : repeats) {
            const auto own = exposureIn(race, subject, longest * parameters.size.sites());
            isKnown = isKnown && own;
            exposure += own.value_or(0);
            births += std::round(own.value_or(0) * countIn(race, column));
        }
        pooled.erase(racedBound.columnOf(subject));
        if (!isKnown)
            pooled.erase(column);
        else if (pooled.contains(column) && repeats.size() > 1)
            pooled[column] = {births / exposure, std::sqrt(std::max(1.0, births)) / exposure};
        if (isKnown && births == 0)
            pooled[racedBound.columnOf(subject)] = {mostUnseenEvents / exposure, std::nullopt};
    }
    return pooled;
}

Table recordOf(const RaceResult& result) {
    std::vector<RecordRow> rows;
    for (const auto& [run, species, time, decidedAt] : result.births) {
        rows.push_back(rowOf(RowKind::Race, result.parameters, {species, time}, decidedAt));
        rows.back().raceRun = run;
    }
    return recordTable(rows);
}

} // namespace

const Method& raceMethod() {
    static const Method method{
        .name = "race",
        .summary = "Many unbiased runs: who nucleates first, who is first to a size, and when.",
        .title = "Who wins a race",
        .quantities = {redWins, meanTime, racedRate, afterRival, wins, unfinishedRuns, redBornFirst,
                       meanBirthTime, firstBirths, racedBound},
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

    const auto counted = [](int count) { return std::optional(Estimate{1.0 * count, 0.0}); };
    for (const Species species : bothSpecies)
        report.add(firstBirths, about(species),
                   result.bornFirst ? counted((*result.bornFirst)[species]) : std::nullopt);
    report.add(redBornFirst, About::Study, result.probabilityABornFirst);
    report.add(meanBirthTime, About::Study, result.meanBirthTime);
    for (const Species species : bothSpecies) {
        report.add({.key = racedBound.key, .errors = Errors::None}, about(species),
                   boundAsEstimate(result.upperBounds[species]));
        report.add(racedRate, about(species),
                   result.rates ? std::optional((*result.rates)[species]) : std::nullopt);
    }

    const auto withTarget = [&result](Quantity quantity, const std::string& words) {
        const std::string target = std::to_string(result.targetSize) + " dimers";
        quantity.title = replaced(quantity.title, "the target", target);
        quantity.label = words + " to " + target;
        return quantity;
    };
    for (const Species species : bothSpecies)
        report.add(withTarget(wins, "runs in which % is first"), about(species),
                   counted(result.first[species]));
    report.add(unfinishedRuns, About::Study, counted(result.unfinished));
    report.add(withTarget(redWins, "chance that A is first"), About::Study,
               result.probabilityAFirst);
    report.add(withTarget(meanTime, "mean time"), About::Study, result.meanTime);
    if (result.rateAfterRival)
        for (const Species species : bothSpecies)
            report.add(afterRival, about(species), (*result.rateAfterRival)[species]);

    Table table{{"winner", "time", "departure"}, {}};
    for (const RaceFinish& finish : result.finishes)
        table.rows.push_back({std::string(name(finish.winner)), finish.time, finish.departure});
    report.tables = {{"race", table}, {"record", recordOf(result)}};
    report.addStatus(result.status);
    return report;
}

} // namespace dimerlab
