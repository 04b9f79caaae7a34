#include "core/methods/method.h"
#include "core/methods/report.h"

namespace dimerlab {
namespace {

const Quantity solutionDensity{
    "density", "density ρ", "", QuantityScale::Linear, {About::Study, About::A, About::B}};

struct MuGrid {
    double from = -3.1;
    double to = -2.86;
    double step = 0.02;
};

std::vector<Option> optionsOf(MuGrid& grid) {
    const Range allowed = spec(Parameter::Mu).real.value().allowed;
    return {numberOption({"from", "The first μ.", "", OptionRole::Grid, "MU"}, &grid.from, allowed),
            numberOption({"to", "The last μ.", "", OptionRole::Grid, "MU"}, &grid.to, allowed),
            numberOption({"step", "From one to the next.", "", OptionRole::Grid, "MU"}, &grid.step,
                         {1e-6, allowed.high - allowed.low})};
}

/// A sweep measures at each point's own μ.
MethodCall prepareDensity(const Arguments& given, Use use) {
    constexpr double mostPoints = 10000;
    const auto typed = readOptions<MuGrid>(given);
    if (std::abs(typed.to - typed.from) / typed.step > mostPoints)
        given.reject("--step", "large enough to give at most 10000 points");
    return callOf(densityMethod(), typed, use,
                  [use](const Parameters& parameters, MuGrid grid, const Job& job,
                        const OnProgress<DensityResult>& onProgress) {
                      const std::vector own{realValue(parameters.conditions, Parameter::Mu)};
                      return sampleDensity(
                          parameters,
                          {use == Use::InSweep ? own : evenSteps(grid.from, grid.to, grid.step)},
                          job, onProgress);
                  });
}

} // namespace

const Method& densityMethod() {
    static const Method method{.name = "density",
                               .summary = "The solution's density against μ.",
                               .title = "Density of the solution",
                               .quantities = {solutionDensity},
                               .prepare = prepareDensity};
    return method;
}

Report reportOf(const DensityResult& result) {
    Report report;
    Table table{{"mu", "density", "error", "density_a", "error_a", "density_b", "error_b"}, {}};
    for (const auto& [mu, density] : result.points) {
        TableRow& row = table.rows.emplace_back(TableRow{mu});
        if (density)
            for (const auto& [subject, estimate] : {std::pair(About::Study, density->total),
                                                    {About::A, density->of[Species::A]},
                                                    {About::B, density->of[Species::B]}}) {
                row.insert(row.end(), {estimate.value, cellOf(estimate.error)});
                report.addColumn(solutionDensity, subject, estimate);
            }
        row.resize(table.columns.size());
    }
    report.json = listsOf(table);
    report.tables = {{"density", table}};
    report.addStatus(result.status);
    return report;
}

} // namespace dimerlab
