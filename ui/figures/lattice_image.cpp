#include "ui/figures/lattice_image.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

/// Where a row or a column of pixels lies on the lattice.
struct PixelLine {
    int site = 0;
    /// How far it is beyond the straight part of a domino's outline, for each step (−1, 0, 1) to
    /// the domino's other end.
    std::array<float, 3> beyond{};
    float fromMiddle = 0; ///< Of its site.
};

std::vector<PixelLine> pixelLines(int pixels, double centre, double sitesPerPixel, int side) {
    std::vector<PixelLine> lines(pixels);
    for (int pixel = 0; pixel < pixels; ++pixel) {
        const double place = centre + (pixel + 0.5 - pixels / 2.0) * sitesPerPixel;
        const double cell = std::floor(place);
        lines[pixel].site = (static_cast<int>(cell) % side + side) % side;
        lines[pixel].fromMiddle = static_cast<float>(place - cell - 0.5);
        for (const int step : {-1, 0, 1}) {
            const double fromMiddle = std::abs(place - cell - 0.5 - 0.5 * step);
            const double straight = 0.5 * std::abs(step) + 0.5 - Domino::gap - Domino::radius;
            lines[pixel].beyond[step + 1] =
                static_cast<float>(std::max(fromMiddle - straight, 0.0));
        }
    }
    return lines;
}

using Shades = std::array<QRgb, 256>;

Shades shadesBetween(const QColor& from, const QColor& to) {
    Shades shades{};
    const bool clear = from.alpha() == 0;
    for (int level = 0; level < std::ssize(shades); ++level) {
        const auto blend = [level](int low, int high) { return low + (high - low) * level / 255; };
        shades[level] = clear ? qRgba(to.red(), to.green(), to.blue(), blend(0, to.alpha()))
                              : qRgb(blend(from.red(), to.red()), blend(from.green(), to.green()),
                                     blend(from.blue(), to.blue()));
    }
    return shades;
}

/// From one ground to each thing that can lie on it.
struct GroundShades {
    PerSpecies<Shades> solid;
    PerSpecies<Shades> pale;
    Shades impurity{};
    QRgb bare = 0;
};

GroundShades shadesOn(Ground ground, const LatticeLook& look) {
    const QColor under = look.groundColour(ground);
    LatticeLook opaque = look; // A tinted ground is never transparent.
    if (look.theme.card.alpha() == 0 && ground != Ground::Plain)
        opaque.theme.card = Qt::white;
    GroundShades shades{{}, {}, shadesBetween(under, look.theme.impurity), under.rgba()};
    for (const Species species : bothSpecies) {
        shades.solid[species] = shadesBetween(under, dimerColour(species, false, opaque));
        shades.pale[species] = shadesBetween(under, dimerColour(species, true, opaque));
    }
    return shades;
}

QColor mixed(const QColor& from, const QColor& to, float share) {
    const auto blend = [share](float low, float high) { return low + (high - low) * share; };
    return QColor::fromRgbF(blend(from.redF(), to.redF()), blend(from.greenF(), to.greenF()),
                            blend(from.blueF(), to.blueF()));
}

} // namespace

QColor LatticeLook::groundColour(Ground ground) const {
    if (ground == Ground::Plain)
        return theme.card;
    if (ground == Ground::Wall || ground == Ground::Reservoir)
        return ground == Ground::Wall ? theme.wall : theme.reservoir;
    return mixed(theme.card.alpha() == 0 ? Qt::white : theme.card, theme.depleted,
                 static_cast<float>(ground) / static_cast<float>(Ground::MostDepleted));
}

QColor dimerColour(Species species, bool inSmallCluster, const LatticeLook& look) {
    QColor colour = look.theme.species[species];
    const float opacity = inSmallCluster ? look.smallOpacity() : 1;
    if (look.theme.card.alpha() != 0)
        return mixed(look.theme.card, colour, opacity);
    colour.setAlphaF(opacity);
    return colour;
}

float Domino::detail(double pixelsPerSite) {
    return static_cast<float>(std::clamp((pixelsPerSite - 2) / 2, 0.0, 1.0));
}

QImage latticeImage(const LatticeFrame& lattice, const LatticeLook& look, QSize pixels,
                    double pixelsPerSite) {
    QImage image(pixels,
                 look.theme.card.alpha() == 0 ? QImage::Format_ARGB32 : QImage::Format_RGB32);
    if (image.isNull())
        return image;

    const auto columns =
        pixelLines(pixels.width(), look.centre.x(), 1 / pixelsPerSite, lattice.size.width);
    const auto rows =
        pixelLines(pixels.height(), look.centre.y(), -1 / pixelsPerSite, lattice.size.height);
    std::vector<GroundShades> grounds(groundCount);
    for (int ground = 0; ground < groundCount; ++ground)
        grounds[ground] = shadesOn(static_cast<Ground>(ground), look);
    const float detail = Domino::detail(pixelsPerSite);
    const auto sharpness = static_cast<float>(pixelsPerSite);
    const auto levelAt = [=](float across, float up, float radius) {
        const float outside = std::sqrt(across * across + up * up) - radius;
        const float inside = std::clamp(0.5F - outside * sharpness, 0.0F, 1.0F);
        return static_cast<int>((1 + (inside - 1) * detail) * 255);
    };

    for (int y = 0; y < pixels.height(); ++y) {
        auto* line = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = 0; x < pixels.width(); ++x) {
            const SiteCover& cover = lattice.at({columns[x].site, rows[y].site});
            const GroundShades& shades = grounds[static_cast<int>(cover.ground())];
            if (cover.hasDimer()) {
                const Offset step = cover.towardOtherEnd();
                const int level = levelAt(columns[x].beyond[step.x + 1], rows[y].beyond[step.y + 1],
                                          Domino::radius);
                line[x] =
                    (cover.inSmallCluster() ? shades.pale : shades.solid)[cover.species()][level];
            } else if (cover.hasImpurity()) {
                line[x] = shades.impurity[levelAt(columns[x].fromMiddle, rows[y].fromMiddle,
                                                  Domino::impurityRadius)];
            } else {
                line[x] = shades.bare;
            }
        }
    }
    return image;
}

} // namespace dimerlab::ui
