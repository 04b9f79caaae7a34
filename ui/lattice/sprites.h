#pragma once

#include "ui/lattice/brush.h"
#include "ui/lattice/camera.h"
#include "ui/lattice/canvas.h"

namespace dimerlab::ui {

using CriticalSizes = PerSpecies<std::optional<double>>;

/// "63 < λ* 78", or the size alone while the critical one is not known.
QString nucleusLabel(const Nucleus& nucleus, const CriticalSizes& critical);

/// Paints what is laid over the lattice.
struct SpriteMaker {
    const Camera& camera;
    const Theme& theme;
    double pixelRatio = 1;

    /// One over each nucleus, unless it would cover that of a larger one. A cluster far beyond its
    /// critical size is a crystal, and has none.
    [[nodiscard]] std::vector<Sprite> labels(const std::vector<Nucleus>& nuclei,
                                             const CriticalSizes& critical) const;
    /// The outline of what a click at this pixel would change.
    [[nodiscard]] Sprite outline(const Brush& brush, QPointF pixel) const;
};

} // namespace dimerlab::ui
