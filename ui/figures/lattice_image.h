#pragma once

#include "core/run/lattice_frame.h"
#include "ui/style/theme.h"

#include <QImage>
#include <QPointF>

namespace dimerlab::ui {

/// A dimer's outline, in sites.
struct Domino {
    static constexpr float gap = 0.07F; ///< Left free on each side.
    static constexpr float radius = 0.26F;
    static constexpr float impurityRadius = 0.5F - gap; ///< An impurity is a disc.

    /// From 0 to 1. Outlines give way to filled sites where a site is too small to show them.
    static float detail(double pixelsPerSite);
};

/// How to draw a lattice. It repeats without end, so any centre is as good as another.
struct LatticeLook {
    QPointF centre; ///< In sites, with y upward.
    bool fadeSmallClusters = true;
    Theme theme;

    [[nodiscard]] float smallOpacity() const { return fadeSmallClusters ? 0.33F : 1.0F; }
    [[nodiscard]] QColor groundColour(Ground ground) const;
};

/// Pale colours are solid on an opaque card, since some presses refuse transparency.
QColor dimerColour(Species species, bool inSmallCluster, const LatticeLook& look);

/// Needs no display and no OpenGL, and takes a time set by the pixels, whatever the lattice's size.
/// The theme's card may be transparent. The image is null if there is no memory for it.
QImage latticeImage(const LatticeFrame& lattice, const LatticeLook& look, QSize pixels,
                    double pixelsPerSite);

} // namespace dimerlab::ui
