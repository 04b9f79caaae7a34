#include "core/methods/method.h"
#include "core/methods/report.h"

namespace dimerlab {
namespace {

const Quantity halfTime{"half_time",
                        "time to cover half the sites",
                        "time to cover half the sites",
                        QuantityScale::Logarithmic,
                        {About::Study}};
const Quantity coupledHalfTime{"coupled_half_time",
                               "predicted time to cover half the sites",
                               "the same by the coupled equations",
                               QuantityScale::Logarithmic,
                               {About::Study},
                               Errors::None};
const Quantity finalCoverage{"final_coverage", "share of the sites at the end",
                             "share of % at the end"};
const Quantity peakCrystallites{"most_crystallites", "most crystals at one time",
                                "most crystals of % at one time"};
const Quantity inputRate{"nucleation_rate", "nucleation rate K", "nucleation rate of %",
                         QuantityScale::Logarithmic};

constexpr std::array transformKeys{"coverage",           "error",       "crystallites",
                                   "crystallites_error", "independent", "coupled"};

TableRow cellsAt(const Transformation& own, std::size_t index) {
    TableRow cells;
    for (const std::vector<Estimate>* means : {&own.coverage, &own.crystallites}) {
        cells.push_back(means->empty() ? TableCell() : (*means)[index].value);
        cells.push_back(means->empty() ? TableCell() : cellOf((*means)[index].error));
    }
    for (const std::vector<double>* predicted : {&own.independent, &own.coupled})
        cells.push_back(predicted->empty() ? TableCell() : (*predicted)[index]);
    return cells;
}

} // namespace

const Method& transformMethod() {
    static const Method method{
        .name = "transform",
        .summary = "How the whole box crystallises, against the Avrami equations.",
        .title = "How the box transforms",
        .menuName = "Transformation",
        .menuExplanation =
            "Many runs start from an empty lattice, and go on until it is full. The predictions "
            "use only the nucleation rates and the growth of planted crystals.",
        .quantities = {halfTime, coupledHalfTime, finalCoverage, peakCrystallites, inputRate},
        .prepare = [](const Arguments& given, Use use) {
            return callOf(method, readOptions<TransformOptions>(given), use, sampleTransform);
        }};
    return method;
}

Report reportOf(const TransformResult& result) {
    Report report{Report::Nesting::SpeciesFirst, {{"runs", result.runs}, {"time", result.times}}};
    report.add(halfTime, About::Study, result.halfTime);
    report.add(coupledHalfTime, About::Study,
               result.coupledHalfTime ? std::optional(Estimate{*result.coupledHalfTime, {}})
                                      : std::nullopt);
    Table curves{{"species", "time"}, {}};
    curves.columns.insert(curves.columns.end(), transformKeys.begin(), transformKeys.end());
    Table growth{{"species", "cover", "speed", "error"}, {}};
    const auto append = [](Table& table, Species species, const Table& own) {
        for (TableRow row : own.rows) {
            row.emplace(row.begin(), std::string(name(species)));
            table.rows.push_back(std::move(row));
        }
    };
    for (const Species species : bothSpecies) {
        const Transformation& own = result.species[species];
        report.add(finalCoverage, about(species),
                   own.coverage.empty() ? std::nullopt : std::optional(own.coverage.back()));
        report.add(peakCrystallites, about(species), own.mostCrystallites);
        report.add(inputRate, about(species), partOf(own.inputs, &AvramiInputs::nucleationRate));

        Table series{{curves.columns.begin() + 1, curves.columns.end()}, {}};
        for (std::size_t index = 0; index < result.times.size(); ++index) {
            TableRow& row = series.rows.emplace_back(cellsAt(own, index));
            row.emplace(row.begin(), result.times[index]);
        }
        Table speeds{{growth.columns.begin() + 1, growth.columns.end()}, {}};
        for (const auto& [cover, speed] : own.inputs.value_or(AvramiInputs{}).growth)
            speeds.rows.push_back({cover, speed.value, cellOf(speed.error)});

        Json& json = report.json[std::string(name(species))];
        json.update(listsOf(series));
        json.erase("time");
        json["growth"] = listsOf(speeds);
        append(curves, species, series);
        append(growth, species, speeds);
    }
    report.tables = {{"transform", curves}, {"growth-law", growth}};
    report.addStatus(result.status);
    return report;
}

} // namespace dimerlab
