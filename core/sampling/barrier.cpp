#include "core/sampling/barrier.h"

#include "core/model/favoured_crystal.h"
#include "core/model/parameter_specs.h"
#include "core/sampling/barrier_curve.h"
#include "core/sampling/placement_average.h"
#include "core/sampling/umbrella_window.h"

#include <numeric>

namespace dimerlab {
namespace {

/// Independent walkers in each window. Their spread is the error.
constexpr int replicasPerWindow = 8;

struct Replica {
    Walker walker;
    WindowTally tally;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(walker, tally);
    }
};

struct SampledWindow {
    UmbrellaWindow window;
    std::vector<Replica> replicas; ///< Empty if no nucleus of these sizes fits the lattice.
    double effort = 0;             ///< Of each replica.

    [[nodiscard]] WindowTally total() const {
        WindowTally sum;
        for (const Replica& replica : replicas)
            sum.add(replica.tally);
        return sum;
    }

    /// How much the replicas disagree on the rise of F across the window, per √effort.
    [[nodiscard]] double noise() const {
        std::vector<double> rises;
        for (const Replica& replica : replicas) {
            const std::vector<double>& counts = replica.tally.counts;
            const auto third = std::ssize(counts) / 3;
            rises.push_back(std::log(std::accumulate(counts.begin(), counts.begin() + third, 1.0) /
                                     std::accumulate(counts.end() - third, counts.end(), 1.0)));
        }
        return spreadOf(rises) * std::sqrt(effort);
    }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(window, replicas, effort);
    }
};

/// One species' windows.
struct Ladder {
    Species species = Species::A;
    std::vector<SampledWindow> windows;
    CurveEnd end = CurveEnd::StillGrowing;
    int steps = 0;
    int stepsWithEmptyBin = 0;

    [[nodiscard]] int lastSize() const {
        return windows.empty() ? 0 : windows.back().window.lastSize();
    }

    [[nodiscard]] double effort() const {
        double sum = 0;
        for (const SampledWindow& window : windows)
            sum += window.effort * replicasPerWindow;
        return sum;
    }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(species, windows, end, steps, stepsWithEmptyBin);
    }
};

class BarrierMethod {
public:
    using State = std::vector<Ladder>;

    BarrierMethod(const Parameters& parameters, const BarrierOptions& options, const Job& job)
        : parameters_(parameters), options_(options), job_(job),
          sampler_(options.recipe == Recipe::Paper ||
                           parameters.conditions.extensions.changeEquilibrium()
                       ? makeWalledSampler(parameters, job, options.recipe)
                       : makeNucleusSampler(parameters, job)) {}

    [[nodiscard]] State start() const {
        State state;
        for (const Species species : options_.species) {
            state.emplace_back().species = species;
            if (parameters_.conditions.extensions.transport.isClosed())
                state.back().end = CurveEnd::ClosedSystem;
            else if (!formsClusters(parameters_.conditions, species))
                state.back().end = CurveEnd::NoBonds;
            else if (whyNoCrystal(parameters_.conditions, species))
                state.back().end = CurveEnd::NoCrystal;
        }
        return state;
    }

    void step(State& state) const {
        // Every curve reaches its top before any is refined, so that a rough picture comes first.
        const bool anyGrowing = std::ranges::count(state, CurveEnd::StillGrowing, &Ladder::end) > 0;
        for (Ladder& ladder : state) {
            const BarrierCurve curve = analyse(ladder);
            if (progressOf(ladder, curve) >= 1 ||
                (anyGrowing && ladder.end != CurveEnd::StillGrowing))
                continue;
            const bool hasEmptyBin = std::ssize(curve.freeEnergy) < ladder.lastSize();
            if (ladder.end == CurveEnd::StillGrowing && !hasEmptyBin)
                extend(ladder);
            else
                refine(ladder, curve);
            ++ladder.steps;
            decideEnd(ladder);
        }
    }

    [[nodiscard]] BarrierResult result(const State& state) const {
        BarrierResult result;
        result.status.progress = 1;
        for (const Ladder& ladder : state) {
            const BarrierCurve curve = analyse(ladder);
            result.status.progress = std::min(result.status.progress, progressOf(ladder, curve));
            if (const std::string note = explainEnd(curve, ladder.species); !note.empty())
                result.status.notes.push_back(noteOn(ladder.species, note));
            if (isOutOfEffort(ladder))
                result.status.notes.push_back(noteOn(
                    ladder.species, "sampling is too slow here to reach the precision asked for."));
            result.curves[ladder.species] = curve;
        }
        result.status.finished = result.status.progress >= 1;
        return result;
    }

private:
    static constexpr int defaultSizeLimit = 1000;
    static constexpr double highestOfInterest = 80; // kT
    static constexpr double largestStepEffort = 2e5;

    [[nodiscard]] StreamKey keyOf(const Ladder& ladder) const {
        return streamKey(parameters_.seed, "barrier")
            .child(name(ladder.species))
            .child(ladder.steps);
    }

    [[nodiscard]] BarrierCurve analyse(const Ladder& ladder) const {
        std::vector<WindowCounts> counts;
        for (const SampledWindow& sampled : ladder.windows) {
            counts.push_back({sampled.window.firstSize, sampled.window.bias, {}});
            for (const Replica& replica : sampled.replicas)
                counts.back().replicas.push_back(replica.tally.counts);
        }
        BarrierCurve curve = analyseWindows(counts, keyOf(ladder).child("bootstrap"));
        curve.end = ladder.end;
        return curve;
    }

    [[nodiscard]] bool isOutOfEffort(const Ladder& ladder) const {
        return options_.precision > 0 && ladder.effort() > 500 * largestStepEffort;
    }

    [[nodiscard]] double progressOf(const Ladder& ladder, const BarrierCurve& curve) const {
        if (isOutOfEffort(ladder))
            return 1;
        if (ladder.end == CurveEnd::StillGrowing)
            return 0;
        if (ladder.end == CurveEnd::EmptyBin || ladder.windows.empty())
            return 1;
        if (std::ssize(curve.freeEnergy) < ladder.lastSize())
            return 0;
        if (curve.barrier)
            return progressToward(options_.precision, curve.barrier->errorOrInfinity());
        if (ladder.end == CurveEnd::PastTheTop)
            return 0; // The drop is not yet clear of the noise.
        // Without a top, the precision counts for each 20 kT that the curve climbs.
        const Estimate& last = curve.freeEnergy.back();
        return progressToward(options_.precision * std::max(1.0, last.value / 20),
                              last.errorOrInfinity());
    }

    void extend(Ladder& ladder) const {
        const int limit = options_.maxSize.value_or(defaultSizeLimit);
        const std::size_t wanted = 2 + ladder.windows.size() / 8;
        std::vector<UmbrellaWindow> added;
        for (int last = ladder.lastSize(); added.size() < wanted && last < limit;) {
            UmbrellaWindow& window = added.emplace_back(sampler_->nextWindow(ladder.species, last));
            last = std::min(window.lastSize(), limit);
            window.bias.resize(last - window.firstSize + 1);
        }

        const StreamKey key = keyOf(ladder).child("prepare");
        std::vector<int> efforts(ladder.windows.size());
        for (SampledWindow& prepared : runTasks(job_, added.size(), [&](std::size_t i) {
                 SampledWindow sampled{added[i], {}, 0};
                 if (const auto walker = sampler_->prepare(sampled.window, key.child(i)))
                     sampled.replicas.assign(replicasPerWindow, {*walker, {}});
                 return sampled;
             })) {
            if (prepared.replicas.empty()) {
                ladder.end = CurveEnd::Wrapped;
                break;
            }
            efforts.push_back(2 * sampler_->relaxationEffort(prepared.window));
            ladder.windows.push_back(std::move(prepared));
        }
        sample(ladder, efforts);
    }

    /// The error of a sum is least when each window's effort is in proportion to its noise.
    void refine(Ladder& ladder, const BarrierCurve& curve) const {
        std::vector<double> shares;
        for (const SampledWindow& sampled : ladder.windows)
            shares.push_back(sampled.noise());
        // Eight replicas tell the noise only roughly, so no window is left without effort.
        const double floor = meanOf(shares).value / 2 + 1e-9;
        const int firstMissing = static_cast<int>(curve.freeEnergy.size()) + 1;
        for (std::size_t i = 0; i < shares.size(); ++i) {
            const UmbrellaWindow& window = ladder.windows[i].window;
            shares[i] += floor;
            if (curve.criticalSize && window.firstSize > curve.criticalSize->value)
                shares[i] /= 3; // Beyond the top, a window only shapes the curve.
            if (window.firstSize <= firstMissing && firstMissing <= window.lastSize())
                shares[i] += 4 * floor * static_cast<double>(shares.size());
        }

        const double effort = std::min(ladder.effort() / 2, largestStepEffort) / replicasPerWindow;
        const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
        std::vector<int> efforts(shares.size());
        std::ranges::transform(shares, efforts.begin(), [&](double share) {
            return static_cast<int>(std::ceil(effort * share / total));
        });
        sample(ladder, efforts);
    }

    void sample(Ladder& ladder, const std::vector<int>& efforts) const {
        const StreamKey key = keyOf(ladder).child("sample");
        auto replicas = runTasks(job_, efforts.size() * replicasPerWindow, [&](std::size_t task) {
            const SampledWindow& sampled = ladder.windows[task / replicasPerWindow];
            Replica replica = sampled.replicas[task % replicasPerWindow];
            // New replicas are copies of one walker, and must first go their own ways.
            if (sampled.effort == 0)
                sampler_->sample(sampled.window, replica.walker,
                                 sampler_->relaxationEffort(sampled.window),
                                 key.child(task).child("part"));
            if (const int effort = efforts[task / replicasPerWindow]; effort > 0)
                replica.tally.add(
                    sampler_->sample(sampled.window, replica.walker, effort, key.child(task)));
            return replica;
        });
        for (std::size_t task = 0; task < replicas.size(); ++task)
            ladder.windows[task / replicasPerWindow].replicas[task % replicasPerWindow] =
                std::move(replicas[task]);
        for (std::size_t i = 0; i < efforts.size(); ++i)
            ladder.windows[i].effort += efforts[i];
    }

    /// Drops the windows that do not describe a lone nucleus in a solution.
    static void dropUnsoundWindows(Ladder& ladder) {
        WindowTally all;
        for (const SampledWindow& sampled : ladder.windows)
            all.add(sampled.total());
        constexpr double mostHeldBack = 0.02;
        const double own = all.heldBack[ladder.species];
        const double rival = all.heldBack[other(ladder.species)];
        if (own + rival > mostHeldBack * all.insertions) {
            ladder.end = own >= rival ? CurveEnd::NoBarrier : CurveEnd::RivalUnstable;
            ladder.windows.clear();
        }
        const auto wrapped = std::ranges::find_if(ladder.windows, [](const SampledWindow& sampled) {
            return sampled.total().oftenWraps();
        });
        if (wrapped != ladder.windows.end()) {
            ladder.end = CurveEnd::Wrapped;
            ladder.windows.erase(wrapped, ladder.windows.end());
        }
    }

    void decideEnd(Ladder& ladder) const {
        dropUnsoundWindows(ladder);
        if (ladder.windows.empty())
            return;
        const BarrierCurve curve = analyse(ladder);
        constexpr int mostStepsWithEmptyBin = 12;
        constexpr double clearDrop = 2; // kT
        if (std::ssize(curve.freeEnergy) < ladder.lastSize()) {
            if (++ladder.stepsWithEmptyBin > mostStepsWithEmptyBin)
                ladder.end = CurveEnd::EmptyBin;
            return;
        }
        ladder.stepsWithEmptyBin = 0;
        if (ladder.end == CurveEnd::Wrapped)
            return;
        if (options_.maxSize)
            ladder.end = ladder.lastSize() >= *options_.maxSize ? CurveEnd::SizeLimit
                                                                : CurveEnd::StillGrowing;
        else if (dropAfterTop(curve) >
                 (ladder.end == CurveEnd::PastTheTop ? clearDrop / 2 : clearDrop))
            ladder.end = CurveEnd::PastTheTop;
        else if (ladder.lastSize() >= defaultSizeLimit ||
                 curve.freeEnergy.back().value > highestOfInterest)
            ladder.end = CurveEnd::SizeLimit;
        else
            ladder.end = CurveEnd::StillGrowing;
    }

    const Parameters& parameters_;
    const BarrierOptions& options_;
    const Job& job_;
    std::unique_ptr<WindowSampler> sampler_;
};

} // namespace

BarrierResult sampleBarrier(const Parameters& parameters, const BarrierOptions& options,
                            const Job& job, const OnProgress<BarrierResult>& onProgress) {
    validate(parameters);
    const Extensions& extensions = parameters.conditions.extensions;
    if (extensions.impurities.are(ImpurityMotion::Static) && !extensions.transport.isClosed())
        return runSteps(PlacementAverage<BarrierMethod>(parameters, options, job), job, onProgress);
    return runSteps(BarrierMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
