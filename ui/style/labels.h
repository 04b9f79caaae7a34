#pragma once

#include "core/model/parameter_specs.h"

#include <QString>

namespace dimerlab::ui {

QString toQString(std::string_view text);

/// With a true minus sign and thousands set apart: "−12 500.5". The same in every locale.
QString numberLabel(double value, int decimals = 0);
/// "10⁻¹²"
QString powerOfTenLabel(int exponent);
/// "Red (A)"
QString speciesLabel(Species species);

/// A parameter's value as its field shows it. setFromText reads it back.
QString valueLabel(const Parameters& parameters, Parameter parameter);
/// "α = 0.26"
QString settingLabel(const Parameters& parameters, Parameter parameter);
/// "Temperature T"
QString parameterLabel(Parameter parameter);
/// What the parameter does and what it accepts, as rich text so that it wraps.
QString parameterTip(Parameter parameter);

} // namespace dimerlab::ui
