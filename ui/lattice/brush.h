#pragma once

#include "core/dynamics/recorded_run.h"

#include <cmath>
#include <numbers>

namespace dimerlab::ui {

enum class Tool : std::uint8_t { Inspect, PlantA, PlantB, Erase };

/// What a click on the lattice does.
struct Brush {
    Tool tool = Tool::Inspect;
    int dimers = 100; ///< The eraser covers as much as a nucleus of this size.

    /// In sites.
    [[nodiscard]] double radius() const { return std::sqrt(2 * dimers / std::numbers::pi); }

    [[nodiscard]] std::optional<Species> planted() const {
        if (tool == Tool::PlantA || tool == Tool::PlantB)
            return tool == Tool::PlantA ? Species::A : Species::B;
        return std::nullopt;
    }

    /// For any tool but Inspect.
    [[nodiscard]] Edit editAt(Site site) const {
        if (const std::optional<Species> species = planted())
            return edit::Plant{*species, site, dimers};
        return edit::Erase{site, static_cast<int>(std::lround(radius()))};
    }
};

} // namespace dimerlab::ui
