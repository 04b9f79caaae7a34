#include "ui/plots/plot_data.h"

#include <cmath>

namespace dimerlab::ui {

void Curve::add(double x, const Estimate& y) {
    errors.resize(points.size());
    points.emplace_back(x, y.value);
    errors.push_back(y.error);
}

std::optional<ErrorSpan> Curve::errorSpan(qsizetype index, AxisScale scale) const {
    const std::optional<double> error = index < std::ssize(errors) ? errors[index] : std::nullopt;
    if (!error || !std::isfinite(*error))
        return std::nullopt;
    const double value = points[index].y();
    if (scale == AxisScale::Linear)
        return ErrorSpan{value - *error, value + *error};
    if (value <= 0)
        return std::nullopt;
    const double factor = std::exp(*error / value);
    return ErrorSpan{value / factor, value * factor};
}

Table toTable(const PlotData& plot) {
    Table table{{"curve", plot.x.title.toStdString(), plot.y.title.toStdString(), "standard error"},
                {}};
    for (const Curve& curve : plot.curves) {
        if (curve.role == CurveRole::Ghost)
            continue;
        for (qsizetype index = 0; index < curve.points.size(); ++index) {
            TableRow& row = table.rows.emplace_back(4);
            row[0] = curve.name.toStdString();
            row[1] = curve.points[index].x();
            row[2] = curve.points[index].y();
            if (const auto error =
                    index < std::ssize(curve.errors) ? curve.errors[index] : std::nullopt)
                row[3] = *error;
        }
    }
    return table;
}

} // namespace dimerlab::ui
