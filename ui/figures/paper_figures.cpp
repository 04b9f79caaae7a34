#include "ui/figures/paper_figures.h"

#include "ui/figures/figure_file.h"

#include "ui/plots/paper_plots.h"

namespace dimerlab::ui {
namespace {

FigureStyle paperStyle(double widthMm) {
    return {.widthMm = widthMm, .dpi = 300};
}

void drawWhole(PaperFigure& drawn, const Figure& figure) {
    const FigureStyle style = paperStyle(drawn.widthMm);
    drawn.png = figureBytes(figure, style, FigureFormat::Png);
    drawn.panels = {
        {"fig" + std::to_string(drawn.number), figureBytes(figure, style, FigureFormat::Svg)}};
}

void drawCharts(PaperFigure& drawn, int columns, const paper::Plan& plan,
                const paper::Results& results) {
    const std::vector<PlotData> plots = paperPanels(drawn.number, results);
    std::vector<ChartFigure> panels;
    // Fig. 7 begins with the chances that follow from the rates of Fig. 6, and has their α again.
    const int source = std::min(drawn.number, 6);
    paper::forEachPart(plan, results, [&](int figure, const auto& part, const auto& /*result*/) {
        if (figure == source && panels.size() < plots.size())
            panels.push_back({plots.at(panels.size()), part.parameters});
    });
    if (drawn.number == 4) // The slabs have a box of their own.
        panels.front().parameters.size = results.coexistence.box;
    if (panels.size() == 1)
        return drawWhole(drawn, {panels.front()});

    drawn.png = figureBytes({Composite{{panels.begin(), panels.end()}, columns, true}},
                            paperStyle(drawn.widthMm), FigureFormat::Png);
    for (const ChartFigure& panel : panels)
        drawn.panels.push_back(
            {"fig" + std::to_string(drawn.number) + static_cast<char>('a' + drawn.panels.size()),
             figureBytes({panel}, paperStyle(singleColumnMm), FigureFormat::Svg)});
}

Figure snapshotFigure(const paper::Plan& plan, const paper::SnapshotResult& result) {
    Parameters parameters = plan.snapshots.parameters;
    parameters.seed = result.runs.at(result.shown).seed;
    LatticeFigure figure;
    for (std::size_t moment = 0; moment < result.lattices.size(); ++moment)
        figure.panels.push_back({parameters,
                                 static_cast<double>(plan.snapshots.options.times.at(moment)),
                                 {result.lattices[moment], parameters.conditions}});
    return {figure};
}

} // namespace

std::vector<PaperFigure> drawPaperFigures(const paper::Plan& plan, const paper::Results& results) {
    constexpr double oneChartMm = 110;
    std::vector<PaperFigure> figures;
    const auto add = [&figures](const std::string& name, const QString& title, double widthMm,
                                const QString& caption) -> PaperFigure& {
        const int number = 2 + static_cast<int>(figures.size());
        figures.push_back(
            {number, "fig" + std::to_string(number) + "-" + name, title, caption, widthMm, {}, {}});
        return figures.back();
    };
    drawWhole(add("snapshots", "Snapshots", doubleColumnMm,
                  QString("One of %1 runs from an empty lattice, picked to be like the paper's: of "
                          "those that end mostly red, it has the largest green cluster in (b). The "
                          "table and the CSV count all of them.")
                      .arg(results.snapshots.runs.size())),
              snapshotFigure(plan, results.snapshots));
    drawCharts(add("barriers", "Tuning the barriers", doubleColumnMm,
                   "The free energy of a cluster of each species, by umbrella sampling, as red's "
                   "bonds grow stronger. Dotted lines mark the critical sizes."),
               2, plan, results);
    drawCharts(
        add("coexistence", "Coexistence", oneChartMm,
            QString("The share of slabs that grow, in %1 × %2 sites that start half crystal. "
                    "A run ends once its slab has gained or lost %3 dimers. The paper's runs "
                    "go on to the end, which makes the rise steeper but leaves θ = ½ in place.")
                .arg(results.coexistence.box.width)
                .arg(results.coexistence.box.height)
                .arg(plan.coexistence.options.margin)),
        1, plan, results);
    drawCharts(add("density", "Density of the solution", oneChartMm,
                   "The share of sites covered, in all and by each species. Dotted lines mark "
                   "coexistence with each crystal."),
               1, plan, results);
    drawCharts(
        add("rates", "Rates", doubleColumnMm,
            "How often the largest cluster of each species reaches a size, by forward flux "
            "sampling. Each curve levels off at the nucleation rate K. The thin lines in (b) "
            "and (c) repeat (a)."),
        3, plan, results);
    drawCharts(
        add("outcome", "Who is first to a size", doubleColumnMm,
            "(a–c) The chance that each species is the first to reach a size, from the rates "
            "of Fig. 6. (d–f) Each species' share of the largest clusters of that size, from "
            "separate runs that follow the largest of either. Dotted lines mark the critical "
            "sizes."),
        3, plan, results);
    return figures;
}

} // namespace dimerlab::ui
