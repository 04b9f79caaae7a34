#include "app/cli/figure_flags.h"
#include "app/cli/progress_line.h"
#include "core/io/outputs.h"
#include "ui/figures/chart_sampler.h"
#include "ui/figures/movie.h"

namespace dimerlab::cli {
namespace {

ExitStatus drawMovie(const Arguments& arguments, const std::stop_token& stop) {
    using Options = ui::MovieOptions;
    const DrawnRun drawn = readDrawnRun(arguments, stop);
    const std::filesystem::path output = readOutput(arguments);
    Outputs outputs;
    outputs.reads(arguments.text("FILE").value_or(""), "the input");
    if (ui::movieFormatOf(output) != ui::MovieFormat::Frames)
        outputs.writes(output, "--output", FileKind::Other);
    Options options;
    options.from = arguments.number("--from", ui::figureTimes).value_or(0);
    options.to = arguments.number("--to", ui::figureTimes).value_or(drawn.end);
    options.frames = arguments.whole("--frames", 2, Options::mostFrames).value_or(options.frames);
    options.framesPerSecond =
        arguments.whole("--fps", 1, Options::mostFramesPerSecond).value_or(options.framesPerSecond);
    options.sitePixels = arguments.whole("--site-pixels", 1, Options::mostSitePixels).value_or(0);
    options.plan = readPlan(arguments, drawn);
    const auto qt = startQt();
    ProgressLine progress;
    const Watcher watcher = progress.watcher("movie", stop);
    ui::ChartSampler().complete(options.plan, drawn.run.record, options.to, *makeThreadExecutor(),
                                watcher);
    ui::saveMovie(drawn.run, options, readSwitches(arguments), output, watcher);
    return ExitStatus::Done;
}

} // namespace

Command movieCommand() {
    return {"movie", "Make a movie of a run's lattice, with charts if you like.",
            withFigureFlags(
                {{"--output", "FILE|DIR", "A .gif, an .mp4 (needs ffmpeg), or a folder of frames."},
                 {"--from", "T", "The time of the first frame. Default 0."},
                 {"--to", "T", "The time of the last frame. Default: the run's end."},
                 {"--frames", "N", "Default 151."},
                 {"--fps", "N", "Frames a second. Default 15."},
                 {"--site-pixels", "N", "Default: what makes the lattice about 600 pixels."}}),
            drawMovie};
}

} // namespace dimerlab::cli
