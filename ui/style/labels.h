#pragma once

#include "core/analysis/estimate_text.h"
#include "core/live/condition_words.h"
#include "core/model/colour_words.h"
#include "core/text/text.h"

#include <QStringList>

namespace dimerlab::ui {

QString toQString(std::string_view text);

/// Does the work, and returns why it failed, or nothing.
QString failureOf(const std::function<void()>& work);

// The wording of core, for Qt.
inline QString numberLabel(double value, int decimals = 0) {
    return toQString(formatGrouped(value, decimals));
}
inline QString powerOfTenLabel(int exponent) {
    return toQString(powerOfTenText(exponent));
}
inline QString estimateLabel(const Estimate& estimate) {
    return toQString(estimateText(estimate));
}
inline QString percentLabel(const Estimate& share) {
    return toQString(percentText(share));
}
inline QString colourName(Species species) {
    return toQString(colourWord(species));
}
inline QString colourTitle(Species species) {
    return toQString(colourHeading(species));
}

/// "Red (A)", for legends and tables, which stand beside formulas.
QString speciesLabel(Species species);

/// A parameter's value as its field shows it. setFromText reads it back.
QString valueLabel(const Parameters& parameters, Parameter parameter);
/// "α = 0.26", "local transport" or "pore width 12"
QString settingLabel(const Parameters& parameters, Parameter parameter);
/// "T = 0.600, μ = −2.900, εᴬ = …"
QString conditionsLabel(const Parameters& parameters);
/// The settings of the first that differ from the second's, seed apart. Empty if there are none.
QString differenceLabel(const Parameters& parameters, const Parameters& from);
/// For each, the settings in which any of them differ, such as "α = 0.1". One alone has none.
QStringList labelsApart(const std::vector<Parameters>& all);

/// Plain paragraphs as a tooltip that wraps. Empty ones are left out.
QString tipOf(const QStringList& paragraphs);
/// "Temperature T"
QString parameterLabel(Parameter parameter);
/// What the parameter does and what it accepts, as rich text so that it wraps.
QString parameterTip(Parameter parameter);

} // namespace dimerlab::ui
