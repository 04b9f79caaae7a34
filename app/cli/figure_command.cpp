#include "app/cli/figure_flags.h"
#include "core/io/outputs.h"
#include "core/text/text.h"
#include "ui/figures/figure_file.h"

namespace dimerlab::cli {
namespace {

ui::FigureStyle readFigureStyle(const Arguments& arguments, bool strip) {
    using Style = ui::FigureStyle;
    Style style = readSwitches(arguments);
    const std::string width =
        lowerCase(arguments.text("--width-mm").value_or(strip ? "double" : "single"));
    if (width == "single" || width == "double")
        style.widthMm = width == "single" ? ui::singleColumnMm : ui::doubleColumnMm;
    else
        style.widthMm = arguments.number("--width-mm", Style::widthsMm).value_or(style.widthMm);
    style.dpi =
        arguments
            .whole("--dpi", static_cast<int>(Style::dpis.low), static_cast<int>(Style::dpis.high))
            .value_or(style.dpi);
    style.textPoints = arguments.number("--text-pt", Style::textSizes).value_or(style.textPoints);
    return style;
}

ExitStatus drawFigure(const Arguments& arguments, const std::stop_token& stop) {
    const DrawnRun drawn = readDrawnRun(arguments, stop);
    const std::filesystem::path output = readOutput(arguments);
    const ui::FigureFormat format = ui::figureFormatOf(output);
    const auto listed = arguments.text("--times");
    const std::vector<double> times = listed ? ui::parseTimes(*listed) : std::vector{drawn.end};
    const auto measure = arguments.choice<std::optional<ui::GrowthMeasure>>(
        "--show", {{"lattice", std::nullopt},
                   {"growth", ui::GrowthMeasure::LargestCluster},
                   {"coverage", ui::GrowthMeasure::Coverage}});
    if (measure && times.size() > 1)
        arguments.reject("--times", "one time for a chart, where it ends");
    const ui::FigureStyle style = readFigureStyle(arguments, times.size() > 1);
    const auto crop = readCrop(arguments, drawn.run.record.start.size);
    const int columns = arguments.whole("--columns", 1, ui::LatticeFigure::mostPanels).value_or(0);
    if (listed && times.size() == 2 && mayBeGrouped(*listed) && listed->find(',') <= 3)
        arguments.warn("--times " + *listed + " is read as two times, not as thousands");
    Outputs outputs;
    outputs.reads(arguments.text("FILE").value_or(""), "the input");
    outputs.writes(output, "--output", FileKind::Png);
    if (measure)
        outputs.writesBeside(ui::csvPathOf(output), FileKind::Table, "curve,");

    return whileDrawing("figure", stop, [&](const ExportControl& control) {
        if (format ==
            ui::FigureFormat::Png) { // Blank, so that its size is refused before any simulating.
            const Parameters& start = drawn.run.record.start;
            const Moment empty{start, 0, {{start.size, {}}, start.conditions}};
            const ui::Figure blank =
                measure ? ui::Figure{ui::ChartFigure{}}
                        : ui::Figure{ui::LatticeFigure{
                              std::vector(std::min<std::size_t>(times.size(),
                                                                ui::LatticeFigure::mostPanels),
                                          empty),
                              crop, columns}};
            ui::checkImageSize(ui::pixelSize(ui::layOut(blank, style), style));
        }
        ui::Figure figure = measure ? ui::growthFigure(drawn.run, times.front(), *measure, control)
                                    : ui::latticeFigure(drawn.run, times, control, drawn.depletion);
        if (auto* lattices = std::get_if<ui::LatticeFigure>(&figure.content)) {
            lattices->crop = crop;
            lattices->columns = columns;
        }
        ui::saveFigureWithData(figure, style, output, stop);
    });
}

} // namespace

Command figureCommand() {
    return {"figure", "Draw a run's lattice, a strip of snapshots, or its growth, for print.",
            withFigureFlags(
                {{"--output", "FILE", "Ends in .png, .svg or .pdf. A chart's CSV goes beside it."},
                 {"--show", "lattice|growth|coverage",
                  "The lattice, or a chart of the largest clusters or of the sites covered."},
                 {"--times", "T,T,...", "Several make a lettered strip. Default: the run's end."},
                 {"--width-mm", "MM|single|double",
                  "A single column is 85, the default; a double is 178, the default of a strip."},
                 {"--dpi", "N", "Of a PNG. Default 600."},
                 {"--text-pt", "PT", "The size of the text. Default 8."},
                 {"--columns", "N", "Panels in a row. Default: as many as stay readable."}}),
            drawFigure};
}

} // namespace dimerlab::cli
