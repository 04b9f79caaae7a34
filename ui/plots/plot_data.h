#pragma once

#include "core/analysis/statistics.h"
#include "core/io/table.h"
#include "core/model/dimer.h"

#include <QList>
#include <QPointF>
#include <QStringList>

#include <optional>
#include <vector>

namespace dimerlab::ui {

enum class AxisScale : std::uint8_t { Linear, Logarithmic };

/// What a user asks of an axis, in the place of what the chart would choose.
struct AxisChoice {
    std::optional<double> low{};
    std::optional<double> high{};
    std::optional<AxisScale> scale{};

    bool operator==(const AxisChoice&) const = default;
};

struct Axis {
    QString title;
    AxisScale scale = AxisScale::Linear;
    /// The axis covers at least this range: values if linear, and exponents if logarithmic.
    double low = 0;
    double high = 1;
    /// For values that are words: the names of the places 0, 1, 2 … along an x axis or a heat map.
    QStringList names{};
    double unit = 1; ///< What 1 on the axis stands for, such as 1000 time units.
    /// Where the axis ends, whatever the data, as `low` and `high` are given.
    std::optional<double> lowLimit{};
    std::optional<double> highLimit{};

    /// Throws InputError for limits that are out of order or have no logarithm.
    void obey(const AxisChoice& choice);

    /// Widens `low` and `high` to hold the value, if it has a place.
    void cover(double value);
    /// The value, or its exponent. Not finite if it has no place.
    [[nodiscard]] double along(double value) const {
        return scale == AxisScale::Logarithmic ? std::log10(value) : value;
    }
    bool operator==(const Axis&) const = default;
};

enum class CurveStyle : std::uint8_t {
    Line,    ///< Errors are a band.
    Counted, ///< Dots joined by a thin line. Errors are a band.
    Points,  ///< Dots alone. Errors are bars.
    Bars,    ///< Columns from zero, each centred on its x.
    Bounds,  ///< Each point is an upper bound: a bar, with an arrow down from it.
};

enum class CurveRole : std::uint8_t {
    Current,
    Preview, ///< Forecast for conditions that are not yet sampled: pale, and without errors.
    Ghost,   ///< Of an earlier run, or of the conditions before an edit: faint, and without errors.
    Pinned,  ///< Kept for comparison: thin, and without errors.
    Predicted, ///< What counts of neither species should come to: in the accent colour.
};

/// From one standard error below a point to one above it, or an interval.
struct ErrorSpan {
    double low = 0;
    double high = 0;

    bool operator==(const ErrorSpan&) const = default;
};

/// Which of several compared runs something belongs to.
struct ComparedAs {
    int index = 0; ///< Sets the symbols along a curve.
    QString label;

    bool operator==(const ComparedAs&) const = default;
};

struct Curve {
    /// Sets the colour and the dashes. A curve of neither species is drawn in the text's colour.
    std::optional<Species> species;
    CurveStyle style = CurveStyle::Line;
    QList<QPointF> points{};
    QString name{}; ///< For a legend and a table.
    /// One standard error of y for each point, or empty.
    std::vector<std::optional<double>> errors{};
    CurveRole role = CurveRole::Current;
    bool countedInRun = false;                         ///< Rather than sampled apart from it.
    std::vector<std::optional<ErrorSpan>> intervals{}; ///< Drawn in the place of errors.
    std::optional<ComparedAs> comparedAs{};

    void add(double x, const Estimate& y);
    void add(double x, double y, ErrorSpan interval);
    /// On a logarithmic axis the error is taken as relative, so the span stays above zero.
    [[nodiscard]] std::optional<ErrorSpan> errorSpan(qsizetype index, AxisScale scale) const;

    bool operator==(const Curve&) const = default;
};

/// A labelled stretch of the x axis, which may have no width.
struct PlotMark {
    double from = 0;
    double to = 0;
    QString label;
    bool isSnapshot = false; ///< The moment that a panel beside the chart shows, and no edit.

    bool operator==(const PlotMark&) const = default;
};

enum class MarkerStyle : std::uint8_t {
    DropLine, ///< A dotted line down to the x axis, with the label by its top.
    Ball,     ///< A large dot, with the label above it.
    Tag,      ///< Only a label, which names the curve that it stands beside.
};

/// Points out one place. It never widens an axis, and is left out if it lies beyond one.
struct PlotMarker {
    std::optional<Species> species;
    MarkerStyle style = MarkerStyle::DropLine;
    QPointF place;
    QString label;
    QString runLabel{}; ///< Of the compared run that it belongs to.

    bool operator==(const PlotMarker&) const = default;
};

/// A result in words, in the corner of a chart.
struct PlotAnswer {
    std::optional<Species> species;
    QString text;

    bool operator==(const PlotAnswer&) const = default;
};

enum class MapCellState : std::uint8_t { Waiting, Failed, Measured };

struct MapCell {
    MapCellState state = MapCellState::Waiting;
    std::optional<Estimate> value{}; ///< A measurement may have found none.
    std::size_t source = 0; ///< Which of the things that the map was made from this cell shows.
    bool isUpperBound = false;

    bool operator==(const MapCell&) const = default;
};

/// Coloured cells, one for each pair of the two axes' names.
struct HeatMap {
    Axis colour;
    bool greenToRed = false;    ///< For red's share, from 0 to 1.
    std::vector<MapCell> cells; ///< By rows, from the lower left.

    bool operator==(const HeatMap&) const = default;
};

/// What a chart shows, apart from how it is drawn.
struct PlotData {
    Axis x;
    Axis y;
    std::vector<Curve> curves; ///< Later ones are drawn on top.
    std::vector<PlotMark> marks;
    QString whenEmpty; ///< What a chart without points is waiting for, or why it has none.
    std::vector<PlotMarker> markers{};
    QString title{};
    std::optional<HeatMap> map{}; ///< Takes the place of curves.
    /// For a chart over several conditions: what a figure's caption says in place of any one of
    /// them.
    QStringList conditions{};
    std::vector<PlotAnswer> answers{};

    bool operator==(const PlotData&) const = default;
};

/// Names each of the curves by a label near its end. An empty label adds nothing.
void tagCurves(PlotData& plot, const std::vector<Curve>& curves, const QString& label);

/// Lays the curves of other conditions under the plot's own, as thin lines with this label.
void addPinned(PlotData& plot, std::vector<Curve> curves, const QString& label);

/// One row a point: the curve's name, x, y and the error of y. Ghosts are left out.
Table toTable(const PlotData& plot);

} // namespace dimerlab::ui
