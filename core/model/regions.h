#pragma once

// Where the walls and the reservoir lie.

#include "core/model/extensions.h"
#include "core/model/lattice_size.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dimerlab {

/// A set of sites of one lattice.
class Region {
public:
    explicit Region(LatticeSize size) : size_(size), inside_(size.sites()) {}

    [[nodiscard]] LatticeSize size() const { return size_; }
    [[nodiscard]] bool has(Site site) const { return inside_[size_.index(site)] != 0; }
    [[nodiscard]] bool holds(const Dimer& dimer) const {
        return has(dimer.anchor) && has(size_.tail(dimer));
    }
    [[nodiscard]] bool overlaps(const Dimer& dimer) const {
        return has(dimer.anchor) || has(size_.tail(dimer));
    }
    [[nodiscard]] int count() const;
    [[nodiscard]] std::vector<Site> sites() const;
    /// Rectangles that together are the region.
    [[nodiscard]] std::vector<Patch> patches() const;

    // Whatever lies outside the lattice is ignored.
    void add(const Patch& patch) { fill(patch, 1); }
    void remove(const Patch& patch) { fill(patch, 0); }

    bool operator==(const Region&) const = default;

private:
    void fill(const Patch& patch, std::uint8_t value);

    LatticeSize size_;
    std::vector<std::uint8_t> inside_;
};

Region wallRegion(const Walls& walls, LatticeSize size);
/// Where dimers are exchanged: everywhere with the paper's transport, and nowhere when closed.
Region reservoirRegion(const Transport& transport, LatticeSize size);

/// The rows that a shape's wall takes at each edge.
int wallThickness(LatticeSize size);

enum class Stroke : std::uint8_t { Paint, Erase };

/// The walls after a stroke of the brush. Erasing part of a shape turns the rest into painted wall.
Walls afterStroke(Walls walls, LatticeSize size, Stroke stroke, const std::vector<Patch>& covered);

/// Such as "0,0:99,1 40,7": rectangles by two corners, and single sites. "none" if there are none.
std::string patchesText(const std::vector<Patch>& patches);
std::optional<std::vector<Patch>> parsePatches(std::string_view text);

} // namespace dimerlab
