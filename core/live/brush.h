#pragma once

#include "core/model/regions.h"
#include "core/run/recorded_run.h"

#include <cmath>
#include <numbers>

namespace dimerlab {

enum class Tool : std::uint8_t { Inspect, PlantA, PlantB, Erase, PaintWalls, EraseWalls };

/// What a click on the lattice does.
struct Brush {
    Tool tool = Tool::Inspect;
    int dimers = 100;  ///< The eraser covers as much as a nucleus of this size.
    int wallWidth = 3; ///< The side of the square that paints or erases walls, in sites.

    /// In sites.
    [[nodiscard]] double radius() const { return std::sqrt(2 * dimers / std::numbers::pi); }

    [[nodiscard]] std::optional<Species> planted() const {
        if (tool == Tool::PlantA || tool == Tool::PlantB)
            return tool == Tool::PlantA ? Species::A : Species::B;
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Stroke> wallStroke() const {
        if (tool == Tool::PaintWalls || tool == Tool::EraseWalls)
            return tool == Tool::PaintWalls ? Stroke::Paint : Stroke::Erase;
        return std::nullopt;
    }

    /// For the tools that plant or erase dimers.
    [[nodiscard]] Edit editAt(Site site) const {
        if (const std::optional<Species> species = planted())
            return edit::Plant{*species, site, dimers};
        return edit::Erase{site, static_cast<int>(std::lround(radius()))};
    }
};

} // namespace dimerlab
