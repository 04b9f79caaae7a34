#include "core/sampling/barrier/roaming.h"

#include "core/dynamics/surroundings.h"
#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/tagged_nucleus.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"

#include <cmath>

namespace dimerlab {
namespace {

constexpr int firstRange = 20;

/// In units of effort: about what a walk from size 1 to this size and back takes.
int roundTripEffort(int size) {
    return 8 + size * size / 24;
}

/// F(λ + 1) − F(λ) = ln(rate down at λ + 1 / rate up at λ), as far as both were seen.
FreeEnergyCurve curveOfSteps(const std::vector<SizeTally>& sizes) {
    FreeEnergyCurve curve;
    if (!sizes.empty() && sizes.front().time > 0)
        curve.push_back(0);
    for (std::size_t i = 1; i < sizes.size() && sizes[i - 1].up > 0 && sizes[i].down > 0; ++i)
        curve.push_back(curve.back() + std::log(sizes[i].down / sizes[i].time) -
                        std::log(sizes[i - 1].up / sizes[i - 1].time));
    return curve;
}

/// F up to a size. Where the samples end, it goes on with the slope of their last third.
FreeEnergyCurve extrapolatedCurve(const SampledWindow& sampled, int lastSize) {
    FreeEnergyCurve curve = curveOfSteps(sampled.total().bySize);
    const std::vector<double>& bias = sampled.window.bias;
    if (curve.empty())
        curve.push_back(0);
    // A size that was missed gets a stronger push than it had.
    for (std::size_t i = curve.size(); i < bias.size(); ++i)
        curve.push_back(curve.back() + bias[i - 1] - bias[i] + 1 / static_cast<double>(i));
    const std::size_t span = curve.size() / 3;
    const double slope =
        span == 0 ? 0 : (curve.back() - curve[curve.size() - 1 - span]) / static_cast<double>(span);
    // The slope of a classical barrier falls as one over √λ, and the drive is seldom large.
    for (const auto known = static_cast<double>(curve.size()); std::ssize(curve) < lastSize;)
        curve.push_back(curve.back() + slope - 0.5 / std::sqrt(known * 5 / 6) +
                        0.5 / std::sqrt(curve.size()));
    curve.resize(lastSize);
    return curve;
}

/// Small nuclei get more of the time, since they alone can change places. Those past the top only
/// shape the curve, and get less.
std::vector<double> roamingBias(const FreeEnergyCurve& curve) {
    const auto top = static_cast<double>(std::ranges::max_element(curve) - curve.begin() + 1);
    std::vector<double> bias;
    for (const double energy : curve) {
        const auto size = static_cast<double>(bias.size() + 1);
        bias.push_back(-energy + 0.5 * std::log(size) + std::log(std::clamp(size / top, 1.0, 2.0)));
    }
    return bias;
}

/// Goes on past `effort` until the nucleus has dissolved again. The tallies are then those of whole
/// excursions, whose ratios have no bias from where a walker started, however few they are.
void roamFor(int effort, const Conditions& conditions, const UmbrellaWindow& window,
             Replica& replica, StreamKey key, const std::stop_token& stop) {
    TaggedNucleus tagged(conditions, window, replica.walker, stop);
    RandomStream random(key);
    WindowTally tally{
        .counts = {}, .heldBack = {}, .bySize = std::vector<SizeTally>(window.bias.size())};
    const int sites = tagged.solution().size().sites();
    tagged.stirSolution((replica.tally.insertions == 0 ? 12 : 1) * sites, random, tally);
    std::vector<SizeTally> traffic(window.bias.size());
    // A place that binds far better than those seen so far can trap a nucleus. The run is then cut
    // off, and the next bias allows for that place.
    const int longest = effort + 30 * roundTripEffort(window.lastSize());
    for (int unit = 0; unit < effort || (tagged.size() > 2 && unit < longest); ++unit) {
        tagged.sweep(random, traffic, tally);
        if (unit % 16 == 0) {
            SizeTally& atSize = tally.bySize[tagged.size() - 1];
            ++atSize.shapeChecks;
            atSize.wrapped += tagged.spansLattice() ? 1 : 0;
        }
    }
    for (int size = 1; size <= window.lastSize(); ++size)
        tally.bySize[size - 1].add(tagged.unbiased(traffic[size - 1], size));
    replica.tally.add(tally);
    replica.walker = tagged.walker();
}

/// The last size before nuclei often reach round the lattice.
int lastUnwrapped(const std::vector<SizeTally>& sizes) {
    for (std::size_t last = 0; last < sizes.size(); ++last) {
        SizeTally near;
        for (std::size_t i = last - last / 8; i <= last; ++i)
            near.add(sizes[i]);
        if (near.wrapped > 2 + 0.01 * near.shapeChecks)
            return static_cast<int>(last - last / 16);
    }
    return static_cast<int>(sizes.size());
}

/// Beyond this a nucleus all but fills the lattice, even if walls keep it from wrapping.
int largestThatFits(const Parameters& parameters) {
    const LatticeSize size = parameters.size;
    return (size.sites() - wallRegion(parameters.conditions.extensions.walls, size).count()) / 3;
}

Walker cutToOneDimer(Walker walker) {
    walker.nucleus.resize(std::min<std::size_t>(1, walker.nucleus.size()));
    walker.upright.resize(1 - walker.nucleus.size());
    return walker;
}

void shorten(SampledWindow& sampled, int lastSize) {
    sampled.window.bias.resize(lastSize);
    for (Replica& replica : sampled.replicas) {
        replica.tally.bySize.resize(lastSize);
        if (std::ssize(replica.walker.dimersOfNucleus(Species::A)) > lastSize)
            replica.walker = cutToOneDimer(replica.walker);
    }
}

SampledWindow firstRoamingWindow(const Parameters& parameters, Species species, Walker walker,
                                 int lastSize, StreamKey key, const std::stop_token& stop) {
    SampledWindow sampled{{species, 1, {0}}, {}, 0};
    TaggedNucleus tagged(parameters.conditions, sampled.window, walker, stop);
    RandomStream random(key);
    WindowTally unused;
    tagged.stirSolution(30 * parameters.size.sites(), random, unused);
    walker = tagged.walker();
    sampled.window.bias.resize(lastSize);
    flattenBias(parameters.conditions, sampled.window, walker, roundTripEffort(lastSize),
                key.child("bias"), stop);
    sampled.replicas.assign(replicasPerWindow, {cutToOneDimer(walker), {}});
    return sampled;
}

} // namespace

Walker loneWalker(const Parameters& parameters) {
    const LatticeSize size = parameters.size;
    Walker walker{Surroundings(parameters.conditions, size)
                      .conformed({{size, {}}, streamKey(parameters.seed, "placement"), 0}),
                  {}};
    const Lattice lattice(walker.configuration, parameters.conditions.extensions.walls);
    for (int site = 0; site < size.sites() && walker.nucleus.empty(); ++site)
        if (lattice.fits({size.site(site)}))
            walker.nucleus.push_back(size.site(site));
    return walker;
}

BarrierCurve analyseRoaming(const std::vector<Replica>& replicas, StreamKey key) {
    WindowTally all;
    for (const Replica& replica : replicas)
        all.add(replica.tally);
    RandomStream random(key);
    std::vector<FreeEnergyCurve> resampled(resampledCurves);
    for (FreeEnergyCurve& curve : resampled) {
        WindowTally drawn;
        // Drawing one fewer than there are makes the spread an unbiased standard error.
        for (std::size_t draw = 1; draw < replicas.size(); ++draw)
            drawn.add(replicas[random.below(static_cast<int>(replicas.size()))].tally);
        curve = curveOfSteps(drawn.bySize);
    }
    return analyseCurves(curveOfSteps(all.bySize), std::move(resampled));
}

void stepRoaming(Ladder& ladder, const Parameters& parameters, bool extends, int limit,
                 StreamKey key, const Job& job) {
    const int room = largestThatFits(parameters);
    limit = std::min(limit, room);
    if (ladder.windows.empty()) {
        const Walker lone = loneWalker(parameters);
        if (lone.nucleus.empty() || limit < 2) {
            ladder.curve.end = CurveEnd::Wrapped;
            return;
        }
        ladder.windows = runTasks(job, 1, [&](std::size_t /*task*/) {
            return firstRoamingWindow(parameters, ladder.species, lone, std::min(firstRange, limit),
                                      key.child("prepare"), job.stop);
        });
    } else {
        SampledWindow& sampled = ladder.windows.front();
        const int last = ladder.lastSize();
        FreeEnergyCurve expected =
            extrapolatedCurve(sampled, extends ? std::min(last + last / 2, limit) : last);
        // A longer range slows every excursion, so it ends soon after the expected drop.
        constexpr double enough = 2.4; // kT
        const double top = std::ranges::max(expected);
        while (std::ssize(expected) > last + last / 8 &&
               expected[expected.size() - 2] < top - enough && expected[last - 1] > top - enough)
            expected.pop_back();
        sampled.window.bias = roamingBias(expected);
        // No step up was allowed from the old last size, so its tally would understate that rate.
        for (Replica& replica : sampled.replicas)
            if (ladder.lastSize() > last)
                replica.tally.bySize.back() = {};
    }

    SampledWindow& sampled = ladder.windows.front();
    constexpr double largestEffort = 12000;
    const int trip = roundTripEffort(ladder.lastSize());
    const int effort =
        std::max(trip, extends ? 0 : static_cast<int>(std::min(sampled.effort / 4, largestEffort)));
    sampled.replicas = runTasks(job, sampled.replicas.size(), [&](std::size_t index) {
        Replica replica = sampled.replicas[index];
        roamFor(effort, parameters.conditions, sampled.window, replica, key.child(index), job.stop);
        return replica;
    });
    sampled.effort += effort;

    const int sound = lastUnwrapped(sampled.total().bySize);
    if (sound < ladder.lastSize() || sound == room)
        ladder.curve.end = CurveEnd::Wrapped;
    if (sound < 2)
        ladder.windows.clear();
    else
        shorten(sampled, sound);
}

bool growsOnFromLastSize(const Ladder& ladder, const Parameters& parameters, StreamKey key,
                         const Job& job) {
    if (!hasSpecialPlaces(parameters.conditions))
        return true;
    const Walls& walls = parameters.conditions.extensions.walls;
    const int last = ladder.lastSize();
    const int pore = walls.shape == WallShape::Pore ? walls.poreWidth * walls.poreDepth / 2 : 0;
    // A pore can have a second top at its mouth, too low for the trial below to notice and yet the
    // slower of the two. It comes before the cap on the pore is a half disc, so the range must
    // reach that far, unless the pore is much wider than the nucleus.
    const int cap = walls.poreWidth * walls.poreWidth / 4;
    if (pore > 0 && 2 * cap < 3 * last && last < pore + cap + 10)
        return false;
    const int grown = std::min(std::max(2 * last, last + 100) + pore, largestThatFits(parameters));
    // Below the last size the bias pushes up, and above it there is none.
    UmbrellaWindow window = ladder.windows.front().window;
    for (std::size_t i = 0; i < window.bias.size(); ++i)
        window.bias[i] -= 4.0 * static_cast<double>(i) / last;
    window.bias.resize(std::max(grown, last), window.bias.back());

    constexpr int trials = 4;
    const auto grew = runTasks(job, trials, [&](std::size_t index) {
        TaggedNucleus tagged(parameters.conditions, window,
                             ladder.windows.front().replicas[index].walker, job.stop);
        RandomStream random(key.child(index));
        std::vector<SizeTally> traffic(window.bias.size());
        WindowTally unused;
        // One that gets no further in the time of a round trip has met another top.
        const int trip = roundTripEffort(last);
        int furthest = last - 1;
        for (int left = 8 * trip; left > 0; --left) {
            tagged.sweep(random, traffic, unused);
            if (tagged.size() >= grown)
                return 1;
            if (tagged.size() > furthest + 2 || (furthest < last && tagged.size() >= last)) {
                furthest = tagged.size();
                left = trip;
            }
        }
        return 0;
    });
    return 2 * std::ranges::count(grew, 1) > trials;
}

std::vector<Walker> drawRoamingNuclei(const Conditions& conditions, const Ladder& ladder,
                                      const std::vector<double>& chances, double spacing,
                                      StreamKey key, const std::stop_token& stop) {
    // Small sizes are sampled more often than `chances` asks, so that the nucleus can dissolve and
    // change its place. Only the share `kept` of the time at each size counts toward a draw.
    const auto likeliest = std::ranges::max_element(chances);
    std::vector<double> kept;
    UmbrellaWindow window{ladder.species, 1, {}};
    for (auto chance = chances.begin(); chance != chances.end(); ++chance) {
        const double share = std::max(*chance / *likeliest, chance < likeliest ? 0.7 : 0.02);
        kept.push_back(*chance / *likeliest / share);
        window.bias.push_back(-ladder.curve.freeEnergy.at(window.bias.size()).value -
                              std::log(share));
    }
    const SampledWindow& sampled = ladder.windows.front();
    const SizeTally atTop = sampled.total().bySize.at(likeliest - chances.begin());
    const double movesPerTime = (atTop.up + atTop.down) / atTop.time;
    const double tick = 128 / movesPerTime;

    RandomStream random(key);
    const Walker& start = sampled.replicas[random.below(replicasPerWindow)].walker;
    TaggedNucleus tagged(conditions, window, cutToOneDimer(start), stop);
    const int sites = tagged.solution().size().sites();
    WindowTally unused;
    tagged.stirSolution(8 * sites, random, unused);
    std::vector<Walker> drawn;
    constexpr int most = 12;
    const int longest = 400 * roundTripEffort(window.lastSize());
    double untilDraw = spacing * random.uniform();
    for (int unit = 0;
         (drawn.empty() || tagged.size() > 2) && std::ssize(drawn) < most && unit < longest;
         ++unit) {
        tagged.moveRimFor(tick, random);
        tagged.stirAtRim(32, random);
        tagged.stirSolution(16, random, unused);
        if ((untilDraw -= 128 * kept[tagged.size() - 1]) > 0)
            continue;
        untilDraw += spacing;
        tagged.stirSolution(sites, random, unused);
        drawn.push_back(tagged.walker());
    }
    return drawn;
}

} // namespace dimerlab
