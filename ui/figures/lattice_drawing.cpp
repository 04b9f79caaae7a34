#include "ui/figures/layout.h"

#include "ui/figures/captions.h"
#include "ui/figures/lattice_key.h"
#include "ui/figures/lattice_shapes.h"
#include "ui/figures/panel_rows.h"
#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

constexpr double underHeading = 12;

struct PanelGrid {
    SiteRegion region;
    std::vector<int> rows; ///< How many each has.
    double cellWidth = 0;
    QSizeF panel; ///< Narrower than its cell if the lattice is very tall.
};

PanelGrid panelGrid(const LatticeFigure& figure, const FigureStyle& style) {
    constexpr double tallestPanel = 1.5;

    const double width = sheet::widthOf(style);
    PanelGrid grid;
    grid.region = regionOf(figure);
    grid.rows = snapshotRows(static_cast<int>(figure.panels.size()), width, figure.columns);
    grid.cellWidth = snapshotWidth(grid.rows.front(), width);
    grid.panel = QSizeF(grid.region.width, grid.region.height)
                     .scaled(grid.cellWidth, tallestPanel * grid.cellWidth, Qt::KeepAspectRatio);
    return grid;
}

LatticeLook printLook(const FigureStyle& style) {
    LatticeLook look{{}, style.fadeSmallClusters, sheet::colours()};
    if (style.transparent)
        look.theme.card = Qt::transparent;
    return look;
}

std::vector<sheet::LegendEntry> dimerLegend(const LatticeLook& look) {
    constexpr double keySite = 46;
    const auto entry = [](const QString& words, const QColor& colour) {
        return sheet::LegendEntry{{words, sheet::Type::Small},
                                  2 * keySite,
                                  [colour](QPainter& painter, const QRectF& key) {
                                      QRectF domino(0, 0, key.width(), 0.92 * keySite);
                                      domino.moveCenter(key.center());
                                      painter.setPen(Qt::NoPen);
                                      painter.setBrush(colour);
                                      painter.drawRoundedRect(domino, Domino::radius * keySite,
                                                              Domino::radius * keySite);
                                  }};
    };
    std::vector<sheet::LegendEntry> entries;
    entries.reserve(3);
    for (const Species species : bothSpecies)
        entries.push_back(entry(speciesLabel(species), dimerColour(species, false, look)));
    if (look.fadeSmallClusters)
        entries.push_back({{QString("clusters under %1 dimers").arg(SiteCover::sizeableCluster),
                            sheet::Type::Small},
                           2 * keySite,
                           [look](QPainter& painter, const QRectF& key) {
                               painter.setPen(Qt::NoPen);
                               for (const Species species : bothSpecies) {
                                   QRectF domino(0, 0, 0.86 * keySite, 1.6 * keySite);
                                   domino.moveCenter(
                                       key.center() +
                                       QPointF(species == Species::A ? -keySite : keySite, 0) / 2);
                                   painter.setBrush(dimerColour(species, true, look));
                                   painter.drawRoundedRect(domino, Domino::radius * keySite,
                                                           Domino::radius * keySite);
                               }
                           }});
    return entries;
}

} // namespace

std::vector<sheet::LegendEntry> latticeLegend(const LatticeFigure& figure,
                                              const FigureStyle& style) {
    const LatticeLook look = printLook(style);
    constexpr double side = 60;
    KeyContents contents;
    for (const Moment& panel : figure.panels)
        contents.include(panel.parameters.conditions.extensions, panel.depletion);
    std::vector<sheet::LegendEntry> entries = dimerLegend(look);
    for (const KeyEntry& entry : keyEntries(contents, look))
        entries.push_back({{entry.words, sheet::Type::Small},
                           std::max(entries.front().keyWidth, entry.width() * side),
                           [entry](QPainter& painter, const QRectF& key) {
                               const double spare = (key.height() - side) / 2;
                               entry.drawSample(painter, key.adjusted(0, spare, 0, -spare));
                           }});
    return entries;
}

SiteRegion regionOf(const LatticeFigure& figure) {
    const LatticeSize size = figure.panels.front().lattice.size;
    return figure.crop.value_or(SiteRegion{{}, size.width, size.height});
}

void drawFramedLattice(QPainter& painter, const QRectF& box, const LatticeFrame& lattice,
                       const SiteRegion& region, const FigureStyle& style) {
    const LatticeLook look = printLook(style);
    paintSites(painter, box, lattice, region, look);
    constexpr double out = sheet::hairline / 2;
    painter.setPen(
        QPen(look.theme.quietText, sheet::hairline, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box.adjusted(-out, -out, out, out));
}

void drawHeading(QPainter& painter, QPointF anchor, const QString& letter, const QString& words,
                 double room, double wordsLeft) {
    const sheet::Text bold{letter, sheet::Type::Bold};
    const QColor& ink = sheet::colours().text;
    bold.draw(painter, anchor, Qt::AlignLeft, ink, words.isEmpty() ? room : room / 3);
    const double indent = std::max(wordsLeft - anchor.x(),
                                   letter.isEmpty() ? 0 : std::min(bold.width() + 25, room / 2.8));
    sheet::Text{words}.draw(painter, anchor + QPointF(indent, 0), Qt::AlignLeft, ink,
                            room - indent);
}

sheet::Drawing layOut(const LatticeFigure& figure, const FigureStyle& style) {
    const double width = sheet::widthOf(style);
    const double inner = width - 2 * sheet::margin;
    const PanelGrid grid = panelGrid(figure, style);
    const bool lettered = figure.panels.size() > 1;
    const double heading = lettered || style.time ? sheet::line + underHeading : 0;
    const QSizeF pitch(grid.cellWidth + betweenSnapshots,
                       heading + grid.panel.height() + betweenSnapshots);

    const sheet::Legend legend(
        style.legend ? latticeLegend(figure, style) : std::vector<sheet::LegendEntry>{}, inner);
    const sheet::Caption caption(style.conditions ? conditionPhrases(figure) : QStringList{},
                                 inner);
    const double legendTop = sheet::margin +
                             static_cast<double>(grid.rows.size()) * pitch.height() -
                             betweenSnapshots + (style.legend ? 30 : 0);
    // A wide figure has room for both on one line.
    const bool sideBySide =
        style.legend && legend.size().width() + 2 * sheet::line + caption.width() <= inner;
    const QPointF captionPlace =
        sideBySide
            ? QPointF(width - sheet::margin - caption.width(),
                      legendTop + sheet::line / 2 - sheet::Caption::firstLineMiddle())
            : QPointF(sheet::margin, legendTop + legend.size().height() - (style.legend ? 15 : 0));
    const double bottom =
        std::max(legendTop + legend.size().height(), captionPlace.y() + caption.height());

    const auto paint = [=, &figure](QPainter& painter) {
        for (int row = 0, index = 0; row < std::ssize(grid.rows); ++row)
            for (int column = 0; column < grid.rows[row]; ++column, ++index) {
                const double indent = (grid.rows.front() - grid.rows[row]) / 2.0;
                const QPointF corner(sheet::margin + (indent + column) * pitch.width(),
                                     sheet::margin + row * pitch.height());
                const Moment& moment = figure.panels[index];
                drawHeading(painter, corner + QPointF(0, sheet::line / 2),
                            lettered ? panelLetter(index) : QString(),
                            style.time ? timeLabel(moment.time) : QString(), grid.cellWidth);
                drawFramedLattice(painter, {corner + QPointF(0, heading), grid.panel},
                                  moment.lattice, grid.region, style);
            }
        legend.draw(painter, {sheet::margin, legendTop});
        caption.draw(painter, captionPlace);
    };
    return {{width, bottom + sheet::margin}, paint, grid.panel.width() / grid.region.width};
}

} // namespace dimerlab::ui
