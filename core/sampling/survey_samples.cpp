#include "core/sampling/survey_samples.h"

#include "core/sampling/barrier/roaming.h"
#include "core/sampling/solution.h"

#include <deque>
#include <mutex>

namespace dimerlab {
namespace {

/// The values of the last few parameters.
template <class Value>
class Latest {
public:
    [[nodiscard]] std::shared_ptr<const Value> find(const Parameters& key) const {
        const std::scoped_lock lock(mutex_);
        const auto found = std::ranges::find(entries_, key, &Entry::first);
        return found == entries_.end() ? nullptr : found->second;
    }

    std::shared_ptr<const Value> keep(const Parameters& key, Value value) {
        constexpr std::size_t mostKept = 8;
        const std::scoped_lock lock(mutex_);
        std::erase_if(entries_, [&key](const Entry& entry) { return entry.first == key; });
        if (entries_.size() == mostKept)
            entries_.pop_front();
        return entries_.emplace_back(key, std::make_shared<const Value>(std::move(value))).second;
    }

private:
    using Entry = std::pair<Parameters, std::shared_ptr<const Value>>;

    mutable std::mutex mutex_;
    std::deque<Entry> entries_;
};

struct Ascent {
    Ladder ladder;
    std::vector<RoughCurve> bySteps;

    void noteCurve() { bySteps.push_back({ladder.curve, ladder.lastSize(), ladder.steps}); }
};

} // namespace

PerSpecies<Solute> roughSolution(const Parameters& parameters, const std::stop_token& stop) {
    static Latest<PerSpecies<Solute>> latest;
    if (const auto known = latest.find(parameters))
        return *known;
    SampledSolution solution{loneWalker(parameters), {}, 0};
    solution.stir(parameters.conditions, streamKey(parameters.seed, "survey"), stop);
    return *latest.keep(parameters, meanSolutes({solution}));
}

RoughCurve roughCurveAfter(int steps, const Parameters& parameters, Species species,
                           const std::stop_token& stop) {
    static PerSpecies<Latest<Ascent>> latest;
    const std::shared_ptr<const Ascent> known = latest[species].find(parameters);
    if (known && steps < std::ssize(known->bySteps))
        return known->bySteps[steps];

    // Under MPI the ranks survey alone, and need not agree on when.
    SerialExecutor executor;
    const Job job{executor, stop};
    const LadderSampler sampler(parameters, {}, job);
    Ascent ascent = known ? *known : Ascent{sampler.start(species), {}};
    if (!known)
        ascent.noteCurve();
    while (ascent.ladder.steps < steps) {
        sampler.step(ascent.ladder);
        ascent.noteCurve();
    }
    return latest[species].keep(parameters, std::move(ascent))->bySteps.back();
}

} // namespace dimerlab
