#include "core/methods/method.h"
#include "core/methods/report.h"

namespace dimerlab {
namespace {

const Quantity muAtCoexistence{"mu_coexistence", "μ at coexistence", "μ at coexistence of %"};
const Quantity densityAtCoexistence{"density", "density at coexistence",
                                    "density at coexistence of %"};
const Quantity supersaturation{"supersaturation", "supersaturation", "supersaturation of %"};

} // namespace

const Method& coexistMethod() {
    static const Method method{
        .name = "coexist",
        .summary = "μ and density at coexistence, and supersaturation, from a half-crystal box.",
        .title = "Coexistence",
        .menuName = "Solubility",
        .menuExplanation = "Boxes start half crystal and half solution. Where the crystal grows "
                           "in half of them, the two coexist.",
        .quantities = {muAtCoexistence, densityAtCoexistence, supersaturation},
        .prepare = [](const Arguments& given, Use use) {
            return callOf(method, readOptions<CoexistenceOptions>(given), use, sampleCoexistence);
        }};
    return method;
}

Report reportOf(const CoexistenceResult& result) {
    Report report{.tables = {{"coexist", {{"species", "mu", "fraction", "error", "runs"}, {}}}}};
    for (const Species species : bothSpecies)
        if (const std::optional<Solubility>& solubility = result.species[species]) {
            std::vector<TableRow> rows;
            for (const auto& [mu, fraction, runs] : solubility->points)
                rows.push_back(
                    {mu, fraction.value, cellOf(fraction.error), static_cast<double>(runs)});
            report.addCurve(about(species), rows);
            Table intervals{{"fraction_low", "fraction_high"}, {}};
            for (const SlabPoint& point : solubility->points) {
                const Credible interval =
                    shareInterval(countsOfShare(point.fraction.value, point.runs));
                intervals.rows.push_back({interval.low, interval.high});
            }
            report.json[std::string(name(species))].update(listsOf(intervals));
            report.add(muAtCoexistence, about(species), solubility->mu);
            report.add(densityAtCoexistence, about(species), solubility->density);
            report.add(supersaturation, about(species), solubility->supersaturation);
        }
    report.json["box"] = {{"width", result.box.width}, {"height", result.box.height}};
    report.addStatus(result.status);
    return report;
}

} // namespace dimerlab
