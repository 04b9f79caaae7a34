#include "ui/figures/lattice_shapes.h"

#include <QPaintEngine>
#include <QPainterPath>

#include <cmath>
#include <new>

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

/// One colour's dimers, so that an editor can pick them out together.
void paintShapesOf(QPainter& painter, const LatticeFrame& lattice, const SiteRegion& region,
                   Species species, bool small) {
    const QRect panel(0, 0, region.width, region.height);
    const auto inUnits = [](const QRect& sites) {
        return QRectF(sites.topLeft() * unitsPerSite, sites.size() * unitsPerSite);
    };
    const auto coverAt = [&](QPoint cell) {
        const SiteCover& cover = lattice.at(
            lattice.size.shifted(region.corner, {cell.x(), region.height - 1 - cell.y()}));
        const bool wanted =
            !cover.empty() && cover.species() == species && cover.inSmallCluster() == small;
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

QColor dimerColour(Species species, bool inSmallCluster, const LatticeLook& look) {
    QColor colour = look.theme.species[species];
    const float opacity = inSmallCluster ? look.smallOpacity() : 1;
    const QColor& ground = look.theme.card;
    if (ground.alpha() == 0) {
        colour.setAlphaF(opacity);
        return colour;
    }
    const auto blend = [opacity](float low, float high) { return low + (high - low) * opacity; };
    return QColor::fromRgbF(blend(ground.redF(), colour.redF()),
                            blend(ground.greenF(), colour.greenF()),
                            blend(ground.blueF(), colour.blueF()));
}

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
        for (const bool small : {true, false})
            for (const Species species : bothSpecies) {
                painter.setBrush(dimerColour(species, small, look));
                paintShapesOf(painter, lattice, region, species, small);
            }
    }
    painter.restore();
}

} // namespace dimerlab::ui
