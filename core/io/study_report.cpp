#include "core/io/study_report.h"

#include "core/analysis/outcome.h"
#include "core/model/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

TableCell errorCell(const Estimate& estimate) {
    return estimate.error ? TableCell(*estimate.error) : TableCell();
}

void addFinding(StudyReport& report, std::string label, const std::optional<Estimate>& estimate) {
    if (estimate)
        report.findings.push_back({std::move(label), *estimate});
}

std::string ofSpecies(std::string_view label, Species species) {
    return std::string(label) + " of " + std::string(name(species));
}

void addRateRows(Table& table, const std::string& followed, const RateCurve& curve) {
    for (const RatePoint& point : curve.points)
        table.rows.push_back(
            {followed, static_cast<double>(point.size), point.rate.value, errorCell(point.rate)});
}

} // namespace

StudyReport report(const BarrierResult& result) {
    StudyReport report;
    Table table{{"species", "size", "free_energy", "error", "classical_fit"}, {}};
    for (const Species species : bothSpecies) {
        if (!result.curves[species])
            continue;
        const BarrierCurve& curve = *result.curves[species];
        for (std::size_t i = 0; i < curve.freeEnergy.size(); ++i)
            table.rows.push_back(
                {std::string(name(species)), static_cast<double>(i + 1), curve.freeEnergy[i].value,
                 errorCell(curve.freeEnergy[i]),
                 curve.classical ? TableCell(curve.classical->freeEnergy[i]) : TableCell()});
        addFinding(report, ofSpecies("barrier", species) + " (kT)", curve.barrier);
        addFinding(report, ofSpecies("critical size", species), curve.criticalSize);
        if (curve.classical) {
            addFinding(report, ofSpecies("driving force", species) + " (kT a dimer)",
                       curve.classical->drive);
            addFinding(report, ofSpecies("line tension", species) + " (kT a site)",
                       curve.classical->lineTension);
            addFinding(report, ofSpecies("Zeldovich factor", species),
                       curve.classical->zeldovichFactor);
        }
    }
    report.tables = {{"barrier", table}};
    return report;
}

StudyReport report(const RateResult& result, int crystallites) {
    StudyReport report;
    Table rates{{"species", "size", "rate", "error"}, {}};
    for (const Species species : bothSpecies)
        if (const auto& curve = result.curves[species]) {
            addRateRows(rates, std::string(name(species)), *curve);
            addFinding(report, ofSpecies("nucleation rate", species), curve->nucleationRate);
        }
    Table fractions{{"size", "fraction_a", "error"}, {}};
    if (result.either) {
        addRateRows(rates, "any", *result.either);
        addFinding(report, "nucleation rate of either", result.either->nucleationRate);
        for (const RatePoint& point : result.either->points)
            fractions.rows.push_back({static_cast<double>(point.size), point.fractionA.value,
                                      errorCell(point.fractionA)});
    }
    addFinding(report, "chance that A is first", result.probabilityAFirst);
    addFinding(report, "α for equal rates", result.equalRatesAlpha);

    Table outcome{{"size", "probability_a", "error"}, {}};
    for (const OutcomePoint& point : result.outcome)
        outcome.rows.push_back({static_cast<double>(point.size), point.probabilityA.value,
                                errorCell(point.probabilityA)});
    Table population{{"crystallites_a", "probability"}, {}};
    if (result.probabilityAFirst)
        for (const double chance : populationOfA(crystallites, result.probabilityAFirst->value))
            population.rows.push_back({static_cast<double>(population.rows.size()), chance});

    report.tables = {
        {"rate", rates}, {"outcome", outcome}, {"fraction", fractions}, {"population", population}};
    report.tables.erase(
        std::remove_if(report.tables.begin() + 1, report.tables.end(),
                       [](const NamedTable& named) { return named.table.rows.empty(); }),
        report.tables.end());
    return report;
}

StudyReport report(const CoexistenceResult& result) {
    StudyReport report;
    Table table{{"species", "mu", "fraction", "error", "runs"}, {}};
    for (const Species species : bothSpecies)
        if (const auto& solubility = result.species[species]) {
            for (const SlabPoint& point : solubility->points)
                table.rows.push_back({std::string(name(species)), point.mu, point.fraction.value,
                                      errorCell(point.fraction), static_cast<double>(point.runs)});
            addFinding(report, ofSpecies("μ at coexistence", species), solubility->mu);
            addFinding(report, ofSpecies("density at coexistence", species), solubility->density);
            addFinding(report, ofSpecies("supersaturation", species), solubility->supersaturation);
        }
    report.tables = {{"coexist", table}};
    return report;
}

StudyReport report(const DensityResult& result) {
    Table table{{"mu", "density", "error", "density_a", "error_a", "density_b", "error_b"}, {}};
    for (const DensityPoint& point : result.points) {
        TableRow& row = table.rows.emplace_back(TableRow{point.mu});
        if (point.density)
            for (const Estimate& estimate : {point.density->total, point.density->of[Species::A],
                                             point.density->of[Species::B]})
                row.insert(row.end(), {estimate.value, errorCell(estimate)});
        row.resize(table.columns.size());
    }
    return {{}, {{"density", table}}};
}

StudyReport report(const RaceResult& result) {
    StudyReport report;
    for (const Species species : bothSpecies)
        addFinding(report, ofSpecies("wins", species),
                   Estimate{static_cast<double>(result.first[species]), 0.0});
    addFinding(report, "chance that A is first", result.probabilityAFirst);
    addFinding(report, "mean time to " + std::to_string(result.targetSize) + " dimers",
               result.meanTime);
    if (result.rates)
        for (const Species species : bothSpecies)
            addFinding(report, ofSpecies("nucleation rate", species), (*result.rates)[species]);
    if (result.rateAfterRival)
        for (const Species species : bothSpecies)
            addFinding(report, ofSpecies("rate after the rival over rate before", species),
                       (*result.rateAfterRival)[species]);
    Table table{{"winner", "time", "departure"}, {}};
    for (const RaceFinish& finish : result.finishes)
        table.rows.push_back({std::string(name(finish.winner)), finish.time, finish.departure});
    report.tables = {{"race", table}};
    return report;
}

std::string formatEstimate(const Estimate& estimate) {
    if (!estimate.error)
        return formatSignificant(estimate.value, 2) + " (no error bar)";
    if (*estimate.error == 0)
        return formatSignificant(estimate.value, 6);
    const double magnitude = std::max(std::abs(estimate.value), *estimate.error);
    const int exponent = magnitude < 1e-3 || magnitude >= 1e5
                             ? static_cast<int>(std::floor(std::log10(magnitude)))
                             : 0;
    const double scale = std::pow(10.0, exponent);
    // One digit of the error, or two if the first would be 1 or 2.
    const int decimals =
        std::clamp(-static_cast<int>(std::floor(std::log10(*estimate.error / scale / 3))), 0, 12);
    const std::string pair = formatFixed(estimate.value / scale, decimals) + " ± " +
                             formatFixed(*estimate.error / scale, decimals);
    return exponent == 0 ? pair : "(" + pair + ")e" + std::to_string(exponent);
}

} // namespace dimerlab
