#include "ui/figures/paper_report.h"

#include "core/io/files.h"
#include "core/io/outputs.h"
#include "core/paper/tables.h"

#include <nlohmann/json.hpp>

namespace dimerlab::ui {

std::shared_ptr<void> claimPaperFolder(const std::filesystem::path& folder) {
    prepareFolder(folder);
    const std::filesystem::path json = folder / "paper.json";
    Outputs outputs;
    outputs.writesBeside(json, FileKind::Result);
    outputs.writesBeside(folder / "comparison.csv", FileKind::Table, "figure,key,");
    // The JSON is written first, so a report without it is someone else's.
    if (headOf(json).empty())
        outputs.writesBeside(folder / paperReportName, FileKind::Result);
    return lockAgainstOthers(json);
}

void writePaperFolder(const paper::Plan& plan, const paper::Results& results, EngineChoice engine,
                      const std::filesystem::path& folder) {
    // The numbers come first, so that a failure in drawing leaves them.
    prepareFolder(folder / "svg");
    writeFile(folder / "paper.json", paper::paperJson(plan, results, engine).dump(2) + "\n");
    writeFile(folder / "comparison.csv", toCsv(paper::numericTable(paper::compare(results))));

    const std::vector<PaperFigure> figures = drawPaperFigures(plan, results);
    for (const PaperFigure& figure : figures) {
        writeFile(folder / (figure.stem + ".csv"),
                  toCsv(paper::figureTable(figure.number, plan, results)));
        writeFile(folder / (figure.stem + ".png"), figure.png.toStdString());
        for (const PaperFigure::Panel& panel : figure.panels)
            writeFile(folder / "svg" / (panel.stem + ".svg"), panel.svg.toStdString());
    }
    writeFile(folder / paperReportName, paperHtml(plan, results, engine, figures).toStdString());
}

} // namespace dimerlab::ui
