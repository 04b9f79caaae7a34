#include "app/cli/study_command.h"

namespace dimerlab::cli {
namespace {

Study prepareRace(const Arguments& arguments) {
    RaceOptions options;
    options.runs = arguments.whole("--runs", 1, 10000000).value_or(options.runs);
    options.targetSize = arguments.whole("--target-size", 2, 10000000);
    options.maxTime = arguments.number("--max-time", {1, 1e14});
    return [options](const StudyCall& call) -> StudyOutput {
        const RaceResult result =
            sampleRace(call.parameters, options, call.job, call.onProgress<RaceResult>());
        return {toJson(result), report(result), result.status, {{"race", ui::racePlot(result)}}};
    };
}

} // namespace

Command raceCommand() {
    return studyCommand("race",
                        "Unbiased runs from an empty lattice: who nucleates first, and when.",
                        {{"--runs", "N", "Default 40."},
                         {"--target-size", "N", "The first cluster of N dimers wins. Default 300."},
                         {"--max-time", "T", "A run gives up at this time. Default 1e8."}},
                        prepareRace);
}

} // namespace dimerlab::cli
