#include "app/cli/method_flags.h"
#include "app/cli/study_command.h"

namespace dimerlab::cli {
namespace {

Study prepareRate(const Arguments& arguments) {
    const RateOptions options = rateOptionsOf(arguments);
    const int crystallites = arguments.whole("--crystallites", 1, 100000).value_or(10);
    return [options, crystallites](const StudyCall& call) -> StudyOutput {
        const RateResult result =
            sampleRate(call.parameters, options, call.job, call.onProgress<RateResult>());
        return {toJson(result, crystallites),
                report(result, crystallites),
                result.status,
                {{"rate", ui::fluxPlot(result)},
                 {"outcome", ui::outcomePlot(result)},
                 {"population", ui::populationPlot(result, crystallites)}}};
    };
}

} // namespace

std::vector<Flag> rateFlags() {
    return {{"--species", "A|B|both|any|all",
             "any follows the largest cluster of either; all is both and any. Default both."},
            {"--method", "auto|shooting|flux",
             "Auto shoots where that is sound. The flags below --precision ask for forward flux."},
            {"--precision", "SHARE", "Stop at this relative error of each rate. Default 0.2."},
            {"--rounds", "N", "Do exactly this many independent rounds instead."},
            {"--configs", "N", "Store about N configurations at each interface of each round."},
            {"--lambda-s", "N", "Below this size the lattice is a solution. Default 10."},
            {"--lambda-0", "N", "The first interface. Default 16."},
            {"--gap", "N", "Between interfaces. Default: about a fifth of the size."},
            {"--max-size", "N", "The last interface. Default: where I(λ) levels off."},
            {"--recipe", "fast|paper",
             "The paper's has gap 10, 19,200 configurations and no pruning."}};
}

RateOptions rateOptionsOf(const Arguments& arguments) {
    constexpr int largestSize = 1000000;
    auto options =
        arguments.choice<RateOptions>("--species", {{"both", {}},
                                                    {"A", {{Species::A}, false, {}}},
                                                    {"B", {{Species::B}, false, {}}},
                                                    {"any", {{}, true, {}}},
                                                    {"all", {{Species::A, Species::B}, true, {}}}});
    FluxOptions& flux = options.flux;
    flux.solutionSize = arguments.whole("--lambda-s", 2, largestSize).value_or(flux.solutionSize);
    flux.firstInterface =
        arguments.whole("--lambda-0", 2, largestSize).value_or(flux.firstInterface);
    flux.gap = arguments.whole("--gap", 1, largestSize);
    flux.maxSize = arguments.whole("--max-size", 2, largestSize);
    flux.configurations = arguments.whole("--configs", 1, 200000);
    flux.rounds = arguments.whole("--rounds", 1, 1000000);
    flux.precision = precisionOf(arguments, flux.precision);
    flux.recipe = recipeOf(arguments);
    options.method = arguments.choice<RateMethod>("--method", {{"auto", RateMethod::Auto},
                                                               {"shooting", RateMethod::Shooting},
                                                               {"flux", RateMethod::Flux}});
    // Typed with their default values, these leave no trace in the options.
    for (const char* flag : {"--lambda-s", "--lambda-0", "--recipe"})
        if (options.method == RateMethod::Auto && arguments.has(flag))
            options.method = RateMethod::Flux;
    return options;
}

Command rateCommand() {
    std::vector<Flag> flags = rateFlags();
    flags.push_back({"--crystallites", "N", "The size of the population to predict. Default 10."});
    return studyCommand("rate", "Rates I(λ) and K, and who nucleates first.", flags, prepareRate);
}

} // namespace dimerlab::cli
