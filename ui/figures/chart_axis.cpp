#include "ui/figures/chart_axis.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {

double barPitch(const Curve& curve) {
    return curve.points.size() < 2 ? 1 : std::abs(curve.points[1].x() - curve.points[0].x());
}

ChartAxis::ChartAxis(const PlotData& plot, Qt::Orientation orientation, int mostSteps) {
    const bool across = orientation == Qt::Horizontal;
    axis_ = across ? plot.x : plot.y;
    if (!axis_.names.empty()) {
        const Ticks named(axis_.names, mostSteps);
        axis_.low = named.start();
        axis_.high = named.end();
        addTicks(named);
        return;
    }
    double barWidth = 0;
    for (const Curve& curve : plot.curves) {
        for (const QPointF& point : curve.points)
            axis_.cover(across ? point.x() : point.y());
        if (across && curve.style == CurveStyle::Bars)
            barWidth = std::max(barWidth, barPitch(curve));
    }
    if (!std::isfinite(axis_.low))
        axis_.low = 0;
    if (axis_.high <= axis_.low)
        axis_.high = axis_.low + 1;
    // A share cannot leave the range from 0 to 1, whatever its standard error.
    const bool isShare = axis_.scale == AxisScale::Linear && axis_.low == 0 && axis_.high == 1;
    if (!across && !isShare)
        coverErrors(plot);
    axis_.low = axis_.lowLimit.value_or(axis_.low);
    axis_.high = axis_.highLimit.value_or(axis_.high);
    if (axis_.high <= axis_.low) // All the data lie beyond the one limit that was given.
        std::tie(axis_.low, axis_.high) =
            axis_.lowLimit
                ? std::pair(axis_.low, axis_.low + std::max(1.0, std::abs(axis_.low) / 10))
                : std::pair(axis_.high - std::max(1.0, std::abs(axis_.high) / 10), axis_.high);
    chooseTicks(mostSteps, axis_.scale == AxisScale::Linear ? barWidth : 0);
}

double ChartAxis::share(double value) const {
    return (axis_.along(value) - axis_.low) / (axis_.high - axis_.low);
}

/// An error that barely passes an end is not worth a whole further step of the axis.
void ChartAxis::coverErrors(const PlotData& plot) {
    const double slack = 0.01 * (axis_.high - axis_.low);
    for (const Curve& curve : plot.curves)
        for (qsizetype index = 0; index < curve.points.size(); ++index)
            if (const auto span = curve.errorSpan(index, axis_.scale))
                for (const double end : {span->low, span->high})
                    if (axis_.along(end) < axis_.low - slack ||
                        axis_.along(end) > axis_.high + slack)
                        axis_.cover(end);
}

/// Of the round steps that are not too crowded, takes the one that leaves least of the axis unused.
void ChartAxis::chooseTicks(int mostSteps, double barWidth) {
    // Rounding must not push a round end, such as −3.1, a whole step outward.
    const double from = axis_.low + 1e-9 * (axis_.high - axis_.low);
    // Limits seldom lie on ticks, and so cost the step at either end.
    const bool limited = axis_.lowLimit || axis_.highLimit;
    Ticks best(from, axis_.high, mostSteps + (limited ? 1 : 0), axis_.scale);
    for (int steps = mostSteps - 1; steps >= 4 && !limited; --steps)
        if (const Ticks coarser(from, axis_.high, steps, axis_.scale);
            coarser.high() - coarser.low < best.high() - best.low + 1e-6 * best.step &&
            coarser.steps >= 3 && (best.steps > 6 || coarser.step == best.step))
            best = coarser;
    if (best.step < barWidth)
        best = Ticks(from, std::max(axis_.high, axis_.low + 2 * barWidth),
                     static_cast<int>((axis_.high - axis_.low) / barWidth), axis_.scale);
    axis_.low = axis_.lowLimit.value_or(barWidth > 0 ? axis_.low - 0.6 * barWidth : best.low);
    axis_.high = axis_.highLimit.value_or(barWidth > 0 ? axis_.high + 0.6 * barWidth : best.high());
    addTicks(best);
}

void ChartAxis::addTicks(const Ticks& ticks) {
    const auto add = [this](double place, const QString& label) {
        const double along = (place - axis_.low) / (axis_.high - axis_.low);
        if (along > -1e-6 && along < 1 + 1e-6)
            ticks_.push_back({along, label});
    };
    for (int tick = 0; tick <= ticks.steps; ++tick) {
        add(ticks.value(tick), ticks.label(tick));
        if (axis_.scale == AxisScale::Logarithmic && ticks.step == 1)
            for (int factor = 2; factor < 10; ++factor)
                // Within a single decade, the powers of ten alone would not give the scale.
                add(ticks.value(tick) + std::log10(factor),
                    axis_.high - axis_.low < 1 ? QString::number(factor) + "×" + ticks.label(tick)
                                               : QString());
    }
}

} // namespace dimerlab::ui
