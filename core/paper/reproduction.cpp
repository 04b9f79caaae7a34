#include "core/paper/reproduction.h"

#include "core/io/files.h"
#include "core/methods/method.h"

#include <algorithm>

namespace dimerlab::paper {
namespace {

template <class Options, class Result>
using Sampler = Result (*)(const Parameters&, const Options&, const Job&,
                           const OnProgress<Result>&);
constexpr std::tuple samplers{&sampleSnapshots, &sampleBarrier, &sampleCoexistence, &sampleDensity,
                              &sampleRate};

template <class Options>
std::vector<OptionSpec> specsOf(const Options& options) {
    return describeOptions(options);
}
std::vector<OptionSpec> specsOf(const SnapshotOptions& options) {
    return {{.key = "runs", .help = "", .value = std::to_string(options.runs)}};
}
std::vector<OptionSpec> specsOf(const DensityOptions& options) {
    return {{.key = "points", .help = "", .value = std::to_string(options.mu.size())}};
}

/// Adds up the parts' progress by their costs.
class ProgressSum {
public:
    void expect(double cost) {
        total_ += cost;
        ++parts_;
    }

    void finishPart(double cost) {
        done_ += cost;
        ++partsDone_;
    }

    Progress within(const std::string& title, double cost, double progress) {
        // A method that stops at a precision revises its guess, also downward.
        share_ = std::max(share_, (done_ + cost * std::min(1.0, progress)) / total_);
        // Finished parts make no step, so the first report tells how much the checkpoints held.
        const double startedAt = startedAt_ ? *startedAt_ : startedAt_.emplace(share_);
        return {"part " + std::to_string(partsDone_ + 1) + " of " + std::to_string(parts_) + ", " +
                    title,
                share_, startedAt};
    }

private:
    int parts_ = 0;
    int partsDone_ = 0;
    double total_ = 0;
    double done_ = 0;
    double share_ = 0;
    std::optional<double> startedAt_;
};

} // namespace

std::filesystem::path checkpointFolder(const std::filesystem::path& output, const Plan& plan,
                                       EngineChoice engine) {
    return output / "checkpoints" /
           (effortName(plan.effort) + "-seed-" + std::to_string(plan.seed) +
            (engine == EngineChoice::Plain ? "-plain" : ""));
}

std::filesystem::path prepareFolders(const std::filesystem::path& output, const Plan& plan,
                                     EngineChoice engine) {
    std::filesystem::path saved = checkpointFolder(output, plan, engine);
    prepareFolder(output);
    prepareFolder(saved);
    return saved;
}

std::optional<Results> reproduce(const Plan& plan, const Job& job,
                                 const std::filesystem::path& folder,
                                 const OnProgress<Progress>& onProgress) {
    Results results;
    ProgressSum sum;
    // All are opened first, so that a damaged one is reported now and not hours later.
    std::map<std::string, CheckpointFile> checkpoints;
    forEachPart(plan, results, [&](int /*figure*/, const auto& part, auto& /*result*/) {
        auto identity = identityOf("paper", specsOf(part.options), part.parameters, job.engine);
        identity.values["part"] = part.name;
        checkpoints.try_emplace(part.name, folder / (part.name + ".checkpoint"), identity);
        sum.expect(part.cost);
    });

    bool stopped = false;
    forEachPart(plan, results,
                [&]<class Options, class Result>(int /*figure*/, const Part<Options>& part,
                                                 Result& result) {
                    if (stopped)
                        return;
                    Job own = job;
                    own.checkpoints = &checkpoints.at(part.name);
                    const auto sample = std::get<Sampler<Options, Result>>(samplers);
                    result = sample(part.parameters, part.options, own, [&](const auto& now) {
                        if (onProgress)
                            onProgress(sum.within(part.title, part.cost, now.status.progress));
                    });
                    stopped = !result.status.finished;
                    sum.finishPart(part.cost);
                });
    return stopped ? std::nullopt : std::optional(std::move(results));
}

} // namespace dimerlab::paper
