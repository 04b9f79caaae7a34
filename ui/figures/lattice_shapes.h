#pragma once

#include "ui/figures/figure.h"
#include "ui/figures/lattice_image.h"

#include <QPainter>

namespace dimerlab::ui {

/// Fills a box of the region's proportions: with pixels on an image, and with shapes on any other
/// device. The look's centre is not used.
void paintSites(QPainter& painter, const QRectF& box, const LatticeFrame& lattice,
                const SiteRegion& region, const LatticeLook& look);

} // namespace dimerlab::ui
