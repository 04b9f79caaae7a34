#include "app/cli/method_flags.h"
#include "app/cli/study_command.h"

namespace dimerlab::cli {
namespace {

Study prepareRace(const Arguments& arguments) {
    const RaceOptions options = raceOptionsOf(arguments);
    return [options](const StudyCall& call) -> StudyOutput {
        const RaceResult result =
            sampleRace(call.parameters, options, call.job, call.onProgress<RaceResult>());
        return {toJson(result), report(result), result.status, {{"race", ui::racePlot(result)}}};
    };
}

} // namespace

std::vector<Flag> raceFlags() {
    return {{"--runs", "N", "Default 40."},
            {"--target-size", "N", "The first cluster of N dimers wins. Default 300."},
            {"--max-time", "T", "A run gives up at this time. Default 1e8."},
            {"--until", "first|both",
             "With both, a run goes on until the other crystal has formed too, which shows whether "
             "the first changes its rate. Default first."}};
}

RaceOptions raceOptionsOf(const Arguments& arguments) {
    RaceOptions options;
    options.runs = arguments.whole("--runs", 1, 10000000).value_or(options.runs);
    options.targetSize = arguments.whole("--target-size", 2, 10000000);
    options.maxTime = arguments.number("--max-time", {1, 1e14});
    options.until =
        arguments.choice<RaceEnd>("--until", {{"first", RaceEnd::First}, {"both", RaceEnd::Both}});
    return options;
}

Command raceCommand() {
    return studyCommand("race", "Many unbiased runs: who nucleates first, and when.", raceFlags(),
                        prepareRace);
}

} // namespace dimerlab::cli
