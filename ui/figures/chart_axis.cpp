#include "ui/figures/chart_axis.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {

double barPitch(const Curve& curve) {
    return curve.points.size() < 2 ? 1 : std::abs(curve.points[1].x() - curve.points[0].x());
}

ChartAxis::ChartAxis(const PlotData& plot, Qt::Orientation orientation, int mostSteps) {
    const bool across = orientation == Qt::Horizontal;
    const Axis& declared = across ? plot.x : plot.y;
    axis_ = declared;
    low_ = declared.low;
    high_ = declared.high;
    if (!declared.names.empty()) {
        const Ticks named(declared.names, mostSteps);
        low_ = named.start();
        high_ = named.end();
        addTicks(named);
        return;
    }
    double barWidth = 0;
    for (const Curve& curve : plot.curves) {
        for (const QPointF& point : curve.points)
            cover(across ? point.x() : point.y());
        if (across && curve.style == CurveStyle::Bars)
            barWidth = std::max(barWidth, barPitch(curve));
    }
    if (!std::isfinite(low_))
        low_ = 0;
    if (high_ <= low_)
        high_ = low_ + 1;
    // A share cannot leave the range from 0 to 1, whatever its standard error.
    const bool isShare = axis_.scale == AxisScale::Linear && low_ == 0 && high_ == 1;
    if (!across && !isShare)
        coverErrors(plot);
    low_ = axis_.lowLimit.value_or(low_);
    high_ = axis_.highLimit.value_or(high_);
    if (high_ <= low_) // All the data lie beyond the one limit that was given.
        std::tie(low_, high_) = axis_.lowLimit
                                    ? std::pair(low_, low_ + std::max(1.0, std::abs(low_) / 10))
                                    : std::pair(high_ - std::max(1.0, std::abs(high_) / 10), high_);
    chooseTicks(mostSteps, axis_.scale == AxisScale::Linear ? barWidth : 0);
}

double ChartAxis::share(double value) const {
    return (axis_.along(value) - low_) / (high_ - low_);
}

void ChartAxis::cover(double value) {
    if (const double place = axis_.along(value); std::isfinite(place)) {
        low_ = std::min(low_, place);
        high_ = std::max(high_, place);
    }
}

/// An error that barely passes an end is not worth a whole further step of the axis.
void ChartAxis::coverErrors(const PlotData& plot) {
    const double slack = 0.01 * (high_ - low_);
    for (const Curve& curve : plot.curves)
        for (qsizetype index = 0; index < curve.points.size(); ++index)
            if (const auto span = curve.errorSpan(index, axis_.scale))
                for (const double end : {span->low, span->high})
                    if (axis_.along(end) < low_ - slack || axis_.along(end) > high_ + slack)
                        cover(end);
}

/// Of the round steps that are not too crowded, takes the one that leaves least of the axis unused.
void ChartAxis::chooseTicks(int mostSteps, double barWidth) {
    // Rounding must not push a round end, such as −3.1, a whole step outward.
    const double from = low_ + 1e-9 * (high_ - low_);
    // Limits seldom lie on ticks, and so cost the step at either end.
    const bool limited = axis_.lowLimit || axis_.highLimit;
    Ticks best(from, high_, mostSteps + (limited ? 1 : 0), axis_.scale);
    for (int steps = mostSteps - 1; steps >= 4 && !limited; --steps)
        if (const Ticks coarser(from, high_, steps, axis_.scale);
            coarser.high() - coarser.low < best.high() - best.low + 1e-6 * best.step &&
            coarser.steps >= 3 && (best.steps > 6 || coarser.step == best.step))
            best = coarser;
    if (best.step < barWidth)
        best = Ticks(from, std::max(high_, low_ + 2 * barWidth),
                     static_cast<int>((high_ - low_) / barWidth), axis_.scale);
    low_ = axis_.lowLimit.value_or(barWidth > 0 ? low_ - 0.6 * barWidth : best.low);
    high_ = axis_.highLimit.value_or(barWidth > 0 ? high_ + 0.6 * barWidth : best.high());
    addTicks(best);
}

void ChartAxis::addTicks(const Ticks& ticks) {
    const auto add = [this](double place, const QString& label) {
        const double along = (place - low_) / (high_ - low_);
        if (along > -1e-6 && along < 1 + 1e-6)
            ticks_.push_back({along, label});
    };
    for (int tick = 0; tick <= ticks.steps; ++tick) {
        add(ticks.value(tick), ticks.label(tick));
        if (axis_.scale == AxisScale::Logarithmic && ticks.step == 1)
            for (int factor = 2; factor < 10; ++factor)
                // Within a single decade, the powers of ten alone would not give the scale.
                add(ticks.value(tick) + std::log10(factor),
                    high_ - low_ < 1 ? QString::number(factor) + "×" + ticks.label(tick)
                                     : QString());
    }
}

} // namespace dimerlab::ui
