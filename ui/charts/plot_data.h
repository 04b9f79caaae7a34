#pragma once

#include "core/model/dimer.h"

#include <QList>
#include <QPointF>
#include <QString>

#include <vector>

namespace dimerlab::ui {

enum class AxisScale : std::uint8_t { Linear, Logarithmic };

struct Axis {
    QString title;
    AxisScale scale = AxisScale::Linear;
    /// The axis covers at least this range: values if linear, and exponents if logarithmic.
    double low = 0;
    double high = 1;

    bool operator==(const Axis&) const = default;
};

enum class CurveStyle : std::uint8_t { Line, Counted };

struct Curve {
    Species species = Species::A;
    CurveStyle style = CurveStyle::Line;
    QList<QPointF> points;

    bool operator==(const Curve&) const = default;
};

/// A labelled stretch of the x axis, which may have no width.
struct PlotMark {
    double from = 0;
    double to = 0;
    QString label;

    bool operator==(const PlotMark&) const = default;
};

/// What a chart shows, apart from how it is drawn.
struct PlotData {
    Axis x;
    Axis y;
    std::vector<Curve> curves;
    std::vector<PlotMark> marks;
    QString whenEmpty; ///< What a chart without points is waiting for.

    bool operator==(const PlotData&) const = default;
};

} // namespace dimerlab::ui
