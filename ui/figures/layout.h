#pragma once

#include "ui/figures/lattice_image.h"
#include "ui/figures/sheet.h"

namespace dimerlab::ui {

sheet::Drawing layOut(const LatticeFigure& figure, const FigureStyle& style);

/// Ghosts are left out, since they belong to other conditions than the figure names.
sheet::Drawing layOut(const ChartFigure& figure, const FigureStyle& style);
bool hasPointsToPrint(const PlotData& plot);

/// Throws InputError for a heat map, which stands alone, and for a height that leaves no room.
sheet::Drawing layOut(const Composite& figure, const FigureStyle& style);

// What a composite borrows from a lattice's own figure.
std::vector<sheet::LegendEntry> latticeLegend(const LatticeFigure& figure,
                                              const FigureStyle& style);
SiteRegion regionOf(const LatticeFigure& figure);
void drawFramedLattice(QPainter& painter, const QRectF& box, const LatticeFrame& lattice,
                       const SiteRegion& region, const FigureStyle& style);
/// The words stand at `wordsLeft`, or after the letter if that reaches further.
void drawHeading(QPainter& painter, QPointF anchor, const QString& letter, const QString& words,
                 double room, double wordsLeft = 0);

} // namespace dimerlab::ui
