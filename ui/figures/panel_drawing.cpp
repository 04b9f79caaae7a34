#include "ui/figures/layout.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/captions.h"
#include "ui/figures/chart_map.h"
#include "ui/figures/chart_painter.h"

#include <algorithm>
#include <numeric>

namespace dimerlab::ui {
namespace {

constexpr double betweenCells = 50;

bool isPrinted(const Curve& curve) {
    return curve.role != CurveRole::Ghost && !curve.points.empty();
}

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

sheet::Drawing layOutMap(const ChartFigure& figure, const FigureStyle& style) {
    const double width = sheet::widthOf(style);
    double height = std::min(0.66 * width, 800 + 0.36 * width);
    const double left = MapDrawing(figure.plot, {width, height}).area().left();
    const sheet::Caption caption(style.conditions ? conditionPhrases(figure) : QStringList(),
                                 width - sheet::margin - left);
    if (const std::optional<double> wanted = wantedHeight(style))
        height = *wanted - caption.height() - sheet::margin;
    checkRoom(height - 4 * sheet::line, style);
    const MapDrawing map(figure.plot, {width, height});
    return {{width, height + caption.height() + sheet::margin}, [=](QPainter& painter) {
                map.draw(painter, sheet::colours());
                caption.draw(painter, {left, height});
            }};
}

/// Panels in rows and columns. The frames of a row share their top and bottom, and the charts of a
/// column their sides.
class PanelSheet {
public:
    PanelSheet(Composite figure, const FigureStyle& style, QStringList conditions)
        : figure_(std::move(figure)), style_(style), conditions_(std::move(conditions)),
          width_(sheet::widthOf(style)) {
        constexpr double narrowestCell = 1500;
        const int fitting = std::max(1, static_cast<int>(width_ / narrowestCell));
        const int usual = std::min(fitting, count() == 4 ? 2 : 3);
        columns_ = std::min(count(), figure_.columns > 0 ? figure_.columns : usual);
        for (Panel& panel : figure_.panels)
            if (auto* chart = std::get_if<ChartFigure>(&panel)) {
                if (chart->plot.map)
                    throw InputError("a heat map cannot share a figure with other panels");
                std::erase_if(chart->plot.curves, std::not_fn(isPrinted));
            }
        arrange(usualFrameHeight());
        // The caption can gain a line when labels no longer fit, so one pass may not do.
        for (int pass = 0; pass < 3 && wantedHeight(style); ++pass) {
            const double height = frameHeight_ + (*wantedHeight(style) - height_) / rows();
            checkRoom(height, style);
            arrange(height);
        }
    }

    [[nodiscard]] QSizeF size() const { return {width_, wantedHeight(style_).value_or(height_)}; }

    [[nodiscard]] double siteSide() const {
        for (int index = 0; index < count(); ++index)
            if (const auto* lattice = std::get_if<LatticeFigure>(&figure_.panels[index]))
                return latticeBox(index).width() / regionOf(*lattice).width;
        return 0;
    }

    void draw(QPainter& painter) const {
        legend_->draw(painter, {textLeft_, sheet::margin});
        for (int index = 0; index < count(); ++index) {
            painter.save();
            painter.translate(cells_[index].corner);
            drawCell(painter, index);
            painter.restore();
        }
        caption_->draw(painter, {textLeft_, captionTop_});
    }

private:
    struct Cell {
        QPointF corner;
        double width = 0;
        QMarginsF insets{};
        std::optional<ChartPainter> chart{};
    };

    [[nodiscard]] int count() const { return static_cast<int>(figure_.panels.size()); }
    [[nodiscard]] int rows() const { return (count() + columns_ - 1) / columns_; }
    [[nodiscard]] QString letter(int index) const { return count() > 1 ? panelLetter(index) : ""; }

    /// Width over height, if the column holds nothing but lattices.
    [[nodiscard]] std::optional<double> latticeAspect(int column) const {
        std::optional<double> aspect;
        for (int index = column; index < count(); index += columns_) {
            const auto* lattice = std::get_if<LatticeFigure>(&figure_.panels[index]);
            if (lattice == nullptr)
                return std::nullopt;
            aspect = std::min(2.0, 1.0 * regionOf(*lattice).width / regionOf(*lattice).height);
        }
        return aspect;
    }

    [[nodiscard]] double usualFrameHeight() const {
        const double cell = width_ / columns_;
        if (std::ranges::none_of(figure_.panels, [](const Panel& one) { return one.index() == 0; }))
            return std::min(0.56 * cell, 600 + 0.32 * cell);
        constexpr double heightPerChartWidth = 0.68;
        double charts = 0;
        for (int column = 0; column < columns_; ++column)
            charts += latticeAspect(column) ? heightPerChartWidth * *latticeAspect(column) : 1;
        return heightPerChartWidth * width_ / charts;
    }

    /// A column of lattices takes what it needs, and the charts share the rest.
    [[nodiscard]] std::vector<double> columnWidths() const {
        std::vector<double> widths(columns_);
        const double room = width_ - betweenCells * (columns_ - 1);
        for (int column = 0; column < columns_; ++column)
            if (const std::optional<double> aspect = latticeAspect(column))
                widths[column] =
                    std::min(*aspect * frameHeight_ + 2 * sheet::margin, 1.2 * room / columns_);
        const double rest = room - std::accumulate(widths.begin(), widths.end(), 0.0);
        const auto sharers = static_cast<double>(std::ranges::count(widths, 0.0));
        std::ranges::replace(widths, 0.0, rest / std::max(1.0, sharers));
        return widths;
    }

    void makeCharts() {
        for (int index = 0; index < count(); ++index)
            if (const auto* chart = std::get_if<ChartFigure>(&figure_.panels[index]))
                cells_[index].chart.emplace(chart->plot, ChartLook{}, cells_[index].width,
                                            frameHeight_, cells_[index].insets);
    }

    void alignFrames() {
        const double heading = sheet::margin + (count() > 1 ? sheet::line + 12 : 0);
        for (int index = 0; index < count(); ++index) {
            QMarginsF& insets = cells_[index].insets;
            insets = {sheet::margin, heading, sheet::margin, betweenCells};
            for (int other = 0; other < count(); ++other) {
                if (!cells_[other].chart)
                    continue;
                const QMarginsF needed = cells_[other].chart->insets();
                if (other % columns_ == index % columns_)
                    insets = insets | QMarginsF(needed.left(), 0, needed.right(), 0);
                if (other / columns_ == index / columns_)
                    insets =
                        insets | QMarginsF(0, needed.top() + (figure_.titled ? sheet::line / 2 : 0),
                                           0, needed.bottom());
            }
        }
    }

    [[nodiscard]] std::vector<sheet::LegendEntry> legendEntries() const {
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

    void arrange(double frameHeight) {
        frameHeight_ = frameHeight;
        const std::vector<double> widths = columnWidths();
        cells_.assign(count(), {});
        for (int index = 0; index < count(); ++index)
            cells_[index].width = widths[index % columns_];
        makeCharts();
        alignFrames();
        makeCharts();

        textLeft_ = count() == 1 ? cells_.front().insets.left() : sheet::margin;
        const double room = width_ - sheet::margin - textLeft_;
        legend_.emplace(legendEntries(), room);
        QPointF corner(0, legend_->size().height());
        if (corner.y() > 0) // A lone chart has room to spare above its frame.
            corner.ry() += count() == 1 ? -30 : 25;
        QStringList phrases = conditions_;
        for (int index = 0; index < count(); ++index) {
            Cell& cell = cells_[index];
            cell.corner = corner;
            corner.rx() += cell.width + betweenCells;
            if ((index + 1) % columns_ == 0 || index + 1 == count())
                corner = {0, corner.y() + cell.insets.top() + frameHeight + cell.insets.bottom()};
            if (QStringList notes = cell.chart ? cell.chart->notes() : QStringList();
                !notes.empty()) {
                notes.front() = (letter(index) + ' ' + notes.front()).trimmed();
                phrases << notes;
            }
        }
        captionTop_ = corner.y();
        caption_.emplace(phrases, room);
        height_ = captionTop_ + caption_->height() + sheet::margin;
    }

    [[nodiscard]] QRectF latticeBox(int index) const {
        const Cell& cell = cells_[index];
        const SiteRegion region = regionOf(std::get<LatticeFigure>(figure_.panels[index]));
        const QSizeF room(cell.width - cell.insets.left() - cell.insets.right(), frameHeight_);
        const QSizeF size = QSizeF(region.width, region.height).scaled(room, Qt::KeepAspectRatio);
        return {QPointF(cell.insets.left() + (room.width() - size.width()) / 2, cell.insets.top()),
                size};
    }

    void drawCell(QPainter& painter, int index) const {
        const Cell& cell = cells_[index];
        const QPointF anchor(sheet::margin, sheet::margin + sheet::line / 2);
        const double room = cell.width - 2 * sheet::margin;
        if (const auto* lattice = std::get_if<LatticeFigure>(&figure_.panels[index])) {
            const Moment& moment = lattice->panels.front();
            const QRectF box = latticeBox(index);
            drawHeading(painter, anchor, letter(index), style_.time ? timeLabel(moment.time) : "",
                        room, box.left());
            drawFramedLattice(painter, box, moment.lattice, regionOf(*lattice), style_);
            return;
        }
        const QString& title = std::get<ChartFigure>(figure_.panels[index]).plot.title;
        drawHeading(painter, anchor, letter(index), figure_.titled ? title : "", room,
                    cell.insets.left());
        cell.chart->drawUnderLines(painter);
        cell.chart->drawFromLinesUp(painter, ChartPainter::Lines::Draw);
    }

    Composite figure_;
    FigureStyle style_;
    QStringList conditions_;
    double width_;
    int columns_ = 1;
    double frameHeight_ = 0;
    double height_ = 0;
    double textLeft_ = 0;
    double captionTop_ = 0;
    std::vector<Cell> cells_;
    std::optional<sheet::Legend> legend_;
    std::optional<sheet::Caption> caption_;
};

sheet::Drawing layOutPanels(const Composite& figure, const FigureStyle& style,
                            const QStringList& conditions) {
    const auto panels =
        std::make_shared<PanelSheet>(figure, style, style.conditions ? conditions : QStringList());
    return {panels->size(), [panels](QPainter& painter) { panels->draw(painter); },
            panels->siteSide()};
}

} // namespace

bool hasPointsToPrint(const PlotData& plot) {
    return plot.map || std::ranges::any_of(plot.curves, isPrinted);
}

sheet::Drawing layOut(const ChartFigure& figure, const FigureStyle& style) {
    return figure.plot.map ? layOutMap(figure, style)
                           : layOutPanels({{figure}}, style, conditionPhrases(figure));
}

sheet::Drawing layOut(const Composite& figure, const FigureStyle& style) {
    return layOutPanels(figure, style, conditionPhrases(figure));
}

} // namespace dimerlab::ui
