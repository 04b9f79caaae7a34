#include "app/cli/method_flags.h"
#include "app/cli/study_command.h"

namespace dimerlab::cli {
namespace {

Study prepareCoexist(const Arguments& arguments) {
    const CoexistenceOptions options = coexistOptionsOf(arguments);
    return [options](const StudyCall& call) -> StudyOutput {
        const CoexistenceResult result = sampleCoexistence(call.parameters, options, call.job,
                                                           call.onProgress<CoexistenceResult>());
        return {toJson(result),
                report(result),
                result.status,
                {{"coexist", ui::coexistencePlot(result)}}};
    };
}

} // namespace

std::vector<Flag> coexistFlags() {
    return {{"--species", "A|B|both", "Default both."},
            {"--runs", "N", "At each of seven values of μ. Default 12."},
            {"--margin", "N", "A run ends when the slab has gained or lost N dimers. Default 150."},
            {"--recipe", "fast|paper",
             "The paper's has α = 0.5 and a box of the lattice's height, and is slower."}};
}

CoexistenceOptions coexistOptionsOf(const Arguments& arguments) {
    CoexistenceOptions options;
    options.species = speciesOf(arguments);
    options.runs = arguments.whole("--runs", 1, 1000000).value_or(options.runs);
    options.margin = arguments.whole("--margin", 20, 3000).value_or(options.margin);
    options.recipe = recipeOf(arguments);
    return options;
}

Command coexistCommand() {
    return studyCommand(
        "coexist", "μ and density at coexistence, and supersaturation, from a half-crystal box.",
        coexistFlags(), prepareCoexist);
}

} // namespace dimerlab::cli
