#include "ui/plots/plot_data.h"

#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {

void Axis::obey(const AxisChoice& choice) {
    if (choice == AxisChoice{})
        return;
    const std::string which = "the axis " + inQuotes(title.toStdString());
    if (!names.empty())
        throw InputError(which + " lists names, so it takes no limits and no scale");
    if (choice.scale && std::exchange(scale, *choice.scale) != *choice.scale) {
        // The data alone then set the range.
        low = scale == AxisScale::Linear ? 0 : HUGE_VAL;
        high = -HUGE_VAL;
    }
    for (const auto& [wanted, limit] :
         {std::pair{choice.low, &lowLimit}, {choice.high, &highLimit}})
        if (wanted && !std::isfinite(limit->emplace(along(*wanted / unit))))
            throw InputError(which + " is logarithmic, so its limits must be above 0");
    if (lowLimit && highLimit && *lowLimit >= *highLimit)
        throw InputError(which + " must end above where it starts");
}

void Axis::cover(double value) {
    if (const double place = along(value); std::isfinite(place)) {
        low = std::min(low, place);
        high = std::max(high, place);
    }
}

void Curve::add(double x, const Estimate& y) {
    errors.resize(points.size());
    points.emplace_back(x, y.value);
    errors.push_back(y.error);
}

void Curve::add(double x, double y, ErrorSpan interval) {
    intervals.resize(points.size());
    intervals.emplace_back(interval);
    add(x, {y, std::nullopt});
}

std::optional<ErrorSpan> Curve::errorSpan(qsizetype index, AxisScale scale) const {
    if (index < std::ssize(intervals) && intervals[index])
        return intervals[index];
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

void tagCurves(PlotData& plot, const std::vector<Curve>& curves, const QString& label) {
    for (const Curve& curve : curves)
        if (!curve.points.empty() && !label.isEmpty())
            plot.markers.push_back({curve.species, MarkerStyle::Tag,
                                    curve.points[curve.points.size() * 5 / 6], label});
}

void addPinned(PlotData& plot, std::vector<Curve> curves, const QString& label) {
    for (Curve& curve : curves) {
        curve.role = CurveRole::Pinned;
        curve.name += ", " + label;
    }
    tagCurves(plot, curves, label);
    plot.curves.insert(plot.curves.begin(), curves.begin(), curves.end());
}

Table toTable(const PlotData& plot) {
    Table table{{"curve", plot.x.title.toStdString(), plot.y.title.toStdString(), "standard error"},
                {}};
    // A map has a curve for each of its rows.
    for (qsizetype index = 0; plot.map && index < std::ssize(plot.map->cells); ++index) {
        table.columns[2] = plot.map->colour.title.toStdString();
        const qsizetype columns = plot.x.names.size();
        TableRow& row = table.rows.emplace_back(4);
        row[0] = (plot.y.title + ' ' + plot.y.names.value(index / columns)).toStdString();
        const std::string place = plot.x.names.value(index % columns).toStdString();
        if (const std::optional<double> number = parseNumber(place))
            row[1] = *number;
        else
            row[1] = place;
        if (const std::optional<Estimate>& value = plot.map->cells[index].value) {
            row[2] = plot.map->cells[index].isUpperBound
                         ? TableCell("below " + formatNumber(value->value))
                         : value->value;
            if (value->error)
                row[3] = *value->error;
        }
    }
    for (const Curve& curve : plot.curves) {
        if (curve.role == CurveRole::Ghost)
            continue;
        for (qsizetype index = 0; index < curve.points.size(); ++index) {
            TableRow& row = table.rows.emplace_back(4);
            row[0] = (curve.name + (curve.comparedAs ? ", " + curve.comparedAs->label : ""))
                         .toStdString();
            row[1] = curve.points[index].x();
            row[2] = curve.points[index].y();
            if (const auto error =
                    index < std::ssize(curve.errors) ? curve.errors[index] : std::nullopt)
                row[3] = *error;
            if (index < std::ssize(curve.intervals) && curve.intervals[index])
                row.insert(row.end(), {curve.intervals[index]->low, curve.intervals[index]->high});
        }
    }
    if (std::ranges::any_of(table.rows, [](const TableRow& row) { return row.size() > 4; }))
        table.columns.insert(table.columns.end(), {"95% from", "95% to"});
    for (TableRow& row : table.rows)
        row.resize(table.columns.size());
    return table;
}

} // namespace dimerlab::ui
