#pragma once

#include "ui/figures/sheet.h"

namespace dimerlab::ui {

sheet::Drawing layOut(const LatticeFigure& figure, const FigureStyle& style);
/// The side of one site in that drawing, in sheet units.
double siteSide(const LatticeFigure& figure, const FigureStyle& style);

/// Ghosts are left out, since they belong to other conditions than the figure names.
sheet::Drawing layOut(const ChartFigure& figure, const FigureStyle& style);
bool hasPointsToPrint(const PlotData& plot);

} // namespace dimerlab::ui
