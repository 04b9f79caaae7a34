#pragma once

// What a lesson's words say of the lattice, where a criterion cannot say it.

#include "core/run/replay.h"

namespace dimerlab::test::sight {

inline LatticeFrame frameOf(const RecordedRun& run) {
    return {run.engine().state().configuration, run.parameters().conditions};
}

/// With red's depletion zone, as the window and figures shade it.
inline LatticeFrame shadedFrameOf(const RecordedRun& run) {
    const double now = run.parameters().size.timeAt(run.moves());
    Replay replay(run.record(), 0, now, {}, Species::A);
    replay.goTo(now);
    return replay.moment().lattice;
}

inline bool isSolid(const SiteCover& cover, Species species) {
    return cover.hasDimer() && !cover.inSmallCluster() && cover.species() == species;
}

inline bool touchesSolid(const LatticeFrame& frame, Site site, Species species) {
    return std::ranges::any_of(
        std::array<Offset, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}},
        [&](Offset side) { return isSolid(frame.at(frame.size.shifted(site, side)), species); });
}

/// The mean of a value over the sites that are picked, or 0 without any.
double meanOver(const LatticeFrame& frame, const auto& isPicked, const auto& valueAt) {
    double sum = 0;
    int sites = 0;
    for (int index = 0; index < frame.size.sites(); ++index)
        if (const Site site = frame.size.site(index); isPicked(site)) {
            sum += static_cast<double>(valueAt(site));
            ++sites;
        }
    return sum / std::max(1, sites);
}

inline double meanShade(const LatticeFrame& frame, const auto& isPicked) {
    return meanOver(
        frame,
        [&](Site site) {
            return isPicked(site) && frame.at(site).ground() <= Ground::MostDepleted &&
                   !isSolid(frame.at(site), Species::A);
        },
        [&](Site site) { return static_cast<int>(frame.at(site).ground()); });
}

inline double fromTheMiddle(LatticeSize size, Site site) {
    return std::hypot(site.x - size.width / 2, site.y - size.height / 2);
}

inline bool zoneSurroundsTheMiddle(const RecordedRun& run) {
    const LatticeFrame frame = shadedFrameOf(run);
    return meanShade(frame, [&](Site site) { return fromTheMiddle(frame.size, site) < 16; }) > 1;
}

inline bool farSideIsPoorest(const RecordedRun& run) {
    const LatticeFrame frame = shadedFrameOf(run);
    const auto isInFirstHalf = [&](Site site) { return 2 * site.y < frame.size.height; };
    const bool fedThere = meanOver(frame, isInFirstHalf, [&](Site site) {
                              return frame.at(site).ground() == Ground::Reservoir;
                          }) > 0;
    return meanShade(frame, [&](Site site) { return isInFirstHalf(site) != fedThere; }) >
           meanShade(frame, [&](Site site) { return isInFirstHalf(site) == fedThere; });
}

inline bool aCrystalLiesInTheReservoir(const RecordedRun& run) {
    const LatticeFrame frame = frameOf(run);
    return std::ranges::any_of(frame.nuclei, [&](const Nucleus& one) {
        return one.size >= Nucleus::crystalliteSize &&
               frame.at(one.centralSite).ground() == Ground::Reservoir;
    });
}

inline bool greenHasGatheredImpurities(const RecordedRun& run) {
    const LatticeFrame frame = frameOf(run);
    const auto isAtGreen = [&](Site site) { return touchesSolid(frame, site, Species::B); };
    const auto hasImpurity = [&](Site site) { return frame.at(site).hasImpurity(); };
    return meanOver(frame, isAtGreen, hasImpurity) >
           2 * meanOver(frame, std::not_fn(isAtGreen), hasImpurity);
}

/// In the largest red crystal, each packing makes at least a fifth of the contacts between rows.
inline bool bricksAndStacksMix(const RecordedRun& run) {
    const LatticeFrame frame = frameOf(run);
    const auto across = [&](Site site) {
        const Offset along = frame.at(site).towardOtherEnd();
        return frame.at(frame.size.shifted(site, {std::abs(along.y), std::abs(along.x)}));
    };
    const auto isInLargest = [&](const SiteCover& cover) {
        return cover.clusterSize() == frame.largest[Species::A];
    };
    const double stacked = meanOver(
        frame, [&](Site site) { return isInLargest(frame.at(site)) && isInLargest(across(site)); },
        [&](Site site) {
            return across(site).towardOtherEnd() == frame.at(site).towardOtherEnd();
        });
    return stacked > 0.2 && stacked < 0.8;
}

} // namespace dimerlab::test::sight
