#include "app/cli/study_command.h"

namespace dimerlab::cli {
namespace {

Study prepareDensity(const Arguments& arguments) {
    constexpr double mostPoints = 10000;
    const Range allowed = spec(Parameter::Mu).real.value().allowed;
    const double from = arguments.number("--from", allowed).value_or(-3.1);
    const double to = arguments.number("--to", allowed).value_or(-2.86);
    const double step =
        arguments.number("--step", {1e-6, allowed.high - allowed.low}).value_or(0.02);
    if (std::abs(to - from) / step > mostPoints)
        arguments.reject("--step", "large enough to give at most 10000 points");
    return [options =
                DensityOptions{evenSteps(from, to, step)}](const StudyCall& call) -> StudyOutput {
        const DensityResult result =
            sampleDensity(call.parameters, options, call.job, call.onProgress<DensityResult>());
        return {
            toJson(result), report(result), result.status, {{"density", ui::densityPlot(result)}}};
    };
}

} // namespace

Command densityCommand() {
    return studyCommand("density", "The solution's density against μ.",
                        {{"--from", "MU", "Default -3.1."},
                         {"--to", "MU", "Default -2.86."},
                         {"--step", "MU", "Default 0.02."}},
                        prepareDensity);
}

} // namespace dimerlab::cli
