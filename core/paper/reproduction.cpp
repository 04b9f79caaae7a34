#include "core/paper/reproduction.h"

#include "core/io/checkpoint_file.h"
#include "core/model/parameter_specs.h"

#include <algorithm>

namespace dimerlab::paper {
namespace {

auto methodFor(const SnapshotOptions& /*options*/) {
    return sampleSnapshots;
}
auto methodFor(const BarrierOptions& /*options*/) {
    return sampleBarrier;
}
auto methodFor(const CoexistenceOptions& /*options*/) {
    return sampleCoexistence;
}
auto methodFor(const DensityOptions& /*options*/) {
    return sampleDensity;
}
auto methodFor(const RateOptions& /*options*/) {
    return sampleRate;
}

// The options that efforts vary, so that a checkpoint of a differently sized effort is refused.
// A precision is left out: it decides when a method stops, never its steps.
CheckpointFile::Identity sizeOf(const SnapshotOptions& options) {
    return {{"runs", std::to_string(options.runs)}};
}

CheckpointFile::Identity sizeOf(const BarrierOptions& /*options*/) {
    return {};
}

CheckpointFile::Identity sizeOf(const CoexistenceOptions& options) {
    return {{"runs", std::to_string(options.runs)}};
}

CheckpointFile::Identity sizeOf(const DensityOptions& options) {
    return {{"points", std::to_string(options.mu.size())}};
}

CheckpointFile::Identity sizeOf(const RateOptions& options) {
    const auto text = [](std::optional<int> count) {
        return count ? std::to_string(*count) : "default";
    };
    return {{"rounds", text(options.flux.rounds)},
            {"configs", text(options.flux.configurations)},
            {"max_size", text(options.flux.maxSize)}};
}

template <class Options>
CheckpointFile::Identity identityOfPart(const Part<Options>& part, EngineChoice engine) {
    CheckpointFile::Identity identity = sizeOf(part.options);
    identity["command"] = "paper";
    identity["part"] = part.name;
    identity["engine"] = engine == EngineChoice::Plain ? "plain" : "auto";
    using enum Parameter;
    for (const Parameter parameter : {Size, Temperature, Mu, EpsilonA, EpsilonB, Alpha, Seed})
        identity[std::string(spec(parameter).key)] = valueText(part.parameters, parameter);
    return identity;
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

std::optional<Results> reproduce(const Plan& plan, const Job& job,
                                 const std::filesystem::path& folder,
                                 const OnProgress<Progress>& onProgress) {
    Results results;
    ProgressSum sum;
    // All are opened first, so that a damaged one is reported now and not hours later.
    std::map<std::string, CheckpointFile> checkpoints;
    forEachPart(plan, results, [&](int /*figure*/, const auto& part, auto& /*result*/) {
        checkpoints.try_emplace(part.name, folder / (part.name + ".checkpoint"),
                                identityOfPart(part, job.engine));
        sum.expect(part.cost);
    });

    bool stopped = false;
    forEachPart(plan, results, [&](int /*figure*/, const auto& part, auto& result) {
        if (stopped)
            return;
        Job own = job;
        own.checkpoints = &checkpoints.at(part.name);
        result = methodFor(part.options)(part.parameters, part.options, own, [&](const auto& now) {
            if (onProgress)
                onProgress(sum.within(part.title, part.cost, now.status.progress));
        });
        stopped = !result.status.finished;
        sum.finishPart(part.cost);
    });
    return stopped ? std::nullopt : std::optional(std::move(results));
}

} // namespace dimerlab::paper
