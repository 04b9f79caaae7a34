#pragma once

#include "core/live/brush.h"
#include "core/live/estimate_words.h"
#include "ui/lattice/camera.h"
#include "ui/lattice/canvas.h"

namespace dimerlab::ui {

/// Paints what is laid over the lattice.
struct SpriteMaker {
    const Camera& camera;
    const Theme& theme;
    double pixelRatio = 1;

    /// One beside each of the larger nuclei, where it covers no other crystal and no other label. A
    /// cluster far beyond its critical size is a crystal, and has none.
    [[nodiscard]] std::vector<Sprite> labels(const LatticeFrame& lattice,
                                             const CriticalSizes& critical) const;
    /// A number on each crystallite. Each colour counts from the top.
    [[nodiscard]] std::vector<Sprite> numbers(const LatticeFrame& lattice) const;
    /// The outline of what a click at this pixel would change.
    [[nodiscard]] Sprite outline(const Brush& brush, QPointF pixel) const;
};

} // namespace dimerlab::ui
