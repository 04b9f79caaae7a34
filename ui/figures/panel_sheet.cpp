#include "ui/figures/panel_sheet.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/captions.h"
#include "ui/figures/comparison.h"
#include "ui/figures/layout.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

constexpr double betweenCells = 50;

} // namespace

std::optional<double> wantedHeight(const FigureStyle& style) {
    if (!style.heightMm)
        return std::nullopt;
    return sheet::widthOf(style) * *style.heightMm / style.widthMm;
}

void checkRoom(double height, const FigureStyle& style) {
    if (height < 2 * sheet::line)
        throw InputError("a height of " + formatNumber(style.heightMm.value_or(0)) +
                         " mm leaves no room for the chart; make it higher, or the text smaller");
}

PanelSheet::PanelSheet(Composite figure, const FigureStyle& style, QStringList conditions)
    : figure_(std::move(figure)), style_(style), conditions_(std::move(conditions)),
      width_(sheet::widthOf(style)), rows_(panelRows(figure_, width_)) {
    if (std::ranges::any_of(figure_.panels, [](const Panel& panel) {
            return !isLattice(panel) && std::get<ChartFigure>(panel).plot.map;
        }))
        throw InputError("a heat map cannot share a figure with other panels");
    if (longestRow(false) == 0) // The shape of the lattice gives the height.
        style_.heightMm.reset();
    for (const PanelRow& row : rows_)
        for (int column = 0; column < row.count; ++column)
            cells_.push_back({row, column});
    labelRuns();
    frameHeight_ = usualFrameHeight();
    snapshotSize_ = usualSnapshotSize();
    arrange();
    // The caption can gain a line when labels no longer fit, so one pass may not do.
    for (int pass = 0; pass < 3 && style_.heightMm; ++pass)
        fitInto(wantedHeight(style_).value());
}

QString PanelSheet::letter(int index) const {
    return count() > 1 && figure_.lettered ? panelLetter(index) : "";
}

int PanelSheet::longestRow(bool ofSnapshots) const {
    int longest = 0;
    for (const PanelRow& row : rows_)
        if (row.ofSnapshots == ofSnapshots)
            longest = std::max(longest, row.count);
    return longest;
}

void PanelSheet::labelRuns() {
    const std::vector<Panel>& panels = figure_.panels;
    const auto snapshots = std::ranges::count_if(panels, isLattice);
    const auto first = std::ranges::find_if(panels, isLattice) - panels.begin();
    const QStringList labels = comparisonLabels(figure_.compared);
    for (qsizetype run = 0; run < labels.size() && snapshots > 0; ++run)
        cells_[first + run * snapshots / labels.size()].runLabel = labels[run];
}

/// Width over height, of a lattice beside charts that has none above or below it.
std::optional<double> PanelSheet::latticeAspect(int index) const {
    const auto* lattice = std::get_if<LatticeFigure>(&figure_.panels[index]);
    if (lattice == nullptr || std::ranges::count_if(cells_, [&](const Cell& other) {
                                  return cells_[index].sharesColumnWith(other);
                              }) > 1)
        return std::nullopt;
    return std::min(2.0, 1.0 * regionOf(*lattice).width / regionOf(*lattice).height);
}

double PanelSheet::usualFrameHeight() const {
    constexpr double heightPerChartWidth = 0.68;
    const int columns = std::max(1, longestRow(false));
    for (int index = 0; index < count(); ++index)
        if (isLattice(figure_.panels[index]) && !cells_[index].row.ofSnapshots) {
            const std::optional<double> aspect = latticeAspect(index);
            return heightPerChartWidth * width_ /
                   (columns - 1 + (aspect ? heightPerChartWidth * *aspect : 1));
        }
    const double cell = width_ / columns;
    // Under snapshots, a chart as wide as the page would otherwise outweigh them.
    if (longestRow(true) > 0)
        return std::min(0.56 * cell, 800 + 0.12 * cell);
    return std::min(0.56 * cell, 600 + 0.32 * cell);
}

QSizeF PanelSheet::usualSnapshotSize() const {
    constexpr double tallest = 1.5;
    double shape = 0;
    for (const Panel& panel : figure_.panels)
        if (const auto* lattice = std::get_if<LatticeFigure>(&panel))
            shape = std::max(shape, 1.0 * regionOf(*lattice).height / regionOf(*lattice).width);
    return QSizeF(1, std::min(shape, tallest)) *
           snapshotWidth(std::max(1, longestRow(true)), width_);
}

/// Beside charts a lattice takes what it needs, and they share the rest.
void PanelSheet::shareWidth(const PanelRow& row) {
    const double room = width_ - betweenCells * (row.count - 1);
    double rest = room;
    int sharers = row.count;
    for (int index = row.first; index < row.first + row.count; ++index) {
        double& width = cells_[index].width = 0;
        if (row.ofSnapshots) {
            width = snapshotSize_.width() + 2 * sheet::margin;
        } else if (const std::optional<double> aspect = latticeAspect(index)) {
            width = std::min(*aspect * frameHeight_ + 2 * sheet::margin, 1.2 * room / row.count);
            rest -= width;
            --sharers;
        }
    }
    for (int index = row.first; index < row.first + row.count; ++index)
        if (cells_[index].width == 0)
            cells_[index].width = rest / sharers;
}

void PanelSheet::makeCharts() {
    for (int index = 0; index < count(); ++index)
        if (const auto* chart = std::get_if<ChartFigure>(&figure_.panels[index]))
            cells_[index].chart.emplace(chart->plot, ChartLook{}, cells_[index].width, frameHeight_,
                                        cells_[index].insets);
}

void PanelSheet::alignFrames() {
    const double heading = sheet::margin + (count() > 1 ? sheet::line + 12 : 0);
    for (Cell& cell : cells_) {
        QMarginsF& insets = cell.insets;
        insets = {sheet::margin, heading, sheet::margin, betweenCells};
        if (cell.row.ofSnapshots) {
            insets.setTop(figure_.lettered || style_.time ? heading : sheet::margin);
            insets.setBottom(betweenSnapshots - sheet::margin);
            continue;
        }
        for (const Cell& other : cells_) {
            if (!other.chart)
                continue;
            const QMarginsF needed = other.chart->insets();
            if (cell.sharesColumnWith(other))
                insets = insets | QMarginsF(needed.left(), 0, needed.right(), 0);
            if (other.row.first == cell.row.first)
                insets =
                    insets | QMarginsF(0, needed.top() + (figure_.titled ? sheet::line / 2 : 0), 0,
                                       needed.bottom());
        }
    }
}

std::vector<sheet::LegendEntry> PanelSheet::legendEntries() const {
    std::vector<sheet::LegendEntry> entries;
    const auto addNew = [&entries](const std::vector<sheet::LegendEntry>& more) {
        for (const sheet::LegendEntry& entry : more)
            if (std::ranges::none_of(entries, [&entry](const sheet::LegendEntry& held) {
                    return held.text.words == entry.text.words;
                }))
                entries.push_back(entry);
    };
    // A curve's key gives both the colour and the dashes, so it goes before a dimer's.
    for (const Cell& cell : cells_)
        if (cell.chart)
            addNew(cell.chart->legendEntries());
    for (const Panel& panel : figure_.panels)
        if (const auto* lattice = std::get_if<LatticeFigure>(&panel))
            addNew(latticeLegend(*lattice, style_));
    return style_.legend ? entries : std::vector<sheet::LegendEntry>();
}

void PanelSheet::arrange() {
    for (const PanelRow& row : rows_)
        shareWidth(row);
    for (Cell& cell : cells_)
        cell.insets = {};
    makeCharts();
    alignFrames();
    makeCharts();

    textLeft_ = count() == 1 ? cells_.front().insets.left() : sheet::margin;
    const double room = width_ - sheet::margin - textLeft_;
    legend_.emplace(legendEntries(), room);
    double top = legend_->size().height();
    if (top > 0) // A lone chart has room to spare above its frame.
        top += count() == 1 ? -30 : 25;
    QStringList phrases = conditions_;
    for (const PanelRow& row : rows_) {
        const double gap = row.ofSnapshots ? betweenSnapshots - 2 * sheet::margin : betweenCells;
        const Cell& first = cells_[row.first];
        double left = row.ofSnapshots ? (width_ + gap - row.count * (first.width + gap)) / 2 : 0;
        if (!first.runLabel.isEmpty())
            top += sheet::line;
        for (int index = row.first; index < row.first + row.count; ++index) {
            Cell& cell = cells_[index];
            cell.corner = {left, top};
            left += cell.width + gap;
            if (QStringList notes = cell.chart ? cell.chart->notes() : QStringList();
                !notes.empty()) {
                notes.front() = (letter(index) + ' ' + notes.front()).trimmed();
                phrases << notes;
            }
        }
        top = top + first.insets.top() + (row.ofSnapshots ? snapshotSize_.height() : frameHeight_) +
              first.insets.bottom();
    }
    captionTop_ = top;
    caption_.emplace(phrases, room);
    height_ = captionTop_ + caption_->height() + sheet::margin;
}

/// Charts give or take the difference. Snapshots shrink too only once the charts are flat.
void PanelSheet::fitInto(double height) {
    const auto ofSnapshots =
        static_cast<double>(std::ranges::count(rows_, true, &PanelRow::ofSnapshots));
    const double ofCharts = static_cast<double>(rows_.size()) - ofSnapshots;
    const double room =
        height - height_ + ofCharts * frameHeight_ + ofSnapshots * snapshotSize_.height();
    const QSizeF usual = usualSnapshotSize();
    const double flat = 0.6 * usualFrameHeight();
    snapshotSize_ = usual * std::min(1.0, room / (ofCharts * flat + ofSnapshots * usual.height()));
    frameHeight_ = (room - ofSnapshots * snapshotSize_.height()) / ofCharts;
    checkRoom(frameHeight_, style_);
    arrange();
}

QRectF PanelSheet::latticeBox(int index) const {
    const Cell& cell = cells_[index];
    const SiteRegion region = regionOf(std::get<LatticeFigure>(figure_.panels[index]));
    const QSizeF room(cell.width - cell.insets.left() - cell.insets.right(),
                      cell.row.ofSnapshots ? snapshotSize_.height() : frameHeight_);
    const QSizeF size = QSizeF(region.width, region.height).scaled(room, Qt::KeepAspectRatio);
    return {QPointF(cell.insets.left() + (room.width() - size.width()) / 2, cell.insets.top()),
            size};
}

QRectF PanelSheet::frameOf(int panel) const {
    const Cell& cell = cells_.at(panel);
    return (cell.chart ? cell.chart->area() : latticeBox(panel)).translated(cell.corner);
}

double PanelSheet::siteSide() const {
    for (int index = 0; index < count(); ++index)
        if (const auto* lattice = std::get_if<LatticeFigure>(&figure_.panels[index]))
            return latticeBox(index).width() / regionOf(*lattice).width;
    return 0;
}

void PanelSheet::draw(QPainter& painter) const {
    legend_->draw(painter, {textLeft_, sheet::margin});
    for (int index = 0; index < count(); ++index) {
        painter.save();
        painter.translate(cells_[index].corner);
        drawCell(painter, index);
        painter.restore();
    }
    caption_->draw(painter, {textLeft_, captionTop_});
}

void PanelSheet::drawCell(QPainter& painter, int index) const {
    const Cell& cell = cells_[index];
    const QPointF anchor(sheet::margin, sheet::margin + sheet::line / 2);
    const double room = cell.width - 2 * sheet::margin;
    if (const auto* lattice = std::get_if<LatticeFigure>(&figure_.panels[index])) {
        const Moment& moment = lattice->panels.front();
        const QRectF box = latticeBox(index);
        const bool sharesRow = !cells_[cell.row.first + cell.row.count - 1].runLabel.isEmpty();
        sheet::Text{cell.runLabel, sheet::Type::Bold}.draw(
            painter, anchor - QPointF(0, sheet::line), Qt::AlignLeft, sheet::colours().text,
            sharesRow ? room : room * cell.row.count);
        drawHeading(painter, anchor, letter(index), style_.time ? timeLabel(moment.time) : "", room,
                    box.left());
        drawFramedLattice(painter, box, moment.lattice, regionOf(*lattice), style_);
        return;
    }
    const QString& title = std::get<ChartFigure>(figure_.panels[index]).plot.title;
    drawHeading(painter, anchor, letter(index), figure_.titled ? title : "", room,
                cell.insets.left());
    cell.chart->drawUnderLines(painter);
    cell.chart->drawFromLinesUp(painter, ChartPainter::Lines::Draw);
}

} // namespace dimerlab::ui
