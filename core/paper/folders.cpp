#include "core/paper/folders.h"

#include "core/io/files.h"
#include "core/model/text.h"

namespace dimerlab::paper {

std::filesystem::path checkpointFolder(const std::filesystem::path& output, const Plan& plan,
                                       EngineChoice engine) {
    return output / "checkpoints" /
           (effortName(plan.effort) + "-seed-" + std::to_string(plan.seed) +
            (engine == EngineChoice::Plain ? "-plain" : ""));
}

void prepareFolder(const std::filesystem::path& folder) {
    std::error_code failure;
    if (create_directories(folder, failure); failure)
        throw std::runtime_error("cannot make the folder " + inQuotes(folder.string()) + ": " +
                                 failure.message());
    const AtomicFile neverCommitted(folder / "probe");
}

std::filesystem::path prepareFolders(const std::filesystem::path& output, const Plan& plan,
                                     EngineChoice engine) {
    std::filesystem::path saved = checkpointFolder(output, plan, engine);
    prepareFolder(output);
    prepareFolder(saved);
    return saved;
}

} // namespace dimerlab::paper
