#include "ui/figures/lattice_shapes.h"

#include "core/model/regions.h"

#include <QPaintEngine>
#include <QPainterPath>

#include <cmath>
#include <new>
#include <utility>

namespace dimerlab::ui {
namespace {

/// Whole coordinates are short to write, which keeps vector files small.
constexpr int unitsPerSite = 100;
/// Outlines of more sites than this are too fine to print, and would make huge files.
constexpr int mostOutlinedSites = 256 * 256;
/// Editors are slow with longer paths, and XML parsers refuse very long ones.
constexpr int longestPath = 10000;

/// Adds the domino that fills these sites. Where it reaches beyond the panel it is cut square,
/// because SVG output has no clipping.
void addDomino(QPainterPath& path, const QRectF& sites, const QRectF& panel) {
    const double gap = std::round(Domino::gap * unitsPerSite);
    const double radius = std::round(Domino::radius * unitsPerSite);
    const double handle = std::round(0.448 * radius); // Of the cubic nearest to a quarter circle.
    const QRectF whole = sites.adjusted(gap, gap, -gap, -gap);
    const QRectF kept = whole & panel;

    struct Corner {
        QPointF whole;
        QPointF kept;
        QPointF heading;
    };
    const std::array<Corner, 4> corners{{{whole.topRight(), kept.topRight(), {1, 0}},
                                         {whole.bottomRight(), kept.bottomRight(), {0, 1}},
                                         {whole.bottomLeft(), kept.bottomLeft(), {-1, 0}},
                                         {whole.topLeft(), kept.topLeft(), {0, -1}}}};
    for (const Corner& corner : corners) {
        const bool cut = corner.whole != corner.kept;
        const QPointF start = cut ? corner.kept : corner.kept - radius * corner.heading;
        if (&corner == corners.data())
            path.moveTo(start);
        else
            path.lineTo(start);
        const QPointF onward(-corner.heading.y(), corner.heading.x());
        if (!cut)
            path.cubicTo(corner.kept - handle * corner.heading, corner.kept + handle * onward,
                         corner.kept + radius * onward);
    }
}

QRectF inUnits(const QRect& sites) {
    return {sites.topLeft() * unitsPerSite, sites.size() * unitsPerSite};
}

/// A panel's cells count from its upper left.
const SiteCover& coverOfCell(const LatticeFrame& lattice, const SiteRegion& region, QPoint cell) {
    return lattice.at(
        lattice.size.shifted(region.corner, {cell.x(), region.height - 1 - cell.y()}));
}

/// Each shade of depletion also lies under the deeper ones, so that no seam shows between them.
void paintGround(QPainter& painter, const LatticeFrame& lattice, const SiteRegion& region,
                 Ground ground) {
    Region cells({region.width, region.height});
    for (int y = 0; y < region.height; ++y)
        for (int x = 0; x < region.width; ++x)
            if (const Ground here = coverOfCell(lattice, region, {x, y}).ground();
                here == ground || (here > ground && here <= Ground::MostDepleted))
                cells.add({{x, y}, {x, y}});
    QPainterPath path;
    for (const auto& [first, last] : cells.patches()) {
        path.addRect(inUnits(QRect(QPoint(first.x, first.y), QPoint(last.x, last.y))));
        if (path.elementCount() > longestPath)
            painter.drawPath(std::exchange(path, {}));
    }
    if (!path.isEmpty())
        painter.drawPath(path);
}

void paintImpurities(QPainter& painter, const LatticeFrame& lattice, const SiteRegion& region) {
    const double radius = std::round(Domino::impurityRadius * unitsPerSite);
    for (int y = 0; y < region.height; ++y)
        for (int x = 0; x < region.width; ++x)
            if (coverOfCell(lattice, region, {x, y}).hasImpurity())
                painter.drawEllipse(inUnits({x, y, 1, 1}).center(), radius, radius);
}

/// One colour's dimers, so that an editor can pick them out together.
void paintShapesOf(QPainter& painter, const LatticeFrame& lattice, const SiteRegion& region,
                   Species species, bool small) {
    const QRect panel(0, 0, region.width, region.height);
    const auto coverAt = [&](QPoint cell) {
        const SiteCover& cover = coverOfCell(lattice, region, cell);
        const bool wanted =
            cover.hasDimer() && cover.species() == species && cover.inSmallCluster() == small;
        return wanted ? &cover : nullptr;
    };
    const bool outlined = region.width * region.height <= mostOutlinedSites;

    QPainterPath path;
    for (int y = 0; y < region.height; ++y) {
        for (int x = 0; x < region.width; ++x) {
            const QPoint cell(x, y);
            const SiteCover* cover = coverAt(cell);
            if (cover == nullptr)
                continue;
            if (outlined) {
                const QPoint step(cover->towardOtherEnd().x, -cover->towardOtherEnd().y);
                if (step.x() + step.y() > 0 || !panel.contains(cell + step))
                    addDomino(path, inUnits(QRect::span(cell, cell + step)), inUnits(panel));
            } else {
                while (x + 1 < region.width && coverAt({x + 1, y}) != nullptr)
                    ++x;
                path.addRect(inUnits(QRect(cell, QPoint(x, y))));
            }
        }
        if (!path.isEmpty() && (path.elementCount() > longestPath || y + 1 == region.height)) {
            painter.drawPath(path);
            path.clear();
        }
    }
}

void paintPixels(QPainter& painter, const QRectF& box, const LatticeFrame& lattice,
                 const SiteRegion& region, LatticeLook look) {
    const QRectF exact = painter.transform().mapRect(box);
    const QSize pixels = exact.size().toSize().expandedTo({1, 1});
    look.centre = {region.corner.x + region.width / 2.0, region.corner.y + region.height / 2.0};
    const QImage image = latticeImage(lattice, look, pixels, exact.width() / region.width);
    if (image.isNull())
        throw std::bad_alloc();
    painter.resetTransform();
    painter.drawImage(exact.topLeft().toPoint(), image);
}

} // namespace

void paintSites(QPainter& painter, const QRectF& box, const LatticeFrame& lattice,
                const SiteRegion& region, const LatticeLook& look) {
    painter.save();
    if (painter.paintEngine()->type() == QPaintEngine::Raster) {
        paintPixels(painter, box, lattice, region, look);
    } else {
        const double scale = box.width() / region.width / unitsPerSite;
        painter.translate(box.topLeft());
        painter.scale(scale, scale);
        painter.setPen(Qt::NoPen);
        for (int ground = 1; ground < groundCount; ++ground) {
            painter.setBrush(look.groundColour(static_cast<Ground>(ground)));
            paintGround(painter, lattice, region, static_cast<Ground>(ground));
        }
        painter.setBrush(look.theme.impurity);
        paintImpurities(painter, lattice, region);
        for (const bool small : {true, false})
            for (const Species species : bothSpecies) {
                painter.setBrush(dimerColour(species, small, look));
                paintShapesOf(painter, lattice, region, species, small);
            }
    }
    painter.restore();
}

} // namespace dimerlab::ui
