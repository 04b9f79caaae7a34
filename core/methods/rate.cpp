#include "core/analysis/outcome.h"
#include "core/methods/method.h"
#include "core/methods/report.h"
#include "core/sampling/rate/rate_plan.h"

namespace dimerlab {
namespace {

Quantity ofEachCurve(Quantity quantity, Errors errors = Errors::Given) {
    quantity.about = {About::Either, About::A, About::B};
    quantity.errors = errors;
    return quantity;
}

const Quantity redNucleatesFirst{redFirstKey,
                                 "chance that red nucleates first",
                                 "chance that A nucleates first",
                                 QuantityScale::ShareOfA,
                                 {About::Study}};
const Quantity nucleationRate = ofEachCurve({.key = "nucleation_rate",
                                             .title = "nucleation rate K",
                                             .label = "nucleation rate of %",
                                             .scale = QuantityScale::Logarithmic,
                                             .boundedBy = "upper_bound"});
const Quantity evenAlpha{"alpha_equal_rates",
                         "α for equal rates",
                         "α for equal rates",
                         QuantityScale::Linear,
                         {About::Study}};
const Quantity lastRate =
    ofEachCurve({"last_rate", "I(λ) at the last size", "", QuantityScale::Logarithmic});
const Quantity lastSize = ofEachCurve({"last_size", "last size (dimers)"}, Errors::None);
const Quantity upperBound =
    ofEachCurve({"upper_bound", "upper bound on K", "", QuantityScale::Logarithmic}, Errors::None);

struct BatchOptions {
    RateOptions rates;
    int crystallites = RatesForBatch{}.crystallites;
};

std::vector<Option> optionsOf(BatchOptions& options) {
    std::vector<Option> all = optionsOf(options.rates);
    all.push_back(numberOption(
        {"crystallites", "The size of the population to predict.", "", OptionRole::Presentation},
        &options.crystallites, {1, 1e5}));
    return all;
}

RatesForBatch sampleForBatch(const Parameters& parameters, const BatchOptions& options,
                             const Job& job, const OnProgress<RatesForBatch>& onProgress) {
    return {sampleRate(parameters, options.rates, job,
                       [&](const RateResult& result) {
                           onProgress({result, options.crystallites});
                       }),
            options.crystallites};
}

MethodCall prepareRate(const Arguments& given, Use use) {
    auto options = readOptions<BatchOptions>(given);
    RateOptions& rates = options.rates;
    // These ask for forward flux even when typed with their defaults, which the library cannot see.
    const bool typed = given.has("--lambda-s") || given.has("--lambda-0") || given.has("--recipe");
    if (typed && rates.method == RateMethod::Auto)
        rates.method = RateMethod::Flux;
    MethodCall call = callOf(rateMethod(), options, use, sampleForBatch);
    // A sweep's file lists its options, but not a method that they imply, and must match to resume.
    if (rates.method == RateMethod::Flux && optionAgainstShots(rates)) {
        OptionSpec& method = *std::ranges::find(call.options, "method", &OptionSpec::key);
        method.value = method.usual;
    }
    return call;
}

void addRates(Report& report, About subject, const RateCurve& curve) {
    std::vector<TableRow> rows;
    for (const RatePoint& point : curve.points) {
        rows.push_back(
            {static_cast<double>(point.size), point.rate.value, cellOf(point.rate.error)});
        report.addColumn(lastRate, subject, point.rate);
        report.addColumn(lastSize, subject, Estimate{static_cast<double>(point.size), {}});
    }
    report.addCurve(subject, rows);
    report.add(ofEachCurve({upperBound.key}, Errors::None), subject,
               boundAsEstimate(curve.upperBound));
    report.add(nucleationRate, subject, curve.nucleationRate);
    report.add(ofEachCurve({"rounds", "", "", QuantityScale::Count}), subject,
               Estimate{static_cast<double>(curve.rounds), {}});
    report.add(ofEachCurve({"critical_nuclei"}), subject,
               partOf(curve.factors, &RateFactors::criticalNuclei));
    report.add(ofEachCurve({"crossing_rate"}), subject,
               partOf(curve.factors, &RateFactors::crossingRate));
}

} // namespace

const Method& rateMethod() {
    static const Method method{.name = "rate",
                               .summary = "Rates I(λ) and K, and who nucleates first.",
                               .title = "Rates",
                               .quantities = {redNucleatesFirst, nucleationRate, evenAlpha,
                                              lastRate, lastSize, upperBound},
                               .prepare = prepareRate};
    return method;
}

Report reportOf(const RatesForBatch& result) {
    Report report{.tables = {{"rate", {{"species", "size", "rate", "error"}, {}}}}};
    for (const Species species : bothSpecies)
        if (result.curves[species])
            addRates(report, about(species), *result.curves[species]);
    report.json["method"] = name(result.method);
    report.json["plan"] = result.plan().text();
    Table fractions{{"size", "fraction_a", "error"}, {}};
    if (result.either) {
        addRates(report, About::Either, *result.either);
        for (const auto& [size, rate, fraction] : result.either->points)
            fractions.rows.push_back(
                {static_cast<double>(size), fraction.value, cellOf(fraction.error)});
        report.json["any"]["fraction_a"] = listOf(fractions, 1);
        report.json["any"]["fraction_a_error"] = listOf(fractions, 2);
    }
    Table outcome{{"size", "probability_a", "error"}, {}};
    for (const auto& [size, chance] : result.outcome)
        outcome.rows.push_back({static_cast<double>(size), chance.value, cellOf(chance.error)});
    report.json["outcome"] = listsOf(outcome);
    report.add(redNucleatesFirst, About::Study, result.probabilityAFirst);
    report.add(evenAlpha, About::Study, result.equalRatesAlpha);

    Table population{{"crystallites_a", "probability"}, {}};
    if (result.probabilityAFirst)
        for (const double chance :
             populationOfA(result.crystallites, result.probabilityAFirst->value))
            population.rows.push_back({static_cast<double>(population.rows.size()), chance});
    report.json["population_a"] = result.probabilityAFirst ? listOf(population, 1) : Json();
    report.tables.insert(
        report.tables.end(),
        {{"outcome", outcome}, {"fraction", fractions}, {"population", population}});
    report.addStatus(result.status);
    return report;
}

} // namespace dimerlab
