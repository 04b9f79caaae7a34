#pragma once

#include "core/clusters/clusters.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace dimerlab::tuned {

/// Union-find over the anchors of bonded dimers. Dimers without a bond never enter it.
class ClusterForest {
public:
    explicit ClusterForest(LatticeSize size) : links_(size.sites()), merged_(size.sites() / 2) {}

    void join(std::int32_t firstSite, std::int32_t secondSite) {
        const std::int32_t first = root(firstSite);
        const std::int32_t second = root(secondSite);
        if (first == second)
            return;
        // The larger tree keeps its root, chosen without a branch because it is a coin toss.
        const std::int32_t swap =
            (first ^ second) & -static_cast<int>(links_[second] < links_[first]);
        const std::int32_t kept = first ^ swap;
        const std::int32_t merged = second ^ swap;
        links_[kept] += links_[merged] - 1;
        links_[merged] = kept + 1;
        merged_[merges_++] = merged;
    }

    /// Reads off the sizes and leaves the forest empty.
    void harvest(int dimers, ClusterSizes& sizes) {
        // Each merge names its parent. The first to name a root takes that root's size.
        for (std::size_t i = 0; i < merges_; ++i) {
            std::int32_t& parentLink = links_[std::exchange(links_[merged_[i]], 0) - 1];
            merged_[i] = std::min(parentLink, 0);
            parentLink = std::max(parentLink, 0);
        }
        std::size_t clusters = 0;
        for (std::size_t i = 0; i < merges_; ++i) {
            const std::int32_t link = merged_[i];
            merged_[clusters] = 1 - link;
            clusters += link < 0 ? 1 : 0;
        }
        sizes.bonded.assign(merged_.begin(),
                            merged_.begin() + static_cast<std::ptrdiff_t>(clusters));
        sizes.singles = dimers - static_cast<int>(std::exchange(merges_, 0) + clusters);
    }

private:
    [[nodiscard]] std::int32_t root(std::int32_t site) const {
        // Most trees are at most one deep, so the first step is taken without a branch.
        site += (links_[site] - 1 - site) & -static_cast<int>(links_[site] > 0);
        while (links_[site] > 0)
            site = links_[site] - 1;
        return site;
    }

    /// By site: one minus the size at a root, and otherwise the parent's site plus one.
    std::vector<std::int32_t> links_;
    /// The sites that have a parent.
    std::vector<std::int32_t> merged_;
    std::size_t merges_ = 0;
};

} // namespace dimerlab::tuned
