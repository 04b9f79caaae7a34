#pragma once

#include "ui/figures/figure.h"
#include "ui/style/conditions_in_words.h"

/// The words of a figure.
namespace dimerlab::ui {

/// Warns that the conditions alone do not give what is shown.
inline constexpr auto editedRemark = "run with edits";

/// "t = 45 000"
QString timeLabel(double time);

/// The conditions and the seed, in phrases that a line may not break within.
QStringList conditionPhrases(const LatticeFigure& figure);
QStringList conditionPhrases(const ChartFigure& figure);
QStringList conditionPhrases(const Composite& figure);

/// For a file's metadata, which has the conditions even if the figure does not show them.
QString figureTitle(const Figure& figure);
QString figureDescription(const Figure& figure);

} // namespace dimerlab::ui
