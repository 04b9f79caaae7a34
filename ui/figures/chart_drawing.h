#pragma once

#include "ui/figures/sheet.h"

namespace dimerlab::ui {

/// Ghosts are left out, since they belong to other conditions than the figure names.
sheet::Drawing layOut(const ChartFigure& figure, const FigureStyle& style);

bool hasPointsToPrint(const PlotData& plot);

} // namespace dimerlab::ui
