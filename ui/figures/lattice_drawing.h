#pragma once

#include "ui/figures/sheet.h"

namespace dimerlab::ui {

sheet::Drawing layOut(const LatticeFigure& figure, const FigureStyle& style);

/// The side of one site in that drawing, in sheet units.
double siteSide(const LatticeFigure& figure, const FigureStyle& style);

} // namespace dimerlab::ui
