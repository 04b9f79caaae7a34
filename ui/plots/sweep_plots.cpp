#include "ui/plots/sweep_plots.h"

#include "core/io/csv_sheet.h"
#include "core/io/settings_text.h"
#include "core/text/text.h"
#include "ui/plots/study_plots.h"
#include "ui/style/conditions_in_words.h"
#include "ui/style/labels.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

QString sweptValueLabel(const Setting& setting) {
    QString label = toQString(setting.text);
    if (setting.parameter == Parameter::Size)
        return label.replace('x', "×");
    return parseNumber(setting.text) ? label.replace('-', "−") : label;
}

/// An axis of a sweep as it is drawn: numbers rise, and words stay in the order they were given.
class DrawnSweepAxis {
public:
    explicit DrawnSweepAxis(SweepAxis axis) : axis_(std::move(axis)) {
        numeric_ = std::ranges::all_of(
            axis_.values, [](const std::string& value) { return parseNumber(value).has_value(); });
        if (numeric_)
            std::ranges::sort(axis_.values, {}, parseNumber);
        for (const std::string& value : axis_.values)
            ranks_.emplace(value, ranks_.size());
    }

    [[nodiscard]] std::size_t size() const { return axis_.values.size(); }
    [[nodiscard]] bool numeric() const { return numeric_; }

    [[nodiscard]] std::size_t rankOf(const SweepCell& cell) const {
        return ranks_.at(findSetting(cell.point.varied, axis_.parameter)->text);
    }
    [[nodiscard]] double placeAt(std::size_t rank) const {
        return numeric_ ? parseNumber(axis_.values[rank]).value() : static_cast<double>(rank);
    }

    [[nodiscard]] Axis drawn(bool withNames) const {
        const QString label = parameterLabel(axis_.parameter);
        Axis axis{label.front().toLower() + label.mid(1), AxisScale::Linear, placeAt(0),
                  placeAt(size() - 1)};
        if (withNames)
            for (const std::string& value : axis_.values)
                axis.names << sweptValueLabel({axis_.parameter, padded(value)});
        return axis;
    }

private:
    /// With as many decimals as the longest of the axis's numbers.
    [[nodiscard]] std::string padded(const std::string& value) const {
        std::size_t decimals = 0;
        for (const std::string& other : axis_.values) {
            if (!numeric_ || other.find('e') != std::string::npos)
                return value;
            if (const std::size_t point = other.find('.'); point != std::string::npos)
                decimals = std::max(decimals, other.size() - point - 1);
        }
        constexpr std::size_t mostPadded = 4;
        return decimals == 0 || decimals > mostPadded
                   ? value
                   : formatFixed(parseNumber(value).value(), static_cast<int>(decimals));
    }

    SweepAxis axis_;
    bool numeric_ = false;
    std::map<std::string, std::size_t> ranks_;
};

/// The cells that one chart shows, by their places in the whole list.
struct SweepSlice {
    std::vector<Setting> place;
    std::vector<std::size_t> cells;
};

std::vector<SweepSlice> slicesOf(const std::vector<SweepCell>& cells,
                                 const std::vector<SweepAxis>& furtherAxes) {
    std::vector<SweepSlice> slices;
    for (std::size_t index = 0; index < cells.size(); ++index) {
        std::vector<Setting> place(furtherAxes.size());
        std::ranges::transform(furtherAxes, place.begin(), [&](const SweepAxis& axis) {
            return *findSetting(cells[index].point.varied, axis.parameter);
        });
        if (const auto found = std::ranges::find(slices, place, &SweepSlice::place);
            found != slices.end())
            found->cells.push_back(index);
        else if (slices.size() < mostSweepSlices)
            slices.push_back({place, {index}});
    }
    return slices;
}

/// The phrases that the captions of all the slice's points share.
QStringList sharedConditions(const std::vector<SweepCell>& cells, const SweepSlice& slice) {
    const auto hasOneMu = [&cells](std::size_t index) {
        const PerSpecies<double>& mu = cells[index].point.parameters.conditions.mu;
        return mu[Species::A] == mu[Species::B];
    };
    // Where the two reservoirs happen to meet, a caption would name neither.
    std::vector<std::size_t> named = slice.cells;
    if (!std::ranges::all_of(named, hasOneMu))
        std::erase_if(named, hasOneMu);
    if (named.size() == 1)
        named = slice.cells;
    std::optional<QStringList> shared;
    for (const std::size_t index : named) {
        const std::vector at{cells[index].point.parameters};
        const QStringList own = phrasesOver(at, conditionsToName(at));
        shared = shared.value_or(own);
        shared->removeIf([&own](const QString& phrase) { return !own.contains(phrase); });
    }
    return shared.value_or(QStringList());
}

/// Just holds the values. It is logarithmic only if they span a good part of a decade, or are tiny.
Axis valueAxisOver(const std::vector<double>& values, const Quantity& quantity) {
    Axis axis{toQString(quantity.title)};
    if (quantity.scale == QuantityScale::ShareOfA || values.empty())
        return axis;
    std::vector<double> positive = values;
    std::erase_if(positive, [](double value) { return value <= 0; });
    if (quantity.scale == QuantityScale::Logarithmic && !positive.empty())
        if (const auto [low, high] = std::ranges::minmax(positive); high > 8 * low || high < 1e-3)
            return {axis.title, AxisScale::Logarithmic, std::floor(std::log10(low)),
                    std::floor(std::log10(high)) + 1};
    const auto [low, high] = std::ranges::minmax(values);
    const double padding = high > low ? 0 : std::max(0.05 * std::abs(low), 0.01);
    axis.low = quantity.scale == QuantityScale::Count ? 0 : low - padding;
    axis.high = quantity.scale == QuantityScale::Count ? std::max(high, 5.0) : high + padding;
    return axis;
}

PlotData sweepLines(const std::vector<SweepCell>& cells, const DrawnSweepAxis& across,
                    const Quantity& quantity) {
    std::vector<const SweepCell*> ordered(cells.size());
    for (const SweepCell& cell : cells)
        ordered.at(across.rankOf(cell)) = &cell;
    const bool joined = across.numeric() && across.size() > 1;
    PlotData plot{across.drawn(!joined), {}, {}, {}, "No point has a value"};
    std::vector<double> reach;
    for (const SweepColumn& column : quantity.columns()) {
        Curve curve{quantity.scale == QuantityScale::ShareOfA ? Species::A : column.species,
                    joined ? CurveStyle::Counted : CurveStyle::Points};
        if (quantity.columns().size() > 1)
            curve.name = column.species ? speciesLabel(*column.species) : "Both";
        Curve bounds{curve.species,
                     CurveStyle::Bounds,
                     {},
                     curve.name.isEmpty() ? "Upper bound" : curve.name + ", upper bound"};
        for (std::size_t rank = 0; rank < ordered.size(); ++rank) {
            const auto found = statementIn(ordered[rank]->values, quantity, column.subject);
            if (!found)
                continue;
            const double x = joined ? across.placeAt(rank) : static_cast<double>(rank);
            const auto& [value, error] = found->estimate;
            reach.push_back(value);
            if (found->isUpperBound) {
                bounds.points.emplace_back(x, value);
                reach.push_back(value / 2); // Room for its arrow.
            } else if (found->counts) {
                addShare(curve, x, *found->counts);
                curve.name = "With 95% intervals";
            } else {
                curve.add(x, found->estimate);
            }
            if (error && (quantity.scale == QuantityScale::Linear || *error < value / 2))
                reach.insert(reach.end(), {value - *error, value + *error});
        }
        if (curve.points.size() == 1 || !bounds.points.empty())
            curve.style = CurveStyle::Points; // A band needs two, and must not bridge a bound.
        for (const Curve& one : {curve, bounds})
            if (!one.points.empty())
                plot.curves.push_back(one);
    }
    plot.y = valueAxisOver(reach, quantity);
    plot.title = capitalised(plot.y.title);
    return plot;
}

MapCell mapCellOf(const SweepCell& cell, const Quantity& quantity, About subject,
                  std::size_t source) {
    MapCell shown{MapCellState::Waiting, std::nullopt, source};
    if (cell.finished + cell.failed > 0)
        shown.state = cell.finished > 0 ? MapCellState::Measured : MapCellState::Failed;
    if (const std::optional<Statement> found = statementIn(cell.values, quantity, subject)) {
        shown.value = found->estimate;
        shown.isUpperBound = found->isUpperBound;
    }
    return shown;
}

/// All the maps of a quantity share one scale of colours, so that they can be compared.
std::vector<NamedPlot> sweepMaps(const std::vector<SweepCell>& cells,
                                 const std::vector<SweepAxis>& axes, const Quantity& quantity) {
    std::vector<SweepColumn> columns;
    std::vector<double> values;
    for (const SweepColumn& column : quantity.columns()) {
        const std::size_t before = values.size();
        for (const SweepCell& cell : cells)
            if (const auto found = statementIn(cell.values, quantity, column.subject))
                values.push_back(found->estimate.value);
        if (values.size() > before)
            columns.push_back(column);
    }
    if (columns.empty())
        columns = {quantity.columns().front()};

    const DrawnSweepAxis across(axes[0]);
    const DrawnSweepAxis up(axes[1]);
    std::vector<NamedPlot> charts;
    for (const SweepSlice& slice : slicesOf(cells, {axes.begin() + 2, axes.end()}))
        for (const SweepColumn& column : columns) {
            HeatMap map{valueAxisOver(values, quantity), quantity.scale == QuantityScale::ShareOfA,
                        std::vector<MapCell>(slice.cells.size())};
            for (const std::size_t index : slice.cells)
                map.cells.at(up.rankOf(cells[index]) * across.size() +
                             across.rankOf(cells[index])) =
                    mapCellOf(cells[index], quantity, column.subject, index);
            if (column.species)
                map.colour.title.prepend(column.species == Species::A ? "red's " : "green's ");

            std::vector<std::string> name;
            if (quantity.columns().size() > 1)
                name.push_back(column.key);
            for (const Setting& setting : slice.place)
                name.push_back(
                    std::string(spec(setting.parameter).key) + '=' +
                    (parseNumber(setting.text) ? setting.text : columnKey(setting.text)));
            PlotData plot{across.drawn(true), up.drawn(true), {}, {}, {}};
            plot.title = capitalised(map.colour.title) +
                         (slice.place.empty() ? QString() : " at " + placeLabel(slice.place));
            plot.map = std::move(map);
            plot.conditions = sharedConditions(cells, slice);
            charts.push_back({joined(name, "-"), std::move(plot)});
        }
    return charts;
}

} // namespace

std::vector<NamedPlot> sweepCharts(const SweepPlan& plan, const std::vector<SweepCell>& cells,
                                   const Quantity& quantity) {
    std::vector<SweepAxis> axes = plan.axes;
    std::erase_if(axes, [](const SweepAxis& axis) { return axis.values.size() == 1; });
    if (axes.size() > 1)
        return sweepMaps(cells, axes, quantity);
    PlotData plot =
        sweepLines(cells, DrawnSweepAxis(axes.empty() ? plan.axes.at(0) : axes[0]), quantity);
    plot.conditions = sharedConditions(cells, slicesOf(cells, {}).front());
    return {{{}, plot}};
}

QStringList titlesOf(const std::vector<NamedPlot>& charts) {
    QStringList titles;
    for (const NamedPlot& chart : charts)
        titles << chart.plot.title;
    return titles;
}

QString capitalised(const QString& text) {
    const bool isSymbol = text.front().unicode() > 127;
    return isSymbol ? text : text.front().toUpper() + text.mid(1);
}

QString valueLabel(const Quantity& quantity, const Statement& statement) {
    const Estimate& estimate = statement.estimate;
    if (statement.counts)
        return toQString(shareText(*statement.counts));
    if (statement.isUpperBound)
        return "below " + estimateLabel(estimate);
    if (quantity.scale == QuantityScale::Count)
        return numberLabel(estimate.value);
    return quantity.scale == QuantityScale::ShareOfA ? percentLabel(estimate)
                                                     : estimateLabel(estimate);
}

QString cellSummary(const SweepCell& cell, const Quantity& quantity) {
    QStringList values;
    for (const SweepColumn& column : quantity.columns()) {
        const auto found = statementIn(cell.values, quantity, column.subject);
        if (!found)
            continue;
        QString value = valueLabel(quantity, *found);
        if (column.species)
            value += column.species == Species::A ? " for red" : " for green";
        values << value;
    }
    QString outcome = toQString(quantity.title) + ' ' + values.join(", ");
    if (cell.finished == 0)
        outcome = cell.failed > 0 ? "failed" : "not measured yet";
    else if (values.empty())
        outcome = "no value";
    return placeLabel(cell.point.varied) + ": " + outcome + ".\n" + toQString(cell.notes);
}

QString placeLabel(const std::vector<Setting>& place) {
    QStringList phrases;
    for (const Setting& setting : place) {
        const ParameterSpec& declared = spec(setting.parameter);
        phrases << (declared.symbol.empty() ? toQString(declared.label) + ' '
                                            : toQString(declared.symbol) + " = ") +
                       sweptValueLabel(setting);
    }
    return phrases.join(", ");
}

} // namespace dimerlab::ui
