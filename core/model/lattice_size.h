#pragma once

#include "core/model/dimer.h"

#include <cstdint>

namespace dimerlab {

/// The extent of a periodic lattice, and the arithmetic that wraps round it.
struct LatticeSize {
    static constexpr int smallestSide = 4;
    static constexpr int largestSide = 2048;

    int width = 100;
    int height = 100;

    [[nodiscard]] constexpr int sites() const { return width * height; }
    [[nodiscard]] constexpr int index(Site site) const { return site.y * width + site.x; }
    [[nodiscard]] constexpr Site site(int index) const { return {index % width, index / width}; }

    /// Five moves for each row of the lattice.
    [[nodiscard]] constexpr std::uint64_t movesPerTimeUnit() const {
        return 5 * static_cast<std::uint64_t>(height);
    }

    [[nodiscard]] constexpr double timeAt(std::uint64_t moves) const {
        return static_cast<double>(moves) / static_cast<double>(movesPerTimeUnit());
    }

    /// The offset may reach at most once round the lattice.
    [[nodiscard]] constexpr Site shifted(Site site, Offset offset) const {
        return {wrap(site.x + offset.x, width), wrap(site.y + offset.y, height)};
    }

    [[nodiscard]] constexpr Site tail(const Dimer& dimer) const {
        return shifted(dimer.anchor, axis(dimer.orientation));
    }

    [[nodiscard]] constexpr bool contains(Site site) const {
        return site.x >= 0 && site.x < width && site.y >= 0 && site.y < height;
    }

    /// Whether every bond partner of a dimer anchored here is reached without wrapping.
    [[nodiscard]] constexpr bool isInterior(Site site) const {
        return site.x >= 2 && site.x < width - 2 && site.y >= 2 && site.y < height - 2;
    }

    /// The share of sites that this many dimers cover.
    [[nodiscard]] constexpr double density(double dimers) const { return 2 * dimers / sites(); }

    bool operator==(const LatticeSize&) const = default;

private:
    static constexpr int wrap(int coordinate, int side) {
        if (coordinate < 0)
            return coordinate + side;
        return coordinate >= side ? coordinate - side : coordinate;
    }
};

} // namespace dimerlab
