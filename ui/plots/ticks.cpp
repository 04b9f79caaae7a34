#include "ui/plots/ticks.h"

#include "ui/style/labels.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {

Ticks::Ticks(double from, double to, int mostSteps, AxisScale axisScale) : scale(axisScale) {
    const double finest = (to - from) / std::max(mostSteps, 2);
    const double decade = std::pow(10.0, std::floor(std::log10(finest)));
    for (const double factor : {10, 5, 2, 1})
        if (factor * decade >= finest * (1 - 1e-9))
            step = factor * decade;
    if (scale == AxisScale::Logarithmic)
        step = std::max(step, 1.0);
    low = step * std::floor(from / step);
    steps = std::max(1, static_cast<int>(std::ceil((to - low) / step - 1e-9)));
}

Ticks::Ticks(QStringList placeNames, int mostSteps) : margin(0.5), names(std::move(placeNames)) {
    const auto last = static_cast<double>(names.size() - 1);
    step = std::max(1.0, std::ceil(last / std::max(mostSteps, 1)));
    steps = static_cast<int>(std::ceil(last / step));
}

QString Ticks::label(int tick) const {
    if (!names.empty())
        return names.value(std::lround(value(tick)));
    if (scale == AxisScale::Logarithmic)
        return powerOfTenLabel(static_cast<int>(std::lround(value(tick))));
    const int decimals = static_cast<int>(std::ceil(-std::log10(step) - 1e-9));
    return numberLabel(value(tick), std::max(decimals, 0));
}

} // namespace dimerlab::ui
