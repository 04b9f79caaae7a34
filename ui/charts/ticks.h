#pragma once

#include "ui/charts/plot_data.h"

namespace dimerlab::ui {

/// Round tick values that span a range. On a logarithmic axis they are exponents.
struct Ticks {
    Ticks() = default;
    Ticks(double from, double to, int mostSteps, AxisScale axisScale);

    [[nodiscard]] double value(int tick) const { return low + tick * step; }
    [[nodiscard]] double high() const { return value(steps); }
    [[nodiscard]] QString label(int tick) const;

    AxisScale scale = AxisScale::Linear;
    double low = 0;
    double step = 1;
    int steps = 1;
};

} // namespace dimerlab::ui
