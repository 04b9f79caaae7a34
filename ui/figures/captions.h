#pragma once

#include "ui/figures/figure.h"

#include <QStringList>

/// The words of a figure.
namespace dimerlab::ui {

/// "t = 45 000"
QString timeLabel(double time);
/// "(a)" for 0.
QString panelLetter(std::size_t panel);
/// What differs afterwards: "μ = −2.7, α = 0.1".
QString changesLabel(const Parameters& before, const Parameters& after);

/// The conditions and the seed, in phrases that a line may not break within.
QStringList conditionPhrases(const LatticeFigure& figure);
QStringList conditionPhrases(const ChartFigure& figure);

/// For a file's metadata, which has the conditions even if the figure does not show them.
QString figureTitle(const Figure& figure);
QString figureDescription(const Figure& figure);

} // namespace dimerlab::ui
