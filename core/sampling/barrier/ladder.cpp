#include "core/sampling/barrier/ladder.h"

#include "core/model/favoured_crystal.h"
#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/roaming.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/sampling/verdict.h"

#include <numeric>

namespace dimerlab {
namespace {

constexpr int defaultSizeLimit = 3000;
constexpr double highestOfInterest = 80; // kT
constexpr double largestStepEffort = 1e5;

/// How much the replicas disagree on the rise of F across the window, per √effort.
double noiseOf(const SampledWindow& sampled) {
    std::vector<double> rises;
    for (const Replica& replica : sampled.replicas) {
        const std::vector<double>& counts = replica.tally.counts;
        const auto third = std::ssize(counts) / 3;
        rises.push_back(std::log(std::accumulate(counts.begin(), counts.begin() + third, 1.0) /
                                 std::accumulate(counts.end() - third, counts.end(), 1.0)));
    }
    return spreadOf(rises) * std::sqrt(sampled.effort);
}

/// A rival on a wall leaves the rest of the solution as it was, unless it jams that too.
bool canHoldRivalBack(const Ladder& ladder) {
    if (!ladder.roams() || ladder.windows.empty())
        return false;
    constexpr double jammed = 0.3;
    const Configuration& solution = ladder.windows.front().replicas.front().walker.configuration;
    const auto rivals = std::ranges::count(solution.dimers, other(ladder.species), &Dimer::species);
    return solution.size.density(static_cast<double>(rivals)) < jammed;
}

/// Drops the windows that do not describe a lone nucleus in a solution.
void dropUnsoundWindows(Ladder& ladder) {
    WindowTally all;
    for (const SampledWindow& sampled : ladder.windows)
        all.add(sampled.total());
    constexpr double mostHeldBack = 0.02;
    const double own = all.heldBack[ladder.species];
    const double rival = canHoldRivalBack(ladder) ? 0 : all.heldBack[other(ladder.species)];
    if (own + rival > mostHeldBack * all.insertions) {
        ladder.curve.end = own >= rival ? CurveEnd::NoBarrier : CurveEnd::RivalUnstable;
        ladder.windows.clear();
    }
    const auto wrapped = std::ranges::find_if(
        ladder.windows, [](const SampledWindow& sampled) { return sampled.total().oftenWraps(); });
    if (wrapped != ladder.windows.end()) {
        ladder.curve.end = CurveEnd::Wrapped;
        ladder.windows.erase(wrapped, ladder.windows.end());
    }
}

/// Where no place is special, a larger lattice would only hold more solution to stir.
Parameters withLatticeCapped(Parameters parameters) {
    constexpr int longestSide = 160;
    LatticeSize& size = parameters.size;
    if (parameters.conditions.extensions.changeEquilibrium() &&
        !hasSpecialPlaces(parameters.conditions) && size.sites() > longestSide * longestSide)
        size = {std::min(size.width, longestSide), std::min(size.height, longestSide)};
    return parameters;
}

} // namespace

LadderKind ladderKindFor(const Conditions& conditions, Recipe recipe) {
    return recipe != Recipe::Paper && conditions.extensions.changeEquilibrium()
               ? LadderKind::Roaming
               : LadderKind::Windowed;
}

WindowTally SampledWindow::total() const {
    WindowTally sum;
    for (const Replica& replica : replicas)
        sum.add(replica.tally);
    return sum;
}

double Ladder::effort() const {
    double sum = 0;
    for (const SampledWindow& window : windows)
        sum += window.effort * replicasPerWindow;
    return sum;
}

void Ladder::analyse(const std::stop_token& stop) {
    const CurveEnd end = curve.end;
    if (roams() && !windows.empty()) {
        curve = analyseRoaming(windows.front().replicas, streamKey(steps, "bootstrap"));
        curve.end = end;
        // A rival whose barrier is under about 8 kT has this share of its insertions refused.
        constexpr double noticeable = 1e-5;
        const WindowTally all = windows.front().total();
        curve.rivalHeldBack = all.heldBack[other(species)] > 2 + noticeable * all.insertions;
        return;
    }
    std::vector<WindowCounts> counts;
    for (const SampledWindow& sampled : windows) {
        counts.push_back({sampled.window.firstSize, sampled.window.bias, {}});
        for (const Replica& replica : sampled.replicas)
            counts.back().replicas.push_back(replica.tally.counts);
    }
    curve = analyseWindows(counts, streamKey(steps, "bootstrap"), stop);
    curve.end = end;
}

LadderSampler::LadderSampler(const Parameters& parameters, const BarrierOptions& options,
                             const Job& job)
    : parameters_(withLatticeCapped(parameters)), maxSize_(options.maxSize),
      kind_(ladderKindFor(parameters.conditions, options.recipe)), job_(job),
      sampler_(options.recipe == Recipe::Paper ||
                       parameters.conditions.extensions.changeEquilibrium()
                   ? makeWalledSampler(parameters, job, options.recipe)
                   : makeNucleusSampler(parameters, job)) {}

Ladder LadderSampler::start(Species species) const {
    Ladder ladder;
    ladder.species = species;
    ladder.kind = kind_;
    const Conditions conditions = withEvenMoves(parameters_.conditions);
    const Verdict crystal = verdictOnCrystal(conditions, species);
    const Verdict verdict = verdictWithoutSampling({conditions, parameters_.size}, species);
    if (conditions.extensions.transport.isClosed())
        ladder.curve.end = CurveEnd::ClosedSystem;
    else if (crystal == Verdict::NoBonds)
        ladder.curve.end = CurveEnd::NoBonds;
    else if (whyNoCrystal(conditions, species))
        ladder.curve.end = CurveEnd::NoCrystal;
    else if (verdict == Verdict::Displaced)
        ladder.curve.end = CurveEnd::RivalUnstable;
    else if (verdict == Verdict::NoSolution || wetsSurfaces(conditions, species))
        ladder.curve.end = CurveEnd::NoBarrier;
    else if (crystal == Verdict::TooCold)
        ladder.curve.end = CurveEnd::EmptyBin;
    return ladder;
}

void LadderSampler::step(Ladder& ladder, double progress) const {
    const bool extends = ladder.curve.end == CurveEnd::StillGrowing && !ladder.hasEmptyBin();
    if (ladder.roams())
        stepRoaming(ladder, parameters_, extends, maxSize_.value_or(defaultSizeLimit),
                    keyOf(ladder), job_);
    else if (extends)
        extend(ladder);
    else
        refine(ladder, progress);
    ++ladder.steps;
    dropUnsoundWindows(ladder);
    ladder.analyse(job_.stop);
    if (!ladder.windows.empty())
        decideEnd(ladder);
}

StreamKey LadderSampler::keyOf(const Ladder& ladder) const {
    return streamKey(parameters_.seed, "barrier").child(name(ladder.species)).child(ladder.steps);
}

void LadderSampler::extend(Ladder& ladder) const {
    const int limit = maxSize_.value_or(defaultSizeLimit);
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
            ladder.curve.end = CurveEnd::Wrapped;
            break;
        }
        efforts.push_back(2 * sampler_->relaxationEffort(prepared.window));
        ladder.windows.push_back(std::move(prepared));
    }
    sample(ladder, efforts);
}

/// The error of a sum is least when each window's effort is in proportion to its noise.
void LadderSampler::refine(Ladder& ladder, double progress) const {
    const BarrierCurve& curve = ladder.curve;
    std::vector<double> shares;
    for (const SampledWindow& sampled : ladder.windows)
        shares.push_back(noiseOf(sampled));
    // Eight replicas tell the noise only roughly, so no window is left without effort.
    const double floor = meanOf(shares).value / 2 + 1e-9;
    const int firstMissing = static_cast<int>(curve.freeEnergy.size()) + 1;
    for (std::size_t i = 0; i < shares.size(); ++i) {
        const UmbrellaWindow& window = ladder.windows[i].window;
        shares[i] += floor;
        // Beyond the top a window only shapes the curve, and from 1 kT down it hardly bears on K.
        const int middle = (window.firstSize + window.lastSize()) / 2;
        if (curve.barrier && window.firstSize > curve.criticalSize.value().value &&
            middle < firstMissing)
            shares[i] /= curve.barrier->value - curve.freeEnergy[middle - 1].value > 1 ? 10 : 3;
        if (window.firstSize <= firstMissing && firstMissing <= window.lastSize())
            shares[i] += 4 * floor * static_cast<double>(shares.size());
    }

    // The last step goes only a little further than it must.
    const double growth = std::min(0.25, 1.08 / std::max(progress, 0.5) - 1);
    const double effort = std::min(growth * ladder.effort(), largestStepEffort) / replicasPerWindow;
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    std::vector<int> efforts(shares.size());
    std::ranges::transform(shares, efforts.begin(), [&](double share) {
        return static_cast<int>(std::ceil(effort * share / total));
    });
    sample(ladder, efforts);
}

void LadderSampler::sample(Ladder& ladder, const std::vector<int>& efforts) const {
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

void LadderSampler::decideEnd(Ladder& ladder) const {
    constexpr int mostStepsWithEmptyBin = 16;
    constexpr double clearDrop = 2; // kT
    CurveEnd& end = ladder.curve.end;
    if (ladder.hasEmptyBin()) {
        if (++ladder.stepsWithEmptyBin > mostStepsWithEmptyBin)
            end = CurveEnd::EmptyBin;
        return;
    }
    ladder.stepsWithEmptyBin = 0;
    if (end == CurveEnd::Wrapped)
        return;
    if (maxSize_)
        end = ladder.lastSize() >= *maxSize_ ? CurveEnd::SizeLimit : CurveEnd::StillGrowing;
    else if (end == CurveEnd::PastTheTop
                 ? dropAfterTop(ladder.curve) > clearDrop / 2
                 : dropAfterTop(ladder.curve) > clearDrop &&
                       (!ladder.roams() || growsOnFromLastSize(ladder, parameters_,
                                                               keyOf(ladder).child("grow"), job_)))
        end = CurveEnd::PastTheTop;
    else if (ladder.lastSize() >= defaultSizeLimit ||
             ladder.curve.freeEnergy.back().value > highestOfInterest)
        end = CurveEnd::SizeLimit;
    else
        end = CurveEnd::StillGrowing;
}

} // namespace dimerlab
