#pragma once

// Which sliders a screen offers, and what they say.

#include "core/io/lesson.h"

namespace dimerlab {

/// The parameters that a lesson names, in its order.
std::vector<Parameter> controlsOf(const Showing& show);
/// Those that are there when nothing is put away.
std::vector<Parameter> usualControls();

bool isReservoir(Parameter parameter);
/// μ gives way to a slider for each reservoir, if that is asked for or one value cannot stand for
/// both.
std::vector<Parameter> withReservoirs(const std::vector<Parameter>& listed,
                                      const Conditions& conditions, bool separateReservoirs);

/// In time units a second, in steps of 1, 2, 5. The last is flatOut.
std::vector<double> roundSpeeds(LatticeSize size);
std::string speedText(double speed, LatticeSize size);

} // namespace dimerlab
