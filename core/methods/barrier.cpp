#include "core/methods/method.h"
#include "core/methods/report.h"

namespace dimerlab {
namespace {

const Quantity barrierHeight{"barrier", "barrier (kT)", "barrier of % (kT)"};
const Quantity criticalSize{"critical_size", "critical size (dimers)", "critical size of %"};
const Quantity drivingForce{"driving_force", "driving force (kT a dimer)",
                            "driving force of % (kT a dimer)"};
const Quantity lineTension{"line_tension", "line tension (kT a site)",
                           "line tension of % (kT a site)"};
const Quantity zeldovichFactor{"zeldovich_factor", "Zeldovich factor", "Zeldovich factor of %"};

} // namespace

const Method& barrierMethod() {
    static const Method method{
        .name = "barrier",
        .summary = "Free energy F(λ), barrier and critical size, by umbrella sampling.",
        .title = "Barriers",
        .quantities = {barrierHeight, criticalSize, drivingForce, lineTension, zeldovichFactor},
        .prepare = [](const Arguments& given, Use use) {
            return callOf(method, readOptions<BarrierOptions>(given), use, sampleBarrier);
        }};
    return method;
}

Report reportOf(const BarrierResult& result) {
    Report report{.tables = {{"barrier",
                              {{"species", "size", "free_energy", "error", "classical_fit"}, {}}}}};
    for (const Species species : bothSpecies)
        if (const std::optional<BarrierCurve>& curve = result.curves[species]) {
            const std::optional<ClassicalTheory>& fit = curve->classical;
            std::vector<TableRow> rows;
            for (const Estimate& point : curve->freeEnergy)
                rows.push_back({static_cast<double>(rows.size() + 1), point.value,
                                cellOf(point.error),
                                fit ? TableCell(fit->freeEnergy[rows.size()]) : TableCell()});
            const About subject = about(species);
            report.addCurve(subject, rows);
            report.add(barrierHeight, subject, curve->barrier);
            report.add(criticalSize, subject, curve->criticalSize);
            report.add(drivingForce, subject, partOf(fit, &ClassicalTheory::drive));
            report.add(lineTension, subject, partOf(fit, &ClassicalTheory::lineTension));
            report.add(zeldovichFactor, subject, partOf(fit, &ClassicalTheory::zeldovichFactor));
        }
    report.addStatus(result.status);
    return report;
}

} // namespace dimerlab
