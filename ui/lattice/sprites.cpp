#include "ui/lattice/sprites.h"

#include "ui/style/labels.h"

#include <QPainter>
#include <QPainterPath>

namespace dimerlab::ui {
namespace {

/// `box` and the painter are in the view's pixels.
Sprite paintSprite(const QRect& box, const SpriteMaker& maker,
                   const std::function<void(QPainter&)>& paint) {
    Sprite sprite{QImage(box.size() * maker.pixelRatio, QImage::Format_ARGB32_Premultiplied),
                  box.topLeft() - maker.camera.area().topLeft()};
    if (sprite.image.isNull())
        return sprite;
    sprite.image.setDevicePixelRatio(maker.pixelRatio);
    sprite.image.fill(Qt::transparent);
    QPainter painter(&sprite.image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(-box.topLeft());
    paint(painter);
    painter.end();
    return sprite;
}

QRect tagBox(const QString& text, const Theme& theme) {
    return {{}, QFontMetrics(theme.smallFont()).size(0, text) + QSize(12, 5)};
}

QRect keptWithin(QRect box, QPointF centre, const QRect& area) {
    box.moveCenter(centre.toPoint());
    box.moveLeft(std::max(area.left(), std::min(box.left(), area.right() - box.width())));
    box.moveTop(std::max(area.top(), std::min(box.top(), area.bottom() - box.height())));
    return box;
}

Sprite paintTag(const QRect& box, const QString& text, Species species, const SpriteMaker& maker) {
    const Theme& theme = maker.theme;
    return paintSprite(box, maker, [&](QPainter& painter) {
        painter.setPen(QPen(theme.species[species], 1.2));
        painter.setBrush(theme.card);
        painter.drawRoundedRect(QRectF(box).adjusted(1, 1, -1, -1), 5, 5);
        painter.setFont(theme.smallFont());
        painter.setPen(theme.text);
        painter.drawText(box, Qt::AlignCenter, text);
    });
}

bool coversAnother(const QRect& box, const Nucleus& nucleus, const LatticeFrame& lattice,
                   const Camera& camera) {
    const int step = std::max(2, static_cast<int>(camera.pixelsPerSite() / 2));
    for (int y = box.top(); y <= box.bottom(); y += step)
        for (int x = box.left(); x <= box.right(); x += step)
            if (const SiteCover& cover = lattice.at(camera.siteAt(QPointF(x, y)));
                cover.clusterSize() >= Nucleus::smallestSize &&
                (cover.clusterSize() != nucleus.size || cover.species() != nucleus.species))
                return true;
    return false;
}

} // namespace

std::vector<Sprite> SpriteMaker::labels(const LatticeFrame& lattice,
                                        const CriticalSizes& critical) const {
    constexpr std::size_t mostLabels = 8;
    const QRect area = camera.area();
    std::vector<Sprite> sprites;
    QRegion taken;
    for (const Nucleus& nucleus : lattice.nuclei) {
        const QPointF middle = camera.pixelAt({nucleus.x, nucleus.y});
        if (sprites.size() == mostLabels || !deservesLabel(nucleus, critical) ||
            !QRectF(area).contains(middle))
            continue;
        const QString text = toQString(nucleusText(nucleus, critical));
        const QRect size = tagBox(text, theme);
        const double reach =
            Brush{{}, nucleus.size}.radius() * camera.pixelsPerSite() + size.height();
        const double aside = reach + size.width() / 2.0;
        for (const QPointF shift :
             {QPointF(0, -reach), {0, reach}, {aside, 0}, {-aside, 0}, {0, 0}}) {
            const QRect box = keptWithin(size, middle + shift, area);
            if (taken.intersects(box) || coversAnother(box, nucleus, lattice, camera))
                continue;
            taken += box;
            sprites.push_back(paintTag(box, text, nucleus.species, *this));
            break;
        }
    }
    return sprites;
}

std::vector<Sprite> SpriteMaker::numbers(const LatticeFrame& lattice) const {
    constexpr std::size_t mostNumbers = 200; // More would hide the lattice.
    std::vector<Nucleus> crystallites = lattice.nuclei;
    std::erase_if(crystallites,
                  [](const Nucleus& one) { return one.size < Nucleus::crystalliteSize; });
    std::ranges::sort(crystallites, std::greater(), &Nucleus::y);
    std::vector<Sprite> sprites;
    PerSpecies<int> counted;
    for (const Nucleus& one : crystallites) {
        const QString text = numberLabel(++counted[one.species]);
        const QPointF place = camera.pixelAt({one.centralSite.x + 0.5, one.centralSite.y + 0.5});
        if (QRectF(camera.area()).contains(place) && sprites.size() < mostNumbers)
            sprites.push_back(paintTag(keptWithin(tagBox(text, theme), place, camera.area()), text,
                                       one.species, *this));
    }
    return sprites;
}

Sprite SpriteMaker::outline(const Brush& brush, QPointF pixel) const {
    double sites = brush.tool == Tool::Inspect ? 0.7 : brush.radius();
    if (brush.wallStroke()) {
        sites = brush.wallWidth / 2.0;
        // The square snaps to the sites that it would cover.
        const Site site = camera.siteAt(pixel);
        const double toMiddle = brush.wallWidth % 2 / 2.0;
        pixel = camera.pixelAt({site.x + toMiddle, site.y + toMiddle});
    }
    const double radius = std::max(3.0, sites * camera.pixelsPerSite());
    const QRectF disc(pixel - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
    const QRect box = disc.adjusted(-4, -4, 4, 4).toAlignedRect() & camera.area();
    QPainterPath shape;
    if (brush.wallStroke())
        shape.addRect(disc);
    else
        shape.addEllipse(disc);
    const bool erases = brush.tool == Tool::Erase || brush.tool == Tool::EraseWalls;
    return paintSprite(box, *this, [&](QPainter& painter) {
        painter.setPen(QPen(theme.card, 2 + 1.5 * theme.lineScale));
        painter.drawPath(shape);
        painter.setPen(QPen(theme.colourOf(brush.planted()), 1.5 * theme.lineScale,
                            erases ? Qt::DashLine : Qt::SolidLine));
        painter.drawPath(shape);
    });
}

} // namespace dimerlab::ui
