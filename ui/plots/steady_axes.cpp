#include "ui/plots/steady_axes.h"

#include <algorithm>

namespace dimerlab::ui {

void SteadyAxes::apply(PlotData& plot, Change change) {
    Span x;
    Span y;
    for (const Curve& curve : plot.curves)
        for (qsizetype index = 0; index < curve.points.size(); ++index) {
            const QPointF point = curve.points[index];
            const ErrorSpan span =
                curve.errorSpan(index, plot.y.scale).value_or(ErrorSpan{point.y(), point.y()});
            const double height = plot.y.along(span.high);
            if (!std::isfinite(height))
                continue;
            x = {std::min(x.low, point.x()), std::max(x.high, point.x())};
            y = {std::min(y.low, plot.y.along(span.low)), std::max(y.high, height)};
        }
    for (const PlotMarker& marker : plot.markers)
        if (marker.style == MarkerStyle::DropLine) // Its label needs room above it.
            y.high = std::max(y.high, plot.y.along(1.15 * marker.place.y()));
    hold(x_, x, plot.x, change);
    hold(y_, y, plot.y, change);
}

std::optional<double> SteadyAxes::right() const {
    return x_.high > x_.low ? std::optional(x_.high) : std::nullopt;
}

void SteadyAxes::hold(Span& held, Span needed, Axis& axis, Change change) {
    if (needed.high >= needed.low) {
        // A factor of 2 in a rate, or a twentieth of the range.
        const bool logarithmic = axis.scale == AxisScale::Logarithmic;
        const double spare = logarithmic ? 0.3 : (needed.high - needed.low) / 20;
        const Span roomy{std::min(axis.low, needed.low - (logarithmic ? spare : 0)),
                         std::max(axis.high, needed.high + spare)};
        const Span& wanted = change == Change::Edit ? roomy : needed;
        if (change == Change::Edit && 2 * (roomy.high - roomy.low) < held.high - held.low)
            held = roomy;
        held = {wanted.low < held.low ? roomy.low : held.low,
                wanted.high > held.high ? roomy.high : held.high};
    }
    if (held.high > held.low) {
        axis.low = held.low;
        axis.high = held.high;
    }
}

} // namespace dimerlab::ui
