#include "ui/figures/chart_map.h"

#include "ui/style/labels.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr double mapLabelGap = 30;
constexpr double colourBarGap = 60;
constexpr double colourBarWidth = 60;

QColor blendOfMapColours(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](int one, int other) { return qRound(one + share * (other - one)); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

double widestOfMapLabels(const QStringList& labels, sheet::Type type = sheet::Type::Normal) {
    double widest = 0;
    for (const QString& label : labels)
        widest = std::max(widest, sheet::Text{label, type}.width());
    return widest;
}

} // namespace

MapDrawing::MapDrawing(PlotData plot, QSizeF size) : plot_(std::move(plot)), size_(size) {
    const Axis& colour = map().colour;
    scale_ = Ticks(colour.low, colour.high, map().greenToRed ? 2 : 6, colour.scale);
    QStringList scaleLabels;
    for (int tick = 0; tick <= scale_.steps; ++tick)
        scaleLabels << scaleLabel(tick);
    const double titleRoom = sheet::margin + sheet::line + 2 * mapLabelGap;
    const double left = titleRoom + std::min(widestOfMapLabels(plot_.y.names), size.width() / 4);
    const double right = titleRoom + widestOfMapLabels(scaleLabels) + colourBarWidth + colourBarGap;
    area_ =
        QRectF({}, size).adjusted(left, sheet::line / 2, -right, -2 * sheet::line - mapLabelGap);
}

QRectF MapDrawing::cellBox(std::size_t index) const {
    const auto columns = static_cast<std::size_t>(plot_.x.names.size());
    const std::size_t row = index / columns;
    const QSizeF cell(area_.width() / static_cast<double>(columns),
                      area_.height() / static_cast<double>(plot_.y.names.size()));
    return {area_.bottomLeft() + QPointF(static_cast<double>(index % columns) * cell.width(),
                                         -static_cast<double>(row + 1) * cell.height()),
            cell};
}

std::optional<std::size_t> MapDrawing::cellAt(QPointF place) const {
    for (std::size_t index = 0; index < map().cells.size(); ++index)
        if (cellBox(index).contains(place))
            return index;
    return std::nullopt;
}

void MapDrawing::draw(QPainter& painter, const Theme& theme) const {
    drawCells(painter, theme);
    drawAxes(painter, theme);
    drawColourBar(painter, theme);
}

QString MapDrawing::scaleLabel(int tick) const {
    return map().greenToRed ? percentLabel({scale_.value(tick), 0.0}) : scale_.label(tick);
}

QString MapDrawing::cellLabel(const MapCell& cell) const {
    if (cell.state == MapCellState::Waiting)
        return {};
    if (!cell.value)
        return cell.state == MapCellState::Failed ? "×" : "–";
    const double value = cell.value->value;
    if (map().greenToRed)
        return numberLabel(100 * value + 1e-9); // So that every half rounds up: 23/40 too.
    if (scale_.scale == AxisScale::Logarithmic || cell.isUpperBound)
        return (cell.isUpperBound ? "<" : "") +
               estimateLabel({value, std::nullopt}).replace(" × ", "×");
    return numberLabel(value, std::max(0, 1 - qFloor(std::log10(scale_.step) + 1e-9)));
}

double MapDrawing::shareOfScale(double value) const {
    const double place =
        scale_.scale == AxisScale::Logarithmic ? std::log10(std::max(value, 1e-300)) : value;
    return std::clamp((place - scale_.low) / (scale_.high() - scale_.low), 0.0, 1.0);
}

QColor MapDrawing::colourAt(double share, const Theme& theme) const {
    const bool species = map().greenToRed;
    const QColor low = species ? theme.species[Species::B] : theme.accentWash;
    const QColor middle = species ? theme.border : theme.accent;
    const QColor high =
        species ? theme.species[Species::A] : blendOfMapColours(theme.accent, theme.text, 0.8);
    return share < 0.5 ? blendOfMapColours(low, middle, 2 * share)
                       : blendOfMapColours(middle, high, 2 * share - 1);
}

void MapDrawing::drawCells(QPainter& painter, const Theme& theme) const {
    const std::vector<MapCell>& cells = map().cells;
    QStringList labels;
    for (const MapCell& cell : cells)
        labels << cellLabel(cell);
    const QSizeF size = cellBox(0).size();
    const double gap = std::min({4.0, size.width() / 20, size.height() / 20});
    // All the numbers shrink alike, and are left out if they would be too small to read.
    const double shrink =
        std::min({1.0, 0.85 * size.width() / widestOfMapLabels(labels, sheet::Type::Small),
                  size.height() / sheet::line});

    for (std::size_t index = 0; index < cells.size(); ++index) {
        const QRectF box = cellBox(index).adjusted(gap, gap, -gap, -gap);
        QColor ink = theme.quietText;
        if (const std::optional<Estimate>& value = cells[index].value;
            value && !cells[index].isUpperBound) {
            const QColor fill = colourAt(shareOfScale(value->value), theme);
            painter.fillRect(box, fill);
            ink = qGray(fill.rgb()) < 125 ? Qt::white : Qt::black;
        } else {
            painter.setPen(QPen(theme.border, gap));
            painter.setBrush(Qt::NoBrush);
            painter.drawRect(box.adjusted(gap / 2, gap / 2, -gap / 2, -gap / 2));
        }
        const sheet::Text text{labels[static_cast<qsizetype>(index)], sheet::Type::Small};
        if (shrink > 0.6)
            text.draw(painter, box.center(), Qt::AlignHCenter, ink, shrink * text.width());
    }
}

void MapDrawing::drawAxes(QPainter& painter, const Theme& theme) const {
    const QSizeF cell = cellBox(0).size();
    const QStringList& across = plot_.x.names;
    const QStringList& up = plot_.y.names;
    const int columnStride = qCeil((widestOfMapLabels(across) + mapLabelGap) / cell.width());
    for (int column = 0; column < across.size(); column += columnStride)
        sheet::Text{across[column]}.draw(
            painter, {cellBox(column).center().x(), area_.bottom() + mapLabelGap + sheet::line / 3},
            Qt::AlignHCenter, theme.text);
    for (int row = 0; row < up.size(); row += qCeil(sheet::line / cell.height()))
        sheet::Text{up[row]}.draw(
            painter, {area_.left() - mapLabelGap, cellBox(row * across.size()).center().y()},
            Qt::AlignRight, theme.text, size_.width() / 4);
    sheet::Text{plot_.x.title}.draw(painter, {area_.center().x(), size_.height() - sheet::line / 2},
                                    Qt::AlignHCenter, theme.text, area_.width());
    sheet::Text{plot_.y.title}.drawUpright(
        painter, {sheet::margin + sheet::line / 2, area_.center().y()}, theme.text, area_.height());
}

void MapDrawing::drawColourBar(QPainter& painter, const Theme& theme) const {
    const QRectF bar(area_.right() + colourBarGap, area_.top(), colourBarWidth, area_.height());
    QLinearGradient gradient(bar.bottomLeft(), bar.topLeft());
    for (const double share : {0.0, 0.5, 1.0})
        gradient.setColorAt(share, colourAt(share, theme));
    painter.fillRect(bar, gradient);
    for (int tick = 0; tick <= scale_.steps; ++tick) {
        const QPointF foot(bar.right(), bar.bottom() - bar.height() * tick / scale_.steps);
        painter.setPen(QPen(theme.text, sheet::hairline, Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(foot, foot + QPointF(mapLabelGap / 2, 0));
        sheet::Text{scaleLabel(tick)}.draw(painter, foot + QPointF(mapLabelGap, 0), Qt::AlignLeft,
                                           theme.text);
    }
    sheet::Text{map().colour.title}.drawUpright(
        painter, {size_.width() - sheet::margin - sheet::line / 2, area_.center().y()}, theme.text,
        area_.height());
}

} // namespace dimerlab::ui
