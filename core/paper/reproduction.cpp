#include "core/paper/reproduction.h"

#include "core/io/files.h"
#include "core/methods/method.h"
#include "core/sampling/side_by_side.h"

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

/// The parts of a plan, each with its checkpoint.
class PaperParts final : public IndependentCalls {
public:
    PaperParts(const Plan& plan, EngineChoice engine, const std::filesystem::path& folder,
               const OnProgress<Progress>& onProgress)
        : onProgress_(onProgress) {
        forEachPart(plan, results_,
                    [&]<class Options, class Result>(int /*figure*/, const Part<Options>& part,
                                                     Result& result) {
                        auto identity =
                            identityOf("paper", specsOf(part.options), part.parameters, engine);
                        identity.values["part"] = part.name;
                        const auto sample = [&part, &result](const Job& job,
                                                             const OnProgress<double>& onStep) {
                            result = std::get<Sampler<Options, Result>>(samplers)(
                                part.parameters, part.options, job,
                                [&](const auto& now) { onStep(now.status.progress); });
                            return result.status.finished;
                        };
                        // All are opened now, so that a damaged one is reported now and not hours
                        // later.
                        parts_.push_back({part.title, part.cost, sample,
                                          std::make_unique<CheckpointFile>(
                                              folder / (part.name + ".checkpoint"), identity)});
                    });
    }

    std::optional<Bytes> run(std::size_t call, const Job& job,
                             const OnProgress<double>& onStep) override {
        return parts_[call].sample(job, onStep) ? std::optional(Bytes()) : std::nullopt;
    }

    std::optional<std::size_t> next() override {
        return next_ < parts_.size() ? std::optional(next_++) : std::nullopt;
    }

    Bytes load(std::size_t call) override { return parts_[call].file->load(); }
    void save(std::size_t call, Bytes state) override { parts_[call].file->save(std::move(state)); }

    void finish(std::size_t call, Bytes /*result*/, Bytes state) override {
        save(call, std::move(state));
        parts_[call].share = 1;
        ++finished_;
    }

    void noteProgress(std::size_t call, double share) override {
        // A method that stops at a precision revises its guess, also downward.
        parts_[call].share = std::clamp(share, parts_[call].share, 1.0);
        double done = 0;
        double total = 0;
        for (const Entry& part : parts_) {
            done += part.cost * part.share;
            total += part.cost;
        }
        // Finished parts make no step, so the first report tells how much the checkpoints held.
        const double startedAt = startedAt_ ? *startedAt_ : startedAt_.emplace(done / total);
        // Several are in hand, and naming each in turn would flicker.
        const auto first =
            std::ranges::find_if(parts_.begin(), parts_.begin() + static_cast<std::ptrdiff_t>(call),
                                 [](const Entry& part) { return part.share < 1; });
        if (onProgress_)
            onProgress_({"part " + std::to_string(first - parts_.begin() + 1) + " of " +
                             std::to_string(parts_.size()) + ", " + first->title,
                         done / total, startedAt});
    }

    bool goOn() override { return true; }

    void runOneAtATime(Job job) {
        for (std::size_t call = 0; call < parts_.size(); ++call) {
            job.checkpoints = parts_[call].file.get();
            if (!parts_[call].sample(job, [&](double share) { noteProgress(call, share); }))
                return;
            parts_[call].share = 1;
            ++finished_;
        }
    }

    std::optional<Results> results() {
        return finished_ == parts_.size() ? std::optional(std::move(results_)) : std::nullopt;
    }

private:
    struct Entry {
        std::string title;
        double cost = 0;
        std::function<bool(const Job&, const OnProgress<double>&)> sample;
        std::unique_ptr<CheckpointFile> file;
        double share = 0;
    };

    const OnProgress<Progress>& onProgress_;
    Results results_;
    std::vector<Entry> parts_;
    std::size_t next_ = 0;
    std::size_t finished_ = 0;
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
                                 const OnProgress<Progress>& onProgress, PartOrder order) {
    PaperParts parts(plan, job.engine, folder, onProgress);
    if (order == PartOrder::SideBySide)
        runSideBySide(parts, job);
    else
        parts.runOneAtATime(job);
    return parts.results();
}

} // namespace dimerlab::paper
