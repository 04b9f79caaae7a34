#include "app/cli/figure_flags.h"
#include "app/cli/progress_line.h"
#include "core/io/outputs.h"
#include "core/text/text.h"
#include "ui/figures/chart_sampler.h"
#include "ui/figures/figure_file.h"
#include "ui/plots/study_plots.h"

namespace dimerlab::cli {
namespace {

ui::FigureStyle readFigureStyle(const Arguments& arguments, const ui::FigurePlan& plan) {
    using Style = ui::FigureStyle;
    Style style = readSwitches(arguments);
    const std::string width = lowerCase(arguments.text("--width-mm").value_or(""));
    if (width == "single" || width == "double")
        style.widthMm = width == "single" ? ui::singleColumnMm : ui::doubleColumnMm;
    else
        style.widthMm =
            arguments.number("--width-mm", Style::widthsMm).value_or(plan.usualWidthMm());
    style.heightMm = arguments.number("--height-mm", Style::widthsMm);
    if (style.heightMm && plan.subjects == std::vector{ui::Subject::Lattice})
        arguments.reject("--height-mm",
                         "left out for the lattice alone, whose shape gives its height");
    style.dpi =
        arguments
            .whole("--dpi", static_cast<int>(Style::dpis.low), static_cast<int>(Style::dpis.high))
            .value_or(style.dpi);
    style.textPoints = arguments.number("--text-pt", Style::textSizes).value_or(style.textPoints);
    style.textAsOutlines = arguments.has("--outline-text");
    return style;
}

/// With empty panels, so that an impossible size or axis is refused before any simulating.
void checkLayout(const SavedRun& run, ui::FigurePlan plan, const ui::FigureStyle& style,
                 bool isImage) {
    std::ranges::fill(plan.times, 0);
    plan.until = 0;
    plan.charts = {{ui::Subject::FreeEnergy, {ui::barrierPlot({}), {}}},
                   {ui::Subject::Rate, {ui::fluxPlot({}), {}}}};
    for (ui::ComparedRun& compared : plan.compared)
        compared.charts = plan.charts;
    const ui::Figure blank = ui::figureOf({RecordedRun(run.record.start).record(), ""}, plan);
    const QSize pixels = ui::pixelSize(ui::layOut(blank, style), style);
    if (isImage)
        ui::checkImageSize(pixels);
}

ExitStatus drawFigure(const Arguments& arguments, const std::stop_token& stop) {
    const DrawnRun drawn = readDrawnRun(arguments, stop);
    const std::filesystem::path output = readOutput(arguments);
    const ui::FigureFormat format = ui::figureFormatOf(output);
    ui::FigurePlan plan = readPlan(arguments, drawn);
    const auto listed = arguments.text("--times");
    plan.times = listed ? ui::parseTimes(*listed) : std::vector{drawn.end};
    plan.columns = arguments.whole("--columns", 1, ui::LatticeFigure::mostPanels).value_or(0);
    if (!plan.shows(ui::Subject::Lattice) && plan.times.size() > 1)
        arguments.reject("--times", "one time for a chart, where it ends");
    const ui::FigureStyle style = readFigureStyle(arguments, plan);
    if (listed && plan.times.size() == 2 && mayBeGrouped(*listed) && listed->find(',') <= 3)
        arguments.warn("--times " + *listed + " is read as two times, not as thousands");
    Outputs outputs;
    outputs.reads(arguments.text("FILE").value_or(""), "the input");
    outputs.writes(output, "--output", FileKind::Png);
    for (const std::filesystem::path& table : plan.tablesBeside(output))
        outputs.writesBeside(table, FileKind::Table, "curve,");

    const auto qt = startQt();
    ProgressLine progress;
    const Watcher watcher = progress.watcher("figure", stop);
    checkLayout(drawn.run, plan, style, format == ui::FigureFormat::Png);
    ui::ChartSampler().complete(plan, drawn.run.record, std::ranges::max(plan.times),
                                *makeThreadExecutor(), watcher);
    ui::saveFigureWithData(ui::figureOf(drawn.run, plan, watcher), style, output, stop);
    return ExitStatus::Done;
}

} // namespace

Command figureCommand() {
    return {
        "figure", "Draw a run's lattice, its charts, or both, for print.",
        withFigureFlags(
            {{"--output", "FILE", "Ends in .png, .svg or .pdf. Each chart's CSV goes beside it."},

             {"--times", "T,T,...",
              "The lattice gets a panel for each, or for FROM:TO:STEP. Default: the run's end."},
             {"--width-mm", "MM|single|double",
              "A single column is 85, the default; a double is 178, the default of several "
              "panels."},
             {"--height-mm", "MM", "Of a figure with a chart. Default: to suit the width."},
             {"--dpi", "N", "Of a PNG. Default 600."},
             {"--text-pt", "PT", "The size of the text. Default 8."},
             {"--outline-text", "",
              "Write the text of an SVG or PDF as shapes, which need no font."},
             {"--columns", "N", "Panels in a row. Default: as many as stay readable."}}),
        drawFigure};
}

} // namespace dimerlab::cli
