#pragma once

#include "ui/plots/plot_data.h"

namespace dimerlab::ui {

/// Round tick values that span a range. On a logarithmic axis they are exponents.
struct Ticks {
    Ticks() = default;
    Ticks(double from, double to, int mostSteps, AxisScale axisScale);

    /// For the places 0, 1, 2 … of an axis with names.
    Ticks(QStringList placeNames, int mostSteps);

    [[nodiscard]] double value(int tick) const { return low + tick * step; }
    [[nodiscard]] double high() const { return value(steps); }
    [[nodiscard]] QString label(int tick) const;
    /// The ends of the axis.
    [[nodiscard]] double start() const { return low - margin; }
    [[nodiscard]] double end() const { return high() + margin; }

    AxisScale scale = AxisScale::Linear;
    double low = 0;
    double step = 1;
    int steps = 1;
    double margin = 0; ///< Beyond the first and the last tick, for whatever is wide there.
    QStringList names;
};

} // namespace dimerlab::ui
