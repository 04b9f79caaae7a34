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

} // namespace

QString nucleusLabel(const Nucleus& nucleus, const CriticalSizes& critical) {
    QString label = toQString(name(nucleus.species)) + ' ' + numberLabel(nucleus.size);
    if (const std::optional<double> size = critical[nucleus.species]) {
        const double rounded = std::round(*size);
        const QString side = nucleus.size < rounded ? " < " : " > ";
        label += (nucleus.size == rounded ? " = " : side) + "λ* " + numberLabel(rounded);
    }
    return label;
}

std::vector<Sprite> SpriteMaker::labels(const std::vector<Nucleus>& nuclei,
                                        const CriticalSizes& critical) const {
    const QFont font = theme.smallFont();
    const QRect area = camera.area();
    std::vector<Sprite> sprites;
    QRegion taken;
    for (const Nucleus& nucleus : nuclei) {
        const std::optional<double> criticalSize = critical[nucleus.species];
        const QPointF middle = camera.pixelAt({nucleus.x, nucleus.y});
        if ((criticalSize && nucleus.size > std::max(400.0, 4 * *criticalSize)) ||
            !QRectF(area).contains(middle))
            continue;
        const QString text = nucleusLabel(nucleus, critical);
        QRect box({}, QFontMetrics(font).size(0, text) + QSize(14, 5));
        const double reach = Brush{{}, nucleus.size}.radius() * camera.pixelsPerSite();
        box.moveCenter((middle - QPointF(0, reach + box.height())).toPoint());
        box.moveLeft(std::max(area.left(), std::min(box.left(), area.right() - box.width())));
        box.moveTop(std::max(area.top(), box.top()));
        if (taken.intersects(box))
            continue;
        taken += box;
        sprites.push_back(paintSprite(box, *this, [&](QPainter& painter) {
            painter.setPen(QPen(theme.species[nucleus.species], 1.2));
            painter.setBrush(theme.card);
            painter.drawRoundedRect(QRectF(box).adjusted(1, 1, -1, -1), 5, 5);
            painter.setFont(font);
            painter.setPen(theme.text);
            painter.drawText(box, Qt::AlignCenter, text);
        }));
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
