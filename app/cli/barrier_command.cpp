#include "app/cli/method_flags.h"
#include "app/cli/study_command.h"

namespace dimerlab::cli {
namespace {

Study prepareBarrier(const Arguments& arguments) {
    const BarrierOptions options = barrierOptionsOf(arguments);
    return [options](const StudyCall& call) -> StudyOutput {
        const BarrierResult result =
            sampleBarrier(call.parameters, options, call.job, call.onProgress<BarrierResult>());
        return {
            toJson(result), report(result), result.status, {{"barrier", ui::barrierPlot(result)}}};
    };
}

} // namespace

std::vector<Flag> barrierFlags() {
    return {{"--species", "A|B|both", "Default both."},
            {"--max-size", "N", "Sample up to this size. Default: until past the top."},
            {"--precision", "KT", "Stop at this error of the barrier. Default 0.1."},
            {"--recipe", "fast|paper",
             "The paper's is windows of 20 with the true dynamics, and far slower."}};
}

BarrierOptions barrierOptionsOf(const Arguments& arguments) {
    return {speciesOf(arguments), arguments.whole("--max-size", 2, 5000),
            precisionOf(arguments, BarrierOptions{}.precision), recipeOf(arguments)};
}

Command barrierCommand() {
    return studyCommand("barrier",
                        "Free energy F(λ), barrier and critical size, by umbrella sampling.",
                        barrierFlags(), prepareBarrier);
}

} // namespace dimerlab::cli
