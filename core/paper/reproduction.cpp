#include "core/paper/reproduction.h"

#include "core/io/files.h"
#include "core/methods/method.h"

#include <algorithm>
#include <mutex>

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
class PaperParts final : public Studies {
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
                        const auto sample = [this, &part, &result](
                                                const Job& job, const OnProgress<double>& onStep) {
                            Result found = std::get<Sampler<Options, Result>>(samplers)(
                                part.parameters, part.options, job,
                                [&](const auto& now) { onStep(now.status.progress); });
                            const std::scoped_lock lock(mutex_);
                            result = std::move(found);
                            return result.status.finished;
                        };
                        // All are opened now, so that a damaged one is reported now and not hours
                        // later.
                        parts_.push_back({part.title, part.cost, sample,
                                          std::make_unique<CheckpointFile>(
                                              folder / (part.name + ".checkpoint"), identity)});
                        parts_.back().state = parts_.back().file->load();
                    });
    }

    std::optional<Bytes> run(std::size_t study, const Job& job,
                             const OnProgress<double>& onStep) override {
        if (!parts_[study].sample(job, onStep))
            return std::nullopt;
        const std::scoped_lock lock(mutex_);
        parts_[study].hasResult = true;
        return Bytes();
    }

    std::optional<std::size_t> next() override {
        return next_ < parts_.size() ? std::optional(next_++) : std::nullopt;
    }

    Bytes load(std::size_t study) override { return std::move(parts_[study].state); }
    void save(std::size_t study, Bytes state) override {
        parts_[study].file->save(std::move(state));
    }

    void finish(std::size_t study, Bytes /*result*/, Bytes state) override {
        Entry& part = parts_[study];
        part.file->save(state);
        part.state = std::move(state);
        part.share = 1;
        ++finished_;
    }

    void noteProgress(std::size_t study, double share) override {
        // A method that stops at a precision revises its guess, also downward.
        parts_[study].share = std::clamp(share, parts_[study].share, 1.0);
        double done = 0;
        double total = 0;
        for (const Entry& part : parts_) {
            done += part.cost * part.share;
            total += part.cost;
        }
        // Finished parts make no step, so the first report tells how much the checkpoints held.
        const double startedAt = startedAt_ ? *startedAt_ : startedAt_.emplace(done / total);
        // Several are in hand, and naming each in turn would flicker.
        const auto first = std::ranges::find_if(parts_.begin(),
                                                parts_.begin() + static_cast<std::ptrdiff_t>(study),
                                                [](const Entry& part) { return part.share < 1; });
        if (onProgress_)
            onProgress_({"part " + std::to_string(first - parts_.begin() + 1) + " of " +
                             std::to_string(parts_.size()) + ", " + first->title,
                         done / total, startedAt});
    }

    bool goOn() override { return true; }

    /// Those that other ranks finished are read from their last states.
    std::optional<Results> results(EngineChoice engine) {
        if (finished_ < parts_.size())
            return std::nullopt;
        for (Entry& part : parts_)
            if (!part.hasResult) {
                MemoryCheckpoints last;
                last.save(std::move(part.state));
                part.sample({*makeThreadExecutor(1), {}, engine, &last}, [](double /*share*/) {});
            }
        return std::move(results_);
    }

private:
    struct Entry {
        std::string title;
        double cost = 0;
        std::function<bool(const Job&, const OnProgress<double>&)> sample;
        std::unique_ptr<CheckpointFile> file;
        Bytes state{};
        double share = 0;
        bool hasResult = false;
    };

    const OnProgress<Progress>& onProgress_;
    Results results_;
    std::mutex mutex_; ///< For the results, since a group's threads all find the same one.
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
                                 const OnProgress<Progress>& onProgress) {
    return reproduce(
        plan, job.engine, [&job](Studies& parts) { runSideBySide(parts, job); }, folder,
        onProgress);
}

std::optional<Results> reproduce(const Plan& plan, EngineChoice engine, const SideBySide& run,
                                 const std::filesystem::path& folder,
                                 const OnProgress<Progress>& onProgress) {
    PaperParts parts(plan, engine, folder, onProgress);
    run(parts);
    return parts.results(engine);
}

} // namespace dimerlab::paper
